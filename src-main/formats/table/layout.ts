import type { Signal } from '../signal-file'

export interface EegColumn extends Signal {
  column: number
}

export interface ClockColumn {
  column: number
  /** Seconds in one unit, where the heading or the format says. */
  unitSeconds?: number
  /** The times were computed and not measured, so any jump in them is a join between epochs. */
  exact?: boolean
  /** A shorter delay that never catches up is still jitter. */
  leastLossSeconds?: number
}

/** What the columns of a table mean. */
export interface Layout {
  format: string
  eeg: EegColumn[]
  clock?: ClockColumn
  /** A column that counts samples, and the count at which it starts again, where that is known. */
  counter?: { column: number; cycle?: number }
  markerColumns: number[]
  /** Columns that list markers and their times, parted by colons. */
  datedMarkers?: { labelsColumn: number; timesColumn: number }
  /** How many cells without a heading a row may have at its end. */
  unheadedColumns?: number
  /** A column that flags samples which the recording program made up. */
  interpolatedColumn?: number
  statedRateHz?: number
  /** The rates that the device can run at, the usual one first. */
  deviceRatesHz?: readonly number[]
  /** The setting to change when rows are too far apart to be raw EEG. */
  sparseAdvice?: string
  warnings: string[]
}

const CYTON_RAIL_MICROVOLTS = 187_500
export const CYTON_LIMITS = { low: -CYTON_RAIL_MICROVOLTS, high: CYTON_RAIL_MICROVOLTS }
export const CYTON_COUNTER_CYCLE = 256
export const MUSE_RATES_HZ = [256, 220, 500]

/** From 2001 on, in seconds or any finer unit. */
export const isUnixTime = (value: number): boolean => value > 1e9
