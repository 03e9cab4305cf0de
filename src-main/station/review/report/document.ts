import { html, type Markup } from '@shared/markup'
import { REVIEW_STATE_TITLES, type VisitSpectra } from '@shared/review'
import { badChannels, NO_DIAGNOSIS } from '@shared/review-wording'
import { TASK_TITLES } from '@shared/tasks'
import { byVisitAndTask } from '../analysis/visits'
import { conclusion } from './conclusion'
import type { ReportedRecording } from './report-data'
import { pageMargins } from './page-margins'
import { keptText, recordingSection, statusBadge, timeText } from './recording-section'
import { STYLE } from './style'
import { visitFigures, visitOverlay } from './visit-section'

export interface ReportContents {
  /** The person, or the file. */
  title: string
  /** For the top of every printed page: the person's ID, or the file's name. */
  subject: string
  /** Whether the person has a template. Null for a file. */
  verifiable: boolean | null
  negativeUp: boolean
  author: string | null
  madeAt: string
  /** Recordings that fail their integrity check, and so are missing. */
  damaged: number
  /** Oldest first. */
  items: ReportedRecording[]
}

/** The page runs no script and loads nothing, whatever a name or a note holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"

export function renderReport(contents: ReportContents): string {
  const { title, subject, verifiable, author, madeAt, damaged, items } = contents
  const visits = byVisitAndTask(items)
  const simulated = items.some(({ source }) => source === 'simulated')
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <title>Signal report: ${title}</title>
        ${STYLE} ${pageMargins(subject)}
      </head>
      <body>
        <header>
          <p class="kind">Thoughtprint signal report</p>
          <h1>${title}</h1>
          <p class="muted">Created ${timeText(madeAt)}${author && ` by ${author}`}</p>
        </header>
        <main>
          <p class="notice">${NO_DIAGNOSIS}</p>
          ${simulated && html`<p class="notice"><b>Simulated.</b> This signal comes from a program, not a person.</p>`}
          ${damaged > 0 && html`<p class="notice">Damaged recordings, which are not shown: ${damaged}.</p>`}
          ${summary(items, visits)}
          <p class="legend">
            The template is the stored pattern that a person is matched against. In the traces, red is left out of it,
            amber is an artifact that is kept, and grey is an electrode that it does not use. A solid frame is marked
            bad by a clinician, a dashed frame is marked good, and a blue line is an annotation. Filters change only the
            picture, never the stored samples.
          </p>
          ${visits.length > 1 && visitOverlay(visits)}
          ${visits.map((visit, index) => visitSection(visit, index + 1, contents))}
          ${conclusion(items, damaged, verifiable)}
        </main>
      </body>
    </html>`.markup
}

function summary(items: readonly ReportedRecording[], visits: readonly VisitSpectra[]): Markup {
  const rows = items.map((item, index) => {
    const { inspection, review, usage } = item
    const bad = badChannels(inspection, review?.marks ?? [])
    return html`<tr>
      <td>${index + 1}</td>
      <td>${visits.findIndex(({ visit }) => visit === item.visit) + 1}</td>
      <td>${TASK_TITLES[item.task]}</td>
      <td>${item.source}</td>
      <td>${statusBadge(inspection.status)}</td>
      <td>${keptText(item)}</td>
      <td>${bad.join(', ') || '–'}</td>
      <td>${usage.leftOut.map(({ name }) => name).join(', ') || '–'}</td>
      <td>${review ? REVIEW_STATE_TITLES[review.state] : '–'}</td>
    </tr>`
  })
  const headings = [
    'No.',
    'Visit',
    'Task',
    'Source',
    'Quality',
    'Kept',
    'Bad electrodes',
    'Electrodes left out',
    'Review',
  ]
  return html`<table>
    <tr>
      ${headings.map((heading) => html`<th>${heading}</th>`)}
    </tr>
    ${rows}
  </table>`
}

function visitSection(visit: VisitSpectra, number: number, { items: all, negativeUp }: ReportContents): Markup {
  const items = all.filter((item) => item.visit === visit.visit)
  return html`<section>
    <h2>${visit.at ? html`Visit ${number} <span>${timeText(visit.at)}</span>` : 'Signal'}</h2>
    ${visitFigures(visit, items)} ${items.map((item) => recordingSection(item, all.indexOf(item) + 1, negativeUp))}
  </section>`
}
