import {
  ERROR_TERMS,
  type Evaluation,
  causeLines,
  intervalText,
  MEANINGLESS_RATES,
  neighboursText,
  MEASURE_IDS,
  MEASURES,
  percentText,
  refusalsText,
  secondsText,
  TIME_APART,
} from '@shared/evaluation'
import { html, type Markup, trusted } from '@shared/markup'
import { METHOD_FACTS } from '@shared/methods'
import { detSvg, scoresSvg } from './charts'
import { STYLE } from './style'

/** One HTML page that needs no other file, no script and no network. */
export function evaluationReport(evaluation: Evaluation): string {
  const { title, method, electrodes, counts, notices, requestedFmr } = evaluation
  const apart = TIME_APART[evaluation.timeApart]
  const heading = (text: string): Markup => html`<h2>${text} <small>${apart.title}</small></h2>`
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>Error rates: ${title}</title>
        ${trusted(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <main>
          <h1>Error rates of ${METHOD_FACTS[method].title}</h1>
          <p class="muted">
            ${title}<br />${counts.people} people on ${electrodes.join(' ')}, with thresholds set for a false accept
            rate of ${percentText(requestedFmr)}
          </p>
          <p>${ERROR_TERMS}</p>
          <div class="caveat">
            <p>${refusalsText(evaluation)}. ${evaluation.refusals.tooMany && html`<b>${MEANINGLESS_RATES}</b>`}</p>
            ${causeLines(evaluation).map((line) => html`<p>${line}</p>`)}
            <p>${apart.caveat}</p>
          </div>
          <div class="charts">
            <figure>
              ${heading('DET curve')} ${detSvg(evaluation)}
              <figcaption>
                ● The thresholds that enrollment set. ○ The equal error rate. Lower left is better.
              </figcaption>
            </figure>
            <figure>
              ${heading('Scores')} ${scoresSvg(evaluation)}
              <figcaption>
                Solid: ${counts.genuineComparisons} genuine claims. Dashed: ${counts.impostorComparisons} impostor
                claims. Vertical lines: each fold's threshold.
              </figcaption>
            </figure>
          </div>
          ${heading('Rates')} ${ratesTable(evaluation)}
          <p>${secondsText(evaluation)}</p>
          <p class="${evaluation.neighbours.breaksPromise ? 'caveat' : ''}">${neighboursText(evaluation)}</p>
          ${
            notices.length > 0 &&
            html`<h2>Notices</h2>
              <ul>
                ${notices.map((notice) => html`<li>${notice}</li>`)}
              </ul>`
          }
          <h2>How this was measured</h2>
          <p class="muted">
            The test runs in three rounds (folds). In each, a third of the people act as impostors, whose signal is not
            seen before scoring, and the rest are enrolled. Test recordings are cut into 10 s pieces (probes), and the
            pieces that follow a probe serve as its further trials. An enrolled person's probes are compared with their
            own template, and an impostor's with every template. Quality checks, enrollment, calibration and scoring are
            Thoughtprint's own. Intervals come from resampling people; where no error occurred, from the rule of three.
          </p>
        </main>
      </body>
    </html>`.markup
}

function ratesTable(evaluation: Evaluation): Markup {
  const rows = MEASURE_IDS.map(
    (id) =>
      html`<tr>
        <th scope="row">${MEASURES[id].title}</th>
        <td class="number"><b>${percentText(evaluation[id])}</b></td>
        <td class="number">${intervalText(evaluation.intervals[id])}</td>
        <td class="muted">${MEASURES[id].meaning}</td>
      </tr>`,
  )
  return html`<table>
    <thead>
      <tr>
        <th>Measure</th>
        <th class="number">Rate</th>
        <th class="number">95 % interval</th>
        <th>Meaning</th>
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`
}
