import { shallowReactive, watch } from 'vue'
import type { TraceRequest } from '@shared/contract/review'
import type { DisplayFilters, Inspection, OpenRecording } from '@shared/review'
import { badChannels } from '@shared/review-wording'
import { usualFilters, usualSpacing } from '@shared/trace-layout'

export interface Display extends DisplayFilters {
  /** One of `MONTAGES`, or the id of a saved one. */
  montage: string
  microvoltsPerRow: number
  negativeUp: boolean
}

const [MONTAGE_KEY, POLARITY_KEY] = ['review.montage', 'review.negativeUp']

export const prefersNegativeUp = (): boolean => localStorage.getItem(POLARITY_KEY) === 'true'

/** The montage and the polarity are a reader's habit, and carry over. Gain and filters follow the signal. */
export function createDisplay(inspection: Inspection): Display {
  const display = shallowReactive<Display>({
    ...usualFilters(inspection),
    montage: localStorage.getItem(MONTAGE_KEY) ?? 'referential',
    microvoltsPerRow: usualSpacing(inspection),
    negativeUp: prefersNegativeUp(),
  })
  watch([() => display.montage, () => display.negativeUp], ([montage, negativeUp]) => {
    localStorage.setItem(MONTAGE_KEY, montage)
    localStorage.setItem(POLARITY_KEY, String(negativeUp))
  })
  return display
}

/** The gain and the notch follow a fuller look at the signal, unless the reader has changed them. */
export function followInspection(display: Display, before: Inspection, after: Inspection): void {
  if (display.microvoltsPerRow === usualSpacing(before)) display.microvoltsPerRow = usualSpacing(after)
  if (display.notchHz === usualFilters(before).notchHz) display.notchHz = usualFilters(after).notchHz
}

/** What a request for a recording's traces, or for a measurement of them, takes from the display. */
export function displayOf(
  { entry, inspection, review }: OpenRecording,
  { highpassHz, lowpassHz, notchHz }: Display,
): Pick<TraceRequest, 'uid' | 'averageOf' | 'filters'> {
  const bad = badChannels(inspection, review.marks)
  const all = inspection.channels.map((_, index) => index)
  const good = all.filter((index) => !bad.includes(inspection.channels[index].name))
  return { uid: entry.uid, averageOf: good.length > 1 ? good : all, filters: { highpassHz, lowpassHz, notchHz } }
}
