import { computed, type ComputedRef, shallowRef, watch } from 'vue'
import type { ProblemReport } from '@shared/problem'
import type { OpenRecording, QueueEntry, SavedMontage } from '@shared/review'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { uncheckedRecording } from './unchecked'

/** Up to this length the checks are over at once, and traces without them would only flicker. */
const LONGEST_WITHOUT_PREVIEW_SECONDS = 30

interface Shown {
  recording: OpenRecording
  montages: SavedMontage[]
  checked: boolean
}

export interface Opening {
  shown: ComputedRef<Shown | null>
  problem: ComputedRef<ProblemReport | null>
  reload(): Promise<void>
}

/** Opens the recording of an entry. A long one is shown unchecked first. */
export function useOpening(entry: () => QueueEntry): Opening {
  const preview = shallowRef<Shown | null>(null)
  const opened = useQuery(async (): Promise<Shown> => {
    const { uid, seconds } = entry()
    const [first, montages] = await Promise.all([
      seconds > LONGEST_WITHOUT_PREVIEW_SECONDS ? call('review.preview', { uid }) : null,
      call('review.montages'),
    ])
    if (first && uid === entry().uid) preview.value = { recording: uncheckedRecording(first), montages, checked: false }
    return { recording: await call('review.open', { uid }), montages, checked: true }
  })
  watch([() => opened.data, () => opened.problem], () => (preview.value = null))
  return {
    shown: computed(
      () => [preview.value, opened.data].find((each) => each?.recording.entry.uid === entry().uid) ?? null,
    ),
    problem: computed(() => (preview.value ? null : opened.problem)),
    reload: opened.reload,
  }
}
