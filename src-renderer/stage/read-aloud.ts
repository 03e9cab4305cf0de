import { onScopeDispose, shallowRef, watch } from 'vue'
import { useSettings } from '../settings/settings'
import { useCues } from './cues'
import { spokenTexts, voiceFor } from './speech'
import { useStageText } from './stage-text'

/** Reads each cue aloud where the system has a voice, and stops at the next. Only the subject's window does this. */
export function readAloud(): void {
  if (!('speechSynthesis' in window)) return
  const cues = useCues()
  const settings = useSettings()
  const t = useStageText()
  // The system lists its voices a moment after it is first asked.
  const voices = shallowRef(speechSynthesis.getVoices())
  const relist = (): void => void (voices.value = speechSynthesis.getVoices())
  speechSynthesis.addEventListener('voiceschanged', relist)
  const voice = (): SpeechSynthesisVoice | undefined =>
    settings.current.speech ? voiceFor(cues.language, voices.value) : undefined

  watch(
    [() => cues.cue, voice],
    ([cue, chosen], _, onEnd) => {
      if (!cue || !chosen) return
      for (const key of spokenTexts(cue)) {
        speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(t(key)), { voice: chosen, lang: chosen.lang }))
      }
      onEnd(() => speechSynthesis.cancel())
    },
    { immediate: true, flush: 'sync' },
  )
  onScopeDispose(() => speechSynthesis.removeEventListener('voiceschanged', relist))
}
