import { sampleCount, type Recording } from '../../signal/recording'
import { withEndMarkers } from '../export/annotations'
import { spreadsheetCell, spreadsheetRow } from '../safe-text'
import { markersWithBreaks } from '../timeline'
import { MARKER_SEPARATOR } from './rows'

const ROWS_PER_PIECE = 4096
/** A ten-thousandth of a microvolt is far below any amplifier's step. */
const VALUE_SCALE = 1e4
const TIME_SCALE = 1e9

const rounded = (value: number, scale: number): number => Math.round(value * scale) / scale

/** A row for each sample: the time, which runs on through lost samples, the channels in µV, and any markers. */
export function writeCsv(recording: Recording): Uint8Array {
  const { channels, rateHz } = recording
  const labels = new Map<number, string[]>()
  for (const { atSample, label } of withEndMarkers(markersWithBreaks(recording))) {
    labels.set(atSample, [...(labels.get(atSample) ?? []), label.replace(/\p{Cc}/gu, ' ')])
  }
  const lostBefore = new Map(recording.gaps.map((gap) => [gap.atSample, gap.lostSamples ?? 0]))

  const pieces: Buffer[] = []
  // The byte-order mark makes Excel read the markers as UTF-8.
  let text = `\ufeff${spreadsheetRow(['time (s)', ...channels.map(({ name }) => `${name} (uV)`), 'marker'])}\r\n`
  for (let i = 0, lost = 0; i < sampleCount(recording); i++) {
    lost += lostBefore.get(i) ?? 0
    text += rounded((i + lost) / rateHz, TIME_SCALE)
    for (const { microvolts } of channels) text += `,${rounded(microvolts[i], VALUE_SCALE)}`
    text += `,${spreadsheetCell(labels.get(i)?.join(MARKER_SEPARATOR) ?? null)}\r\n`
    if (i % ROWS_PER_PIECE === 0) {
      pieces.push(Buffer.from(text))
      text = ''
    }
  }
  return Buffer.concat([...pieces, Buffer.from(text)])
}
