import { ALPHA, asymmetry, BANDS, decibels, pooled } from '@shared/bands'
import { HEAT_COLOURS } from '@shared/heat-image'
import { html, type Markup } from '@shared/markup'
import { mirrorPairs } from '@shared/montages'
import type { Spectra, VisitSpectra } from '@shared/review'
import { badChannels } from '@shared/review-wording'
import { scalpMap } from '@shared/scalp-map'
import { TASK_TITLES } from '@shared/tasks'
import type { ReportedRecording } from './report-data'
import { type Line, lineFigure } from './line-figure'

const SPECTRUM_AXES = { xUnit: 'Hz', yUnit: 'dB', firstX: 1, xStep: 10 }

const spectrumLine = (label: string, density: Float32Array): Line => ({
  label,
  values: density.subarray(1).map(decibels),
  lastX: density.length - 1,
})

const overAllTasks = ({ tasks }: VisitSpectra): Spectra => pooled(tasks.map(({ spectra }) => spectra))

/** The spectrum, scalp maps and asymmetry of one visit. */
export function visitFigures(visit: VisitSpectra, items: readonly ReportedRecording[]): Markup {
  const spectra = overAllTasks(visit)
  if (spectra.seconds === 0) return html`<p>A spectrum needs at least one second of unbroken signal.</p>`
  const bad = items.map(({ inspection, review }) => badChannels(inspection, review?.marks ?? []))
  const leftOut = [...new Set(bad.flat())]
  const basis = `${Math.round(spectra.seconds)} s ${spectra.withArtifacts ? 'with artifacts, since none was clean' : 'without the worst artifacts'}`
  const lines = spectra.channels.map(({ name, density }) => spectrumLine(name, density))
  return html`${lineFigure(lines, { ...SPECTRUM_AXES, title: `Spectrum of each electrode in dB of 1 µV²/Hz, from ${basis}` })}
  ${scalpMaps(spectra, leftOut)} ${asymmetryTable(visit, spectra, leftOut)}`
}

/** One line for each visit: the median over its electrodes, which a bad one does not move. */
export function visitOverlay(visits: readonly VisitSpectra[]): Markup {
  const lines = visits.flatMap((visit, index) => {
    const { channels } = overAllTasks(visit)
    const medianAt = (_: number, hz: number): number =>
      Float32Array.from(channels, ({ density }) => density[hz]).sort()[channels.length >> 1]
    return channels.length > 0 ? [spectrumLine(`Visit ${index + 1}`, channels[0].density.map(medianAt))] : []
  })
  return lineFigure(lines, {
    ...SPECTRUM_AXES,
    title: 'Visits compared: the median spectrum of the electrodes',
  })
}

function scalpMaps(spectra: Spectra, leftOut: string[]): Markup | null {
  const maps = BANDS.flatMap((band) => {
    const map = scalpMap(spectra, band, leftOut)
    if (!map) return []
    return html`<div>
      <svg viewBox="-110 -118 220 226" role="img" aria-label="${band.title} power over the scalp">
        <path class="head" d="M-13-98 0-115 13-98" />
        <image class="field" href="${map.image}" x="-100" y="-100" width="200" height="200" />
        <circle class="head" r="100" />
        ${map.electrodes.map(
          ({ x, y }) => html`<circle class="dot" r="3" cx="${(100 * x).toFixed(1)}" cy="${(-100 * y).toFixed(1)}" />`,
        )}
      </svg>
      <b>${band.title}</b> ${band.lowHz}–${band.highHz} Hz
      <div class="key">
        ${map.lowDecibels}<i style="background: linear-gradient(90deg, ${HEAT_COLOURS.join(', ')})"></i
        >${map.highDecibels}
      </div>
    </div>`
  })
  if (maps.length === 0) return null
  return html`<figure>
    <figcaption>
      Band power in dB of 1 µV², nose up${leftOut.length > 0 && `, without ${leftOut.join(', ')}`}
    </figcaption>
    <div class="maps">${maps}</div>
  </figure>`
}

/** As many as fit across a page. */
const MOST_PAIRS = 12

function asymmetryTable({ tasks }: VisitSpectra, all: Spectra, leftOut: string[]): Markup | null {
  const pairs = mirrorPairs(all.channels.map(({ name }) => name).filter((name) => !leftOut.includes(name)))
  if (pairs.length === 0) return null
  const tables: Markup[] = []
  for (let first = 0; first < pairs.length; first += MOST_PAIRS) {
    const shown = pairs.slice(first, first + MOST_PAIRS)
    const cell = (value: number | null): Markup =>
      html`<td>${value === null ? '–' : `${value < -0.005 ? '−' : '+'}${Math.abs(value).toFixed(2)}`}</td>`
    tables.push(
      html`<table>
        <tr>
          <th>Task</th>
          ${shown.map(({ left, right }) => html`<th>${left} ${right}</th>`)}
        </tr>
        ${tasks.map(
          ({ task, spectra }) =>
            html`<tr>
              <td>${TASK_TITLES[task]}</td>
              ${shown.map((pair) => cell(asymmetry(spectra, pair, ALPHA)))}
            </tr>`,
        )}
      </table>`,
    )
  }
  return html`<figure>
    <figcaption>Alpha asymmetry: (right − left) / (right + left) of the power at 8–13 Hz</figcaption>
    ${tables}
  </figure>`
}
