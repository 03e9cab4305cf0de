import { mean, quantileOfSorted, sorted } from '../signal/statistics'

/** Each pair of people gives many trials, so the sample is believed somewhat beyond one pair's share of it. */
const BELIEVED_SHARE_OF_A_PAIR = 0.25

/** The share of the scores whose mean shows how long the tail is. */
const TOP_SHARE = 0.12

/** The tail is extended from the mean of about this many pairs' share of the scores, which is steadier than one score. */
const ANCHOR_PAIRS = 1.5

/**
 * Gives the score that a given share of impostors reach. `lowestRate` is the share of one pair of people. Below it the
 * few who were seen may all happen to be unlike, so their highest scores are extended as a normal tail would go on.
 * Its length comes from the top of the scores, not their middle: a second visit widens the middle and not the top.
 */
export function upperTail(scores: readonly number[], lowestRate: number): (rate: number) => number {
  const rising = sorted(scores)
  const meanOfTop = (share: number): number => mean(rising.subarray(Math.floor((1 - share) * rising.length)))
  const deviation = (meanOfTop(TOP_SHARE) - quantileOfSorted(rising, 0.5)) / meanDeviateOfTop(TOP_SHARE)
  const anchorShare = Math.min(TOP_SHARE, ANCHOR_PAIRS * lowestRate)
  const middle = meanOfTop(anchorShare) - deviation * meanDeviateOfTop(anchorShare)
  return (rate) => {
    const believed = Math.max(rate, BELIEVED_SHARE_OF_A_PAIR * lowestRate)
    const observed = quantileOfSorted(rising, 1 - believed) + deviation * (deviate(rate) - deviate(believed))
    return rate < lowestRate ? Math.max(observed, middle + deviation * deviate(rate)) : observed
  }
}

/** The mean of the highest `share` of a standard normal distribution. */
function meanDeviateOfTop(share: number): number {
  return Math.exp(-(deviate(share) ** 2) / 2) / Math.sqrt(2 * Math.PI) / share
}

/** The standard normal value that is exceeded at `rate`, to 0.003 (Abramowitz and Stegun, 26.2.22). */
function deviate(rate: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(rate, 0.5)))
  return t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t)
}
