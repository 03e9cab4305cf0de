import type { Finding } from '@shared/quality'
import type { Span } from '@shared/span'
import { dot } from '../signal/linear-algebra'
import { median, robustDeviation } from '../signal/statistics'
import { finding, LIMITS } from './checks'
import { humOf, muscleOf } from './judge'
import type { Measures } from './measure'
import { neighbourIndices } from './neighbours'
import type { WindowChecks } from './window-checks'
import { trialAround, WINDOWS_PER_TRIAL } from './windows'

/** With fewer channels, electrodes lie too far apart to resemble each other, and a median says little. */
const FEWEST_PEERS = 9

/** Channels can agree so closely that a harmless difference has a large z. An outlier is also this many medians. */
const OUTLIER_RATIO = 3

/** In less time than this, unrelated channels correlate by chance. */
export const SHORTEST_SECONDS = 0.9

const OUTLIERS = [
  { check: 'amplitude', size: ({ shape }: Measures) => shape.rmsMicrovolts, floor: 25, reason: 'Far larger' },
  { check: 'muscle', size: muscleOf, floor: LIMITS.muscle.fair, reason: 'Far noisier' },
  { check: 'mains', size: humOf, floor: 2 * LIMITS.mains.fair, reason: 'Far more mains hum' },
] as const

/** Each channel's own findings, by channel and window, with those added that come from comparing channels. */
export function withPeerFindings({ names, windows, measures, findings }: WindowChecks): Finding[][][] {
  const all = findings.map((channel) => channel.map((found) => [...found]))
  const neighbours = neighbourIndices(names)
  for (let window = 0; window < windows.length; window++) {
    const cells = measures.map((channel) => channel[window])
    const found = all.map((channel) => channel[window])
    const has = (channel: number, ...checks: string[]): boolean => found[channel].some((f) => checks.includes(f.check))
    const alive = names.map((_, channel) => channel).filter((channel) => !has(channel, 'flat', 'railed'))
    if (alive.length < 2 || cells[0].seconds < SHORTEST_SECONDS) continue

    for (const [a, b, percent] of bridges(cells, alive)) {
      const severity = percent < LIMITS.bridged.bad ? 'bad' : 'fair'
      const bridge = (other: number): Finding =>
        finding('bridged', severity, percent, LIMITS.bridged[severity], { reason: `Bridged to ${names[other]}` })
      if (!has(a, 'bridged')) found[a].push(bridge(b))
      if (!has(b, 'bridged')) found[b].push(bridge(a))
    }
    if (alive.length < FEWEST_PEERS) continue

    // An artifact that already has a name also makes its channel large and unlike the others.
    const unexplained = alive.filter((channel) => !has(channel, 'blink', 'pop', 'drift'))
    for (const { check, size, floor, reason } of OUTLIERS) {
      const sizes = cells.map(size)
      if (!unexplained.some((channel) => sizes[channel] > floor)) continue
      const peers = alive.map((channel) => sizes[channel])
      const usual = median(peers)
      const limit = Math.max(floor, OUTLIER_RATIO * usual, usual + LIMITS.peerZ * robustDeviation(peers))
      for (const channel of unexplained.filter((channel) => sizes[channel] > limit)) {
        const known = found[channel].findIndex((f) => f.check === check)
        const wording = { reason: `${reason} than the other electrodes` }
        const outlier: Finding = { ...finding(check, 'bad', sizes[channel], limit, wording), isOutlier: true }
        if (known < 0) found[channel].push(outlier)
        else if (found[channel][known].severity === 'fair') found[channel][known] = outlier
      }
    }
    // In a single window, sound electrodes at the edge of a cap fall under the limit by chance.
    const pooled = trialAround(window, windows.length)
    for (const channel of unexplained) {
      const near = neighbours[channel].filter((other) => !has(other, 'flat', 'railed'))
      const best = near.length > 1 ? bestCorrelation(measures, channel, near, pooled) : 1
      if (best >= LIMITS.correlation) continue
      const sure = windows.length >= WINDOWS_PER_TRIAL && best < LIMITS.noCorrelation
      const limit = sure ? LIMITS.noCorrelation : LIMITS.correlation
      found[channel].push(finding('uncorrelated', sure ? 'bad' : 'fair', best, limit))
    }
  }
  return all
}

/** Stops at the first neighbour that passes, which is nearly always the nearest. */
function bestCorrelation(measures: readonly Measures[][], channel: number, near: number[], windows: Span): number {
  let best = 0
  for (const neighbour of near) {
    let sum = 0
    let count = 0
    for (let window = windows.start; window < windows.end; window++) {
      const [own, other] = [measures[channel][window].shape, measures[neighbour][window].shape]
      if (Math.min(own.peakMicrovolts, other.peakMicrovolts) < LIMITS.flat) continue
      sum += dot(own.trace, other.trace) / (own.trace.length * own.rmsMicrovolts * other.rmsMicrovolts)
      count++
    }
    if (count > 0) best = Math.max(best, Math.abs(sum) / count)
    if (best >= LIMITS.correlation) break
  }
  return best
}

/** A large artifact on the reference makes all channels alike in proportion, but not to within this. */
const LARGEST_BRIDGED_DIFFERENCE_MICROVOLTS = 1

/** Pairs that carry the same signal, with their difference in percent of their size. */
export function bridges(cells: readonly Measures[], alive: readonly number[]): [number, number, number][] {
  const pairs: [number, number, number][] = []
  for (let first = 0; first < alive.length; first++) {
    const { trace, rmsMicrovolts } = cells[alive[first]].shape
    const limit = Math.min(LARGEST_BRIDGED_DIFFERENCE_MICROVOLTS, (LIMITS.bridged.fair / 100) * rmsMicrovolts)
    const allowed = trace.length * limit * limit
    for (let second = first + 1; second < alive.length; second++) {
      const other = cells[alive[second]].shape.trace
      let energy = 0
      for (let at = 0; at < trace.length && energy < allowed; at++) energy += (trace[at] - other[at]) ** 2
      if (energy < allowed) {
        pairs.push([alive[first], alive[second], (100 * Math.sqrt(energy / trace.length)) / rmsMicrovolts])
      }
    }
  }
  return pairs
}
