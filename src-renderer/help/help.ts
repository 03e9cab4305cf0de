import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { Topic } from '@shared/manual'
import { on } from '../bridge/client'
import { useCapture } from '../capture/capture'
import { onKey } from '../design/keys'
import { useNavigation } from '../frame/navigation'
import { useSession } from '../frame/session'
import { TOPICS } from './topics'

/** Whether the manual is open, and at what. The button, F1 and the desktop app's menu all open it. */
export const useHelp = defineStore('help', () => {
  const session = useSession()
  const navigation = useNavigation()
  const capture = useCapture()
  const topic = shallowRef<Topic | null>(null)

  /** Never over the stage, where it would hide the subject's instructions. */
  function open(): void {
    if (!capture.coversWindow) topic.value ??= TOPICS[session.open ? navigation.screen : 'welcome']
  }

  function close(): void {
    topic.value = null
  }

  on('help.requested', open)
  onKey((event) => {
    if (event.key !== 'F1') return
    event.preventDefault()
    open()
  })
  watch(() => capture.coversWindow, close)
  return { topic, open, close }
})
