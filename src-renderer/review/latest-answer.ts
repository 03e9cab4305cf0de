import { shallowReactive, watch } from 'vue'
import { type ProblemReport, reportOf } from '@shared/problem'

export interface LatestAnswer<Answer> {
  /** The last that came. It stays until the next one does, or until nothing is wanted. */
  answer: Answer | null
  problem: ProblemReport | null
}

/** Keeps one request in flight, so that a fast pan or pointer never queues work that nobody will see. */
export function useLatestAnswer<Request, Answer>(
  wanted: () => Request | null,
  ask: (request: Request) => Promise<Answer>,
): LatestAnswer<Answer> {
  const latest: LatestAnswer<Answer> = shallowReactive({ answer: null, problem: null })
  let current: Request | null = null
  let fetching = false

  async function fetchLatest(): Promise<void> {
    fetching = true
    for (let asked: Request | null = null; current && current !== asked;) {
      asked = current
      try {
        const answer = await ask(asked)
        if (current) Object.assign(latest, { answer, problem: null })
      } catch (error) {
        Object.assign(latest, { answer: null, problem: reportOf(error) })
      }
    }
    fetching = false
  }

  watch(
    wanted,
    (request, _, onCleanup) => {
      current = request
      onCleanup(() => (current = null))
      if (!request) latest.answer = null
      else if (!fetching) void fetchLatest()
    },
    { immediate: true },
  )
  return latest
}
