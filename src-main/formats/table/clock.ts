import type { Gap } from '../../signal/recording'
import { mean, median, quantile, sorted, sum } from '../../signal/statistics'

/** What a column of timestamps shows, in its own unit. */
export interface SampleSpacing {
  /** The time from one sample to the next, pauses aside. */
  period: number
  /** True for stamps made from a sample count, false for those taken on arrival, which come in clumps. */
  even: boolean
  /** The usual time between two different stamps. */
  tick: number
}

const MOST_STEPS_SAMPLED = 100_000
/** About a second, and more than a USB dongle holds back. */
const STRETCH_ROWS = 256
/** Stamps that arrive late catch up within this time. A loss never does. */
const CATCH_UP_SECONDS = 2
/** Just under one Bluetooth packet of a Muse, and above the jitter that is left after catching up. */
const LEAST_CLUMPED_LOSS_SECONDS = 0.04
/** Smaller steps back are jitter between packets. */
const LEAST_STEP_BACK_SECONDS = 0.25
/** A longer break is more likely a wrong stamp, so its length is not reported. */
const LONGEST_KNOWN_LOSS_SECONDS = 86_400

/**
 * The period over each stretch of a clumped clock. Stretches end just before a long step: on the last sample of a
 * clump, which waited least for its stamp.
 */
function stretchesOf(times: Float64Array, ticks: Float64Array): { elapsed: number; samples: number }[] {
  const rows = Math.max(2, Math.min(STRETCH_ROWS, times.length >> 2))
  const ends: number[] = []
  for (let from = 0; from + rows < times.length; from += rows) {
    let [end, longest] = [-1, 0]
    for (let i = from; i < from + rows; i++) {
      if (times[i + 1] - times[i] > longest) [end, longest] = [i, times[i + 1] - times[i]]
    }
    if (end >= 0) ends.push(end)
  }
  return ends
    .slice(1)
    .map((end, at) => ({ elapsed: times[end] - times[ends[at]], samples: ticks[end] - ticks[ends[at]] }))
    .filter(({ elapsed }) => elapsed > 0)
}

/**
 * `ticks` holds each row's place in the stream, which runs ahead of its index where a counter showed a loss.
 * `fitsRate` says whether a step is the period of a rate that the file could have.
 */
export function spacingOf(
  times: Float64Array,
  ticks: Float64Array,
  fitsRate: (step: number) => boolean,
): SampleSpacing | null {
  const steps: number[] = []
  for (let i = 1; i < times.length && steps.length < MOST_STEPS_SAMPLED; i++) {
    if (ticks[i] - ticks[i - 1] === 1 && Number.isFinite(times[i] - times[i - 1])) steps.push(times[i] - times[i - 1])
  }
  const tick = median(steps.filter((step) => step > 0))
  if (tick === 0) return null
  const stretches = stretchesOf(times, ticks)
  const periods = stretches.map(({ elapsed, samples }) => elapsed / samples)

  // Stamps inside a clump can be evenly spaced too, but far closer than the samples were. Short epochs
  // with long pauses look the same, but for their step.
  const usual = steps.filter((step) => step > 0.45 * tick && step < 1.55 * tick)
  if (usual.length >= 0.9 * steps.length && (tick > quantile(periods, 0.25) / 3 || fitsRate(mean(usual)))) {
    return { period: mean(usual), even: true, tick }
  }
  // Stretches with a pause or a stall in them stand out from the rest.
  const typical = sorted(periods)[(periods.length - 1) >> 1]
  const plain = stretches.filter((_, at) => Math.abs(periods[at] / typical - 1) < 0.1)
  const period = sum(plain.map(({ elapsed }) => elapsed)) / sum(plain.map(({ samples }) => samples))
  return period > 0 ? { period, even: false, tick } : null
}

/** Makes times of day run on past midnight, in place. Spreadsheets may keep only the minutes, which wrap hourly. */
export function unwrapTimeOfDay(seconds: Float64Array): void {
  let [added, previous] = [0, NaN]
  for (let i = 0; i < seconds.length; i++) {
    const fall = previous - seconds[i]
    added += [86_400, 43_200, 3600].find((cycle) => fall > cycle - 60 && fall <= cycle) ?? 0
    previous = seconds[i]
    seconds[i] += added
  }
}

/**
 * Where time ran on without samples. A stamp is never early, only late, so the least lateness over a stretch shows
 * the true clock; samples were lost where it rises for good. Clumps and stalls raise it only for a moment.
 */
export function clockGaps(
  seconds: Float64Array,
  ticks: Float64Array,
  spacing: SampleSpacing,
  leastLossSeconds: number = 0,
): Gap[] {
  const { period, even, tick } = spacing
  const reach = Math.ceil(Math.max(CATCH_UP_SECONDS, 4 * tick) / period)
  const tolerance = Math.max(leastLossSeconds, even ? 0.55 * period : Math.max(LEAST_CLUMPED_LOSS_SECONDS, 3 * period))
  const leastLateness = (from: number, to: number, stopAt: number = -Infinity): number => {
    let least = Infinity
    for (let i = from; i < to && least > stopAt; i++) {
      const lateness = seconds[i] - ticks[i] * period
      if (lateness < least) least = lateness
    }
    return least
  }

  const gaps: Gap[] = []
  for (let i = 1, previous = 0; i < seconds.length; i++) {
    const excess = seconds[i] - seconds[previous] - (ticks[i] - ticks[previous]) * period
    if (!Number.isNaN(seconds[i])) previous = i
    if (excess < -Math.max(LEAST_STEP_BACK_SECONDS, leastLossSeconds) && seconds[i] < seconds[i - 1]) {
      gaps.push({ atSample: i, lostSamples: null, kind: 'lost' })
    } else if (excess > tolerance) {
      const before = leastLateness(Math.max(gaps.at(-1)?.atSample ?? 0, i - reach), i)
      // Near the end, late stamps have had no time to catch up.
      const needed =
        even || i + reach <= seconds.length ? tolerance : Math.max(tolerance, CATCH_UP_SECONDS / 2, 2 * tick)
      const loss = leastLateness(i, Math.min(seconds.length, i + reach), before + needed) - before
      if (!(loss > needed)) continue
      const lostSamples = loss < LONGEST_KNOWN_LOSS_SECONDS ? Math.round((even ? excess : loss) / period) : null
      gaps.push({ atSample: i, lostSamples, kind: 'lost' })
    }
  }
  return gaps
}

/** Where times that were computed from the rate do anything but step on. */
export function epochJoins(seconds: Float64Array, period: number): Gap[] {
  const joins: Gap[] = []
  for (let i = 1; i < seconds.length; i++) {
    if (Math.abs(seconds[i] - seconds[i - 1] - period) > 0.55 * period)
      joins.push({ atSample: i, lostSamples: null, kind: 'join' })
  }
  return joins
}
