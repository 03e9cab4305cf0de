import { derivationsOf } from '@shared/montages'
import type { Derivation, Inspection, Mark, PictureAverage, RecordingReview, Spectra, TracePage } from '@shared/review'
import type { Source } from '@shared/source'
import { type TaskId, TRIAL_SECONDS } from '@shared/tasks'
import { usualFilters } from '@shared/trace-layout'
import type { IntendedUse, RecordingAnalysis, SignalUse } from '../analysis/recording-analysis'

/** Finer than a printer's eye needs across a page. */
const TRACE_COLUMNS = 900

/** More would not be legible on half a page. */
const MOST_PRINTED_ROWS = 21

/** All that the report shows of one recording's signal. */
export interface ReportData extends SignalUse {
  inspection: Inspection
  spectra: Spectra
  pictures: PictureAverage
  rows: Derivation[]
  page: TracePage
}

export interface ReportedRecording extends ReportData {
  task: TaskId
  source: Source
  visit: string
  /** Empty for a file that is not in the store. */
  recordedAt: string
  review: RecordingReview | null
  /** Why its visit is held, while it is. */
  heldBecause: string | null
}

export function reportDataOf(analysis: RecordingAnalysis, marks: readonly Mark[], intended: IntendedUse): ReportData {
  const { inspection } = analysis
  const rows = printedRows(inspection)
  const span = worstStretch(inspection)
  return {
    inspection,
    ...analysis.use(marks, intended),
    spectra: analysis.spectra(marks),
    pictures: analysis.pictures(marks),
    rows,
    page: analysis.traces.page({
      span,
      columns: TRACE_COLUMNS,
      rows,
      averageOf: [],
      filters: usualFilters(inspection),
    }),
  }
}

/** Of a large cap, the electrodes with findings come first. They are printed in the cap's order. */
function printedRows({ channels }: Inspection): Derivation[] {
  const urgency = ({ channel }: Derivation): number => ['bad', 'fair', 'good'].indexOf(channels[channel].status)
  const names = channels.map(({ name }) => name)
  return derivationsOf('referential', names)
    .sort((a, b) => urgency(a) - urgency(b))
    .slice(0, MOST_PRINTED_ROWS)
    .sort((a, b) => a.channel - b.channel)
}

/** A trial's length of signal, where artifacts are thickest. */
function worstStretch({ artifacts, samples, rateHz }: Inspection): { start: number; end: number } {
  const length = Math.round(TRIAL_SECONDS * rateHz)
  if (samples < 1.5 * length) return { start: 0, end: samples }
  const harm = new Float64Array(Math.ceil(samples / length))
  for (const { start, end, severity, channels } of artifacts) {
    for (let piece = Math.floor(start / length); piece * length < end; piece++) {
      const overlap = Math.min(end, (piece + 1) * length) - Math.max(start, piece * length)
      harm[piece] += overlap * Math.max(1, channels.length) * (severity === 'bad' ? 1 : 0.1)
    }
  }
  const worst = harm.reduce((best, value, piece) => (value > harm[best] ? piece : best), 0)
  const start = Math.min(worst * length, samples - length)
  return { start, end: start + length }
}
