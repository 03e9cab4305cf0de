import type { QualityStatus } from './quality'
import type { TaskId } from './tasks'

export const EXPORT_FORMATS = ['bdf', 'bids', 'csv'] as const
export type ExportFormat = (typeof EXPORT_FORMATS)[number]

export const MAX_FILE_BYTES = 2 * 1024 ** 3
export const MAX_CHANNELS = 512
/** Files cross between a window and the station in parts, well under the limit of a message. */
export const PART_BYTES = 2 * 1024 ** 2

export interface PreviewChannel {
  /** As the file gives it. */
  label: string
  name: string
  status: QualityStatus
  reasons: string[]
  /** The first seconds, thinned out, with the offset and drift taken off and scaled to lie within ±1. */
  sketch: number[]
}

export interface ImportPreview {
  format: string
  rateHz: number
  seconds: number
  /** Of lost signal; joins between epochs are not counted. */
  gaps: number
  task: TaskId
  namesKnown: boolean
  simulated: boolean
  warnings: string[]
  channels: PreviewChannel[]
}

export interface ImportedPerson {
  id: string
  visits: number
  secondsKept: number
  secondsRefused: number
  electrodesLeftOut: string[]
  held: boolean
  doubleOf: string | null
  /** The error rates in words, and what was left out or assumed. */
  notices: string[]
}

export interface PreparedExport {
  /** Names the export in `export.part`. */
  ticket: string
  fileName: string
  bytes: number
  recordings: number
  /** The pseudonym or the ID that the files carry. */
  label: string
}
