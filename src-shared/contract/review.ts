import { z } from 'zod'
import {
  type Measurement,
  type OpenRecording,
  type OpenVisit,
  type PictureAverage,
  type Queue,
  type RecordingPreview,
  REVIEW_STATES,
  type Reviewed,
  type SavedMontage,
  type Spectra,
  type Spectrogram,
  type TracePage,
  type VisitSpectra,
} from '../review'
import { electrodeKey } from '../electrodes'
import { TASK_IDS } from '../tasks'
import { personIdSchema } from '../people'
import { command, nothing } from './command'

const CLINICIAN = ['clinician'] as const

export const LONGEST_NOTE = 2000
export const LONGEST_LABEL = 80
export const MOST_MONTAGE_ROWS = 256
export const MOST_TRACE_COLUMNS = 8192
export const MOST_TRACE_ROWS = 64

const recording = z.strictObject({ uid: z.string().max(100) })
const index = z.int().min(0)
const span = z.strictObject({ start: index, end: index }).refine(({ start, end }) => end > start, 'the span is empty')
const noteText = z.string().trim().min(1, 'it is empty').max(LONGEST_NOTE)
const label = z
  .string()
  .trim()
  .normalize('NFC')
  .min(1, 'it is empty')
  .max(LONGEST_LABEL)
  .regex(/^\P{Cc}*$/u, 'it holds a control character')
const electrode = z.string().max(200)
const id = z.string().max(100)

const queueFilter = z.strictObject({
  /** An ID, or part of an ID or a name. */
  person: z.string().trim().max(200).optional(),
  from: z.iso.datetime().optional(),
  before: z.iso.datetime().optional(),
  task: z.enum(TASK_IDS).optional(),
  state: z.enum(REVIEW_STATES).optional(),
  limit: z.int().min(1).optional(),
})
export type QueueFilter = z.infer<typeof queueFilter>

const derivation = z.strictObject({
  label: z.string().max(401),
  channel: index,
  minus: z.union([index, z.literal('average'), z.null()]),
})

const traceRequest = recording.extend({
  span,
  columns: z.int().min(1).max(MOST_TRACE_COLUMNS),
  rows: z.array(derivation).max(MOST_TRACE_ROWS),
  /** The channels that make up the average reference. */
  averageOf: z.array(index).max(1024),
  filters: z.strictObject({
    highpassHz: z.number().min(0.1).max(30).nullable(),
    lowpassHz: z.number().min(5).max(500).nullable(),
    notchHz: z.literal([50, 60]).nullable(),
  }),
})
export type TraceRequest = z.infer<typeof traceRequest>

const measureRequest = traceRequest.omit({ columns: true, rows: true }).extend({ row: derivation })
export type MeasureRequest = z.infer<typeof measureRequest>

const montageRow = z
  .strictObject({ electrode, reference: z.union([z.enum(['recorded', 'average']), z.strictObject({ electrode })]) })
  .refine(
    (row) => typeof row.reference !== 'object' || electrodeKey(row.reference.electrode) !== electrodeKey(row.electrode),
    'an electrode cannot be its own reference',
  )

export const reviewCommands = {
  'review.queue': command(CLINICIAN, queueFilter).answers<Queue>(),
  'review.preview': command(CLINICIAN, recording).answers<RecordingPreview>(),
  /** Reads and checks every sample. Meanwhile traces and measurements are answered, and changes wait. */
  'review.open': command(CLINICIAN, recording).answers<OpenRecording>(),
  /** The recordings of the visit that this one belongs to. */
  'review.openVisit': command(CLINICIAN, recording).answers<OpenVisit>(),
  /** Lets go of the samples that were held for viewing. */
  'review.close': command(CLINICIAN, nothing).answers(),
  'review.traces': command(CLINICIAN, traceRequest).answers<TracePage>(),
  'review.measure': command(CLINICIAN, measureRequest).answers<Measurement>(),
  'review.montages': command(CLINICIAN, nothing).answers<SavedMontage[]>(),
  /** Without an `id` it adds one. */
  'review.saveMontage': command(
    CLINICIAN,
    z.strictObject({ id: id.optional(), name: label, rows: z.array(montageRow).min(1).max(MOST_MONTAGE_ROWS) }),
  ).answers<SavedMontage[]>(),
  'review.deleteMontage': command(CLINICIAN, z.strictObject({ id })).answers<SavedMontage[]>(),
  'review.spectra': command(CLINICIAN, recording).answers<Spectra>(),
  'review.spectrogram': command(CLINICIAN, recording.extend({ channel: index })).answers<Spectrogram>(),
  'review.pictures': command(CLINICIAN, recording).answers<PictureAverage>(),
  /** Every visit of the person whose recording this is, oldest first. */
  'review.visits': command(CLINICIAN, recording).answers<VisitSpectra[]>(),
  'review.mark': command(
    CLINICIAN,
    recording.extend({
      verdict: z.enum(['bad', 'good']),
      span: span.nullable(),
      channel: electrode.nullable(),
    }),
  ).answers<Reviewed>(),
  'review.unmark': command(CLINICIAN, recording.extend({ mark: id })).answers<Reviewed>(),
  'review.annotate': command(
    CLINICIAN,
    recording.extend({ label, span, channel: electrode.nullable() }),
  ).answers<Reviewed>(),
  'review.removeAnnotation': command(CLINICIAN, recording.extend({ annotation: id })).answers<Reviewed>(),
  'review.note': command(CLINICIAN, recording.extend({ text: noteText })).answers<Reviewed>(),
  'review.approve': command(CLINICIAN, recording).answers<Reviewed>(),
  'review.orderRetake': command(CLINICIAN, recording.extend({ reason: noteText })).answers<Reviewed>(),
  /** Takes back an approval or an order. */
  'review.reopen': command(CLINICIAN, recording).answers<Reviewed>(),
  /** On all of a person's enrollment recordings, or on one visit's. */
  'review.report': command(
    CLINICIAN,
    z.strictObject({ id: personIdSchema, visit: z.string().max(200).optional(), negativeUp: z.boolean().optional() }),
  ).answers<{ fileName: string; html: string }>(),
}
