import { html, type Markup } from '@shared/markup'
import { secondsText } from '@shared/review-wording'
import type { ReportedRecording } from './report-data'

/** What the recordings come to, then room for the reader's own words and signature. `verifiable` is null for a file. */
export function conclusion(items: readonly ReportedRecording[], damaged: number, verifiable: boolean | null): Markup {
  const numbers = (test: (item: ReportedRecording) => boolean): string => {
    const found = items.flatMap((item, index) => (test(item) ? index + 1 : []))
    return found.length === 0 ? '' : `${found.length === 1 ? 'recording' : 'recordings'} ${found.join(', ')}`
  }
  const retakes = numbers(({ review }) => review?.state === 'retake')
  const waiting = numbers(({ review }) => review?.state === 'unreviewed')
  const held = numbers((item) => item.heldBecause !== null)
  const verdicts = [
    verifiable === false && 'Too little signal is left to verify this person.',
    retakes && `A retake is ordered for ${retakes}.`,
    held && `A held visit keeps ${held} out of the template until it is confirmed.`,
    waiting && `Still to review: ${waiting}.`,
    items.every(({ review }) => review?.state === 'approved') &&
      (items.length === 1 ? 'The recording is approved.' : `All ${items.length} recordings are approved.`),
    verifiable === null && 'This file has had the automatic checks only.',
  ]
  const unused = new Set(items.flatMap(({ usage }) => usage.leftOut.map(({ name }) => name)))
  const total = (seconds: (item: ReportedRecording) => number): string =>
    secondsText(items.reduce((sum, item) => sum + seconds(item), 0))
  const kept = total(({ usage, heldBecause }) => (heldBecause === null ? usage.keptSeconds : 0))
  const facts = [
    `The checks rate ${ratings(items)}.`,
    `Of ${total(({ inspection }) => inspection.samples / inspection.rateHz)} recorded, ${kept} are kept.`,
    unused.size > 0 && `Electrodes left out of at least one recording: ${[...unused].join(', ')}.`,
    damaged > 0 && `Damaged recordings, which this report does not cover: ${damaged}.`,
  ]
  return html`<section class="conclusion">
    <h2>Conclusion</h2>
    <p><b>${verdicts.filter(Boolean).join(' ')}</b></p>
    <p>${facts.filter(Boolean).join(' ')}</p>
    <p class="remarks">Remarks</p>
    <div class="signature"><span>Reviewed by (name)</span><span>Date</span><span>Signature</span></div>
  </section>`
}

function ratings(items: readonly ReportedRecording[]): string {
  if (items.length === 1) return `the recording ${items[0].inspection.status}`
  const counts = (['good', 'fair', 'bad'] as const).flatMap((status) => {
    const { length } = items.filter(({ inspection }) => inspection.status === status)
    return length === 0 ? [] : `${length} ${length === 1 ? 'recording' : 'recordings'} ${status}`
  })
  return new Intl.ListFormat('en-GB').format(counts)
}
