import type { ImportPreview } from '@shared/transfer'
import type { RecordingFile } from '../../formats'
import { butterworth, filterBothWays } from '../../signal/filters'
import { continuousSpans, crop, durationSeconds } from '../../signal/recording'
import { quantile } from '../../signal/statistics'
import { inspectionOf } from './inspection'

/** Enough to judge the channels, and quick for a recording of any length. */
const JUDGED_SECONDS = 120
const THUMBNAIL_SECONDS = 3
const THUMBNAIL_POINTS = 240
/** Fewer samples than this cannot be filtered. */
const LEAST_THUMBNAIL_SAMPLES = 32

function thumbnailOf(microvolts: Float64Array, rateHz: number): number[] {
  if (microvolts.length < LEAST_THUMBNAIL_SAMPLES) return []
  const band = butterworth(2, { kind: 'bandpass', lowHz: 1, highHz: Math.min(30, 0.4 * rateHz) }, rateHz)
  const filtered = filterBothWays(band, microvolts)
  // A flat channel stays flat, where its rounding noise would be blown up.
  const scale = Math.max(5, 1.3 * quantile(filtered.map(Math.abs), 0.98))
  return Array.from({ length: THUMBNAIL_POINTS }, (_, point) => {
    const value = filtered[Math.floor((point / THUMBNAIL_POINTS) * filtered.length)] / scale
    return Math.round(100 * Math.max(-1, Math.min(1, value))) / 100
  })
}

/** What an operator needs in order to see that a file was read rightly, and to name its electrodes. */
export function previewOf(file: RecordingFile): ImportPreview {
  const { recording, format, task, namesKnown, simulated, labels, warnings } = file
  const { rateHz } = recording
  const judged = crop(recording, { start: 0, end: Math.round(JUDGED_SECONDS * rateHz) })
  const { start, end } = continuousSpans(judged).reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a))
  const shown = crop(judged, { start, end: Math.min(end, start + Math.round(THUMBNAIL_SECONDS * rateHz)) })
  const channels = inspectionOf({ ...file, recording: judged }).channels.map(({ name, status, reasons }, index) => ({
    label: labels[index],
    name,
    status,
    reasons,
    sketch: thumbnailOf(shown.channels[index].microvolts, rateHz),
  }))
  const gaps = recording.gaps.filter(({ kind }) => kind === 'lost').length
  return { format, rateHz, seconds: durationSeconds(recording), gaps, task, namesKnown, simulated, warnings, channels }
}
