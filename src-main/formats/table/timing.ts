import { Problem } from '@shared/problem'
import type { Gap } from '../../signal/recording'
import { MIN_RATE_HZ } from '../limits'
import { needsRate } from '../refusals'
import { clockGaps, epochJoins, spacingOf, unwrapTimeOfDay, type SampleSpacing } from './clock'
import { counterGaps } from './counter'
import type { ClockColumn, Layout } from './layout'

export interface TimingFacts extends Pick<Layout, 'counter' | 'statedRateHz' | 'deviceRatesHz' | 'sparseAdvice'> {
  clock?: Omit<ClockColumn, 'column'>
}

export interface TimeColumns {
  times: Float64Array
  clockIsText: boolean
  counts: Float64Array
}

const USUAL_RATES_HZ = [100, 125, 128, 160, 200, 220, 240, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 2000, 2048]
/** A board's own oscillator may be a few per cent off; beyond this it runs at another rate. */
const CLOCK_TOLERANCE = 0.1
/** Beside a counter, stamps are needed only for losses so long that the counter came round. */
const LEAST_LOSS_BESIDE_COUNTER_SECONDS = 0.5

const isNear = (a: number, b: number, share: number): boolean => Math.abs(a / b - 1) <= share
const about = (value: number): number => Number(value.toPrecision(3))

function nearest(ratesHz: readonly number[], measuredHz: number, share: number): number | undefined {
  const byDistance = [...ratesHz].sort((a, b) => Math.abs(a - measuredHz) - Math.abs(b - measuredHz))
  return byDistance.find((rateHz) => isNear(measuredHz, rateHz, share))
}

function ticksOf(rows: number, gaps: readonly Gap[]): Float64Array {
  const ticks = new Float64Array(rows)
  for (let i = 0, lost = 0, next = 0; i < rows; i++) {
    if (gaps[next]?.atSample === i) lost += gaps[next++].lostSamples ?? 0
    ticks[i] = i + lost
  }
  return ticks
}

/** Seconds in a unit of unlabelled stamps: by their size if they are Unix time, else by the rate that results. */
function unitOfStamps(
  middle: number,
  { period }: SampleSpacing,
  knownHz?: number,
): { seconds: number; guessed: boolean } | null {
  const units = [1, 1e-3, 1e-6, 1e-9]
  const unix = units.find((unit) => middle * unit > 1e9 && middle * unit < 5e9)
  const fitting = knownHz && units.find((unit) => isNear(1 / (period * unit), knownHz, CLOCK_TOLERANCE))
  const certain = fitting || unix || (period <= 1 / MIN_RATE_HZ ? 1 : 0)
  if (certain) return { seconds: certain, guessed: false }
  // Steps of one may be seconds, milliseconds or a count of samples.
  return period <= 1000 / MIN_RATE_HZ && !isNear(period, 1, 0.01) ? { seconds: 1e-3, guessed: true } : null
}

function paceInSeconds(
  columns: TimeColumns,
  ticks: Float64Array,
  layout: TimingFacts,
  knownHz?: number,
): (SampleSpacing & { guessed: boolean }) | null {
  const { times, clockIsText } = columns
  if (clockIsText) unwrapTimeOfDay(times)
  const stated = clockIsText ? 1 : layout.clock?.unitSeconds
  // Stamps a millisecond apart are as likely to be a clump as a rate.
  const ratesHz = knownHz ? [knownHz] : (layout.deviceRatesHz ?? USUAL_RATES_HZ.filter((rateHz) => rateHz < 1000))
  const spacing = spacingOf(times, ticks, (step) =>
    (stated ? [stated] : [1, 1e-3]).some((unit) => nearest(ratesHz, 1 / (step * unit), 0.002)),
  )
  const unit =
    spacing && (stated ? { seconds: stated, guessed: false } : unitOfStamps(times[times.length >> 1], spacing, knownHz))
  if (!spacing || !unit) return null
  const origin = times.find(Number.isFinite) ?? 0
  for (let i = 0; i < times.length; i++) times[i] = (times[i] - origin) * unit.seconds
  return { ...spacing, period: spacing.period * unit.seconds, tick: spacing.tick * unit.seconds, guessed: unit.guessed }
}

/** The rate that a device was set to, which its stamps only approach. */
function rateFromPace(fileName: string, { period, even }: SampleSpacing, rows: number, layout: TimingFacts): number {
  const measuredHz = 1 / period
  const exact = even && isNear(measuredHz, Math.round(measuredHz), 1e-6) ? Math.round(measuredHz) : undefined
  // Rounded stamps put the first and the last a fraction of a period off.
  const share = even ? 0.0005 + 0.3 / rows : 0.012
  const rateHz =
    (exact && USUAL_RATES_HZ.includes(exact) && rows > 100 ? exact : undefined) ??
    nearest(layout.deviceRatesHz ?? [], measuredHz, CLOCK_TOLERANCE) ??
    nearest(USUAL_RATES_HZ, measuredHz, share) ??
    (even ? (exact ?? Number(measuredHz.toPrecision(6))) : undefined)
  if (rateHz) return rateHz
  throw needsRate(
    fileName,
    `has uneven timestamps that suggest about ${about(measuredHz)} Hz, which is not a usual rate`,
  )
}

function refuseSparse(fileName: string, { period }: SampleSpacing, layout: TimingFacts): never {
  const advice = layout.sparseAdvice ?? 'save the raw signal with every sample, or give the true rate (--rate HZ)'
  throw new Problem(
    'unreadable-file',
    `${fileName} has only one row every ${about(period)} s, which holds no usable EEG; ${advice}.`,
  )
}

/** A table's sample rate and its gaps, from what it states, its counter and its timestamps. */
export function timingOf(
  fileName: string,
  columns: TimeColumns,
  layout: TimingFacts,
  givenHz: number | undefined,
): { rateHz: number; gaps: Gap[]; warnings: string[] } {
  const { times, counts } = columns
  const counted = counterGaps(counts, layout.counter?.cycle)
  const ticks = ticksOf(times.length, counted ?? [])
  const knownHz = layout.statedRateHz ?? givenHz
  const spacing = paceInSeconds(columns, ticks, layout, knownHz)
  if (spacing && spacing.period > 1 / MIN_RATE_HZ && (layout.sparseAdvice || !knownHz))
    refuseSparse(fileName, spacing, layout)

  const rateHz = knownHz ?? (spacing ? rateFromPace(fileName, spacing, times.length, layout) : undefined)
  if (rateHz === undefined) throw needsRate(fileName)
  if (!spacing) return { rateHz, gaps: counted ?? counterGaps(times) ?? [], warnings: [] }

  const warnings = spacing.guessed ? [`The time column has no unit; as milliseconds it gives ${rateHz} Hz.`] : []
  const agrees = isNear(1 / spacing.period, rateHz, CLOCK_TOLERANCE)
  if (!agrees && times.length > 2 * rateHz) {
    warnings.push(
      `The timestamps suggest about ${about(1 / spacing.period)} Hz, but ${rateHz} Hz was used; check the rate.`,
    )
  }
  if (layout.clock?.exact && spacing.even && agrees)
    return { rateHz, gaps: epochJoins(times, spacing.period), warnings }
  // Clumped stamps that run slow have been stretched by many small losses, which their own spacing would hide.
  const period =
    spacing.even || !agrees || counted || isNear(1 / spacing.period, rateHz, 0.01) ? spacing.period : 1 / rateHz
  // A counter that never comes round may only number the rows, and then says nothing of losses.
  const fromDevice =
    counted && (layout.counter?.cycle !== undefined || counts.some((count, row) => count < counts[row - 1]))
  const leastLoss = fromDevice ? LEAST_LOSS_BESIDE_COUNTER_SECONDS : layout.clock?.leastLossSeconds
  const timed = clockGaps(times, ticks, { ...spacing, period }, leastLoss)
  return { rateHz, gaps: [...(counted ?? []), ...timed], warnings }
}
