import { markCaveat, outcomeSummary, outcomeText, type Shade, SHADE_TITLES } from '@shared/artifact-outcomes'
import { html, type Markup } from '@shared/markup'
import { leftOutText } from '@shared/quality'
import type { Finding, QualityStatus } from '@shared/quality'
import { type Signed, REVIEW_STATE_TITLES } from '@shared/review'
import { annotationText, channelsText, markText, measureText, spanText } from '@shared/review-wording'
import { overlaps } from '@shared/span'
import { TASK_TITLES } from '@shared/tasks'
import { usualFilters } from '@shared/trace-layout'
import type { ReportedRecording } from './report-data'
import { lineFigure } from './line-figure'
import { traceFigure } from './trace-figure'

/** The rest are counted, so that an hour of blinks does not fill a book. */
const MOST_LISTED_ARTIFACTS = 12

const STATUS_WORDS: Record<QualityStatus, string> = { good: '✓ Good', fair: '△ Fair', bad: '✕ Bad' }

export const statusBadge = (status: QualityStatus): Markup => html`<b class="${status}">${STATUS_WORDS[status]}</b>`

/** In UTC, so that it reads the same wherever the report is opened. */
export const timeText = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`

export function keptText({ usage, inspection, heldBecause }: ReportedRecording): string {
  const kept = heldBecause === null ? usage.keptSeconds : 0
  return `${Number(kept.toFixed(1))} of ${Number((inspection.samples / inspection.rateHz).toFixed(1))} s`
}

export function recordingSection(item: ReportedRecording, number: number, negativeUp: boolean): Markup {
  const { inspection, page, rows, review, usage } = item
  const { highpassHz, lowpassHz, notchHz } = usualFilters(inspection)
  const shown = [
    page.end - page.start < inspection.samples &&
      `The stretch with most artifacts, ${spanText(page, inspection.rateHz)}`,
    rows.length < inspection.channels.length &&
      `${rows.length} of ${inspection.channels.length} electrodes, those with findings first`,
    `Sampled at ${inspection.rateHz} Hz, shown at ${highpassHz}–${lowpassHz} Hz${notchHz ? ` with a ${notchHz} Hz notch` : ''}`,
    `${negativeUp ? 'Negative' : 'Positive'} is up`,
  ]
  return html`<section class="recording">
    <figure>
      <h3>
        ${number}. ${TASK_TITLES[item.task]} ${statusBadge(inspection.status)}
        <span>${keptText(item)} kept${review && ` · ${REVIEW_STATE_TITLES[review.state]}`}</span>
      </h3>
      ${traceFigure(item, negativeUp)}
      <figcaption class="under">${shown.filter(Boolean).join('. ')}.</figcaption>
    </figure>
    ${usage.leftOut.length > 0 && html`<p>Electrodes left out: ${leftOutText(usage.leftOut)}.</p>`}
    ${item.heldBecause && html`<p><b>The visit is held, so nothing is kept yet.</b> The shading shows what would be.</p>`}
    ${usage.reason && html`<p><b>Nothing is kept.</b> ${usage.reason}</p>`} ${electrodeTable(item)}
    ${artifactTable(item)} ${pictureFigure(item)} ${reviewList(item)}
  </section>`
}

/** Electrodes with the same fault share a row, which gives the worst of their values. */
function electrodeTable({ inspection }: ReportedRecording): Markup | null {
  const faults = new Map<string, { worst: Finding; names: string[] }>()
  for (const { name, findings } of inspection.channels) {
    for (const found of findings) {
      const fault = faults.get(found.severity + found.reason) ?? { worst: found, names: [] }
      if (Math.abs(found.value - found.limit) > Math.abs(fault.worst.value - fault.worst.limit)) fault.worst = found
      fault.names.push(name)
      faults.set(found.severity + found.reason, fault)
    }
  }
  if (faults.size === 0) return null
  return html`<table class="findings">
    <tr>
      <th>Electrodes</th>
      <th>Finding</th>
      <th>Measured</th>
      <th>Advice</th>
    </tr>
    ${[...faults]
      .sort(([a], [b]) => a.localeCompare(b, 'en'))
      .map(
        ([, { worst, names }]) =>
          html`<tr>
            <td>${names.join(', ')}</td>
            <td>${statusBadge(worst.severity)} ${worst.reason}</td>
            <td>${measureText(worst)}</td>
            <td>${worst.advice}</td>
          </tr>`,
      )}
  </table>`
}

const SHADE_CLASSES: Record<Shade, string> = { 'left-out': 'bad', kept: 'fair', unused: 'muted' }

const resultCell = (shade: Shade, title: string, why: string): Markup =>
  html`<b class="${SHADE_CLASSES[shade]}">${title}${why && ':'}</b> ${why}`

/** Each serious artifact with what became of it, and whatever else is left out. */
function artifactTable({ inspection: { rateHz }, explanation, usage, page }: ReportedRecording): Markup | null {
  const artifacts = explanation.artifacts
    .filter(({ severity }) => severity === 'bad')
    .map((artifact) => {
      const { start, end, reason, channels } = artifact
      const { shade, title } = outcomeSummary(artifact)
      const result = resultCell(shade, title, outcomeText(artifact, rateHz))
      return { start, end, cells: [`${reason}: ${channelsText(channels)}`, measureText(artifact), result] }
    })
  const others = (usage.reason ? [] : explanation.otherExclusions).map(({ start, end, reason }) => ({
    start,
    end,
    cells: ['–', '–', resultCell('left-out', SHADE_TITLES['left-out'], reason)],
  }))
  const all = [...artifacts, ...others].sort((a, b) => a.start - b.start)
  if (all.length === 0) return null
  // All that lies in the figure is listed, however much that is.
  const drawn = all.filter((entry) => overlaps(entry, page))
  const rest = all.filter((entry) => !overlaps(entry, page)).slice(0, Math.max(0, MOST_LISTED_ARTIFACTS - drawn.length))
  const listed = [...drawn, ...rest].sort((a, b) => a.start - b.start)
  const more = all.length - listed.length
  return html`<table class="findings artifacts">
    <tr>
      <th>Time</th>
      <th>Artifact</th>
      <th>Measured</th>
      <th>Result</th>
    </tr>
    ${listed.map(
      (entry) =>
        html`<tr>
          <td>${spanText(entry, rateHz)}</td>
          ${entry.cells.map((cell) => html`<td>${cell}</td>`)}
        </tr>`,
    )}
    ${
      more > 0 &&
      html`<tr>
        <td colspan="4">And ${more} more, outside the stretch that is drawn.</td>
      </tr>`
    }
  </table>`
}

function pictureFigure({ pictures: { used, shown, rateHz, channels }, task }: ReportedRecording): Markup | null {
  if (used === 0 || (task !== 'picture' && task !== 'unspecified')) return null
  const lines = channels.map(({ name, microvolts: values }) => ({
    label: name,
    values,
    lastX: (1000 * (values.length - 1)) / rateHz,
  }))
  const title = `Mean response to ${used} of ${shown} pictures, on each electrode`
  return lineFigure(lines, { title, xUnit: 'ms', yUnit: 'µV', firstX: 0, xStep: 100 })
}

function reviewList({ review, inspection: { rateHz }, usage, explanation }: ReportedRecording): Markup | null {
  const annotations = review?.annotations ?? []
  if (!review || review.marks.length + review.notes.length + annotations.length === 0) return null
  const signature = ({ author, at }: Signed): Markup => html`<small>${author}, ${timeText(at)}</small>`
  return html`<ul>
    ${review.marks.map(
      (mark) =>
        html`<li>
          <b>Marked ${mark.verdict}:</b> ${markText(mark, rateHz)}.
          ${markCaveat(mark, usage.excluded, explanation.unusedElectrodes, rateHz)} ${signature(mark)}
        </li>`,
    )}
    ${annotations.map((annotation) => html`<li><b>Annotation:</b> ${annotationText(annotation)}, ${spanText(annotation.span, rateHz)} ${signature(annotation)}</li>`)}
    ${review.notes.map(
      (note) =>
        html`<li>
          <b>${note.kind === 'retake' ? 'Retake ordered' : 'Note'}:</b> <span class="typed">${note.text}</span>
          ${signature(note)}
        </li>`,
    )}
  </ul>`
}
