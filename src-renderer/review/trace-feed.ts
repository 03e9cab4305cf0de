import type { TraceRequest } from '@shared/contract/review'
import type { TracePage } from '@shared/review'
import { centreOf } from '@shared/trace-layout'
import { call } from '../bridge/client'
import { type LatestAnswer, useLatestAnswer } from './latest-answer'

/** Its span counts from the start of the timeline. It is drawn, moved and stretched, until the next one comes. */
export interface PlacedPage extends TracePage {
  centres: number[]
}

/** A page for each recording in view. `offset` is where that recording starts on the timeline. */
export function useTraceFeed(
  wanted: () => { request: TraceRequest; offset: number }[] | null,
): LatestAnswer<PlacedPage[]> {
  return useLatestAnswer(wanted, (requests) =>
    Promise.all(
      requests.map(async ({ request, offset }) => {
        const { start, end, rows } = await call('review.traces', request)
        const centres = rows.map((row) => (request.filters.highpassHz ? 0 : centreOf(row)))
        return { start: offset + start, end: offset + end, rows, centres }
      }),
    ),
  )
}
