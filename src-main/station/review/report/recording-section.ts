import { html, type Markup } from '@shared/markup'
import { leftOutText } from '@shared/quality'
import type { Finding, QualityStatus } from '@shared/quality'
import { type Signed, REVIEW_STATE_TITLES } from '@shared/review'
import { channelsText, markText, measureText, spanText } from '@shared/review-wording'
import { TASK_TITLES } from '@shared/tasks'
import { usualFilters } from '@shared/trace-layout'
import type { Item } from './exhibit'
import { lineFigure } from './line-figure'
import { traceFigure } from './trace-figure'

/** The rest are counted, so that an hour of blinks does not fill a book. */
const MOST_LISTED_ARTIFACTS = 12

const STATUS_WORDS: Record<QualityStatus, string> = { good: '✓ Good', fair: '△ Fair', bad: '✕ Bad' }

export const statusBadge = (status: QualityStatus): Markup => html`<b class="${status}">${STATUS_WORDS[status]}</b>`

/** In UTC, so that it reads the same wherever the report is opened. */
export const timeText = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`

export function keptText({ usage, inspection, review }: Item): string {
  const kept = review?.state === 'retake' ? 0 : usage.keptSeconds
  return `${Number(kept.toFixed(1))} of ${Number((inspection.samples / inspection.rateHz).toFixed(1))} s`
}

export function recordingSection(item: Item, number: number): Markup {
  const { inspection, page, rows, review, usage } = item
  const { highpassHz, lowpassHz, notchHz } = usualFilters(inspection)
  const shown = [
    page.end - page.start < inspection.samples &&
      `The stretch with most artifacts, ${spanText(page, inspection.rateHz)}`,
    rows.length < inspection.channels.length &&
      `${rows.length} of ${inspection.channels.length} electrodes, those with findings first`,
    `Sampled at ${inspection.rateHz} Hz, shown at ${highpassHz}–${lowpassHz} Hz${notchHz ? ` with a ${notchHz} Hz notch` : ''}`,
  ]
  return html`<section class="recording">
    <figure>
      <h3>
        ${number}. ${TASK_TITLES[item.task]} ${statusBadge(inspection.status)}
        <span>${keptText(item)} kept${review && ` · ${REVIEW_STATE_TITLES[review.state]}`}</span>
      </h3>
      ${traceFigure(item)}
      <figcaption class="under">${shown.filter(Boolean).join('. ')}.</figcaption>
    </figure>
    ${usage.leftOut.length > 0 && html`<p>The template does without ${leftOutText(usage.leftOut)}.</p>`}
    ${usage.reason && html`<p><b>Nothing is kept.</b> ${usage.reason}</p>`} ${electrodeTable(item)}
    ${artifactTable(item)} ${pictureFigure(item)} ${reviewList(item)}
  </section>`
}

/** Electrodes with the same fault share a row, which gives the worst of their values. */
function electrodeTable({ inspection }: Item): Markup | null {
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

function artifactTable({ inspection }: Item): Markup | null {
  const spoiling = inspection.artifacts.filter(({ severity }) => severity === 'bad')
  if (spoiling.length === 0) return null
  const more = spoiling.length - MOST_LISTED_ARTIFACTS
  return html`<table class="findings">
    <tr>
      <th>Time</th>
      <th>Artifact</th>
      <th>Measured</th>
      <th>On</th>
    </tr>
    ${spoiling.slice(0, MOST_LISTED_ARTIFACTS).map(
      (artifact) =>
        html`<tr>
          <td>${spanText(artifact, inspection.rateHz)}</td>
          <td>${artifact.reason}</td>
          <td>${measureText(artifact)}</td>
          <td>${channelsText(artifact.channels)}</td>
        </tr>`,
    )}
    ${
      more > 0 &&
      html`<tr>
        <td colspan="4">And ${more} more.</td>
      </tr>`
    }
  </table>`
}

function pictureFigure({ pictures: { used, shown, rateHz, channels }, task }: Item): Markup | null {
  if (used === 0 || (task !== 'picture' && task !== 'unspecified')) return null
  const lines = channels.map(({ name, microvolts: values }) => ({
    label: name,
    values,
    lastX: (1000 * (values.length - 1)) / rateHz,
  }))
  const title = `Mean response to ${used} of ${shown} pictures, on each electrode`
  return lineFigure(lines, { title, xUnit: 'ms', yUnit: 'µV', firstX: 0, xStep: 100 })
}

function reviewList({ review, inspection }: Item): Markup | null {
  if (!review || review.marks.length + review.notes.length === 0) return null
  const signature = ({ author, at }: Signed): Markup => html`<small>${author}, ${timeText(at)}</small>`
  return html`<ul>
    ${review.marks.map(
      (mark) => html`<li><b>Marked ${mark.verdict}:</b> ${markText(mark, inspection.rateHz)} ${signature(mark)}</li>`,
    )}
    ${review.notes.map(
      (note) =>
        html`<li>
          <b>${note.kind === 'retake' ? 'Retake ordered' : 'Note'}:</b> <span class="typed">${note.text}</span>
          ${signature(note)}
        </li>`,
    )}
  </ul>`
}
