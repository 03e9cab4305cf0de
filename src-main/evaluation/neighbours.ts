import type { Neighbours } from '@shared/evaluation'
import type { DescribedPerson } from './described-person'
import type { Comparison } from './fold'

/**
 * The false match rate between people who sat down one after the other, who share the state of the cap and the room.
 * `people` are in order of label, which stands in for time unless every enrollment has a time of its own.
 */
export function neighboursOf(
  people: readonly DescribedPerson[],
  impostor: readonly Comparison[],
  promisedFmr: number,
): Neighbours {
  const times = people.map(({ startedAt }) => Math.min(...startedAt.enroll.map((time) => Date.parse(time ?? ''))))
  const isTimed = times.every(Number.isFinite) && new Set(times).size === times.length
  const places = times.map((own, at) => (isTimed ? times.filter((time) => time < own).length : at))
  const decided = impostor.filter(({ twoStage }) => twoStage.outcome !== 'retake')
  const isNext = ({ claimed, actual }: Comparison): boolean => Math.abs(places[claimed] - places[actual]) === 1
  const rateOf = (claims: readonly Comparison[]): number | null =>
    claims.length > 0 ? claims.filter(({ twoStage }) => twoStage.outcome === 'accept').length / claims.length : null
  const next = decided.filter(isNext)
  const fmr = rateOf(next)
  return {
    order: isTimed ? 'time' : 'label',
    claims: next.length,
    fmr,
    othersFmr: rateOf(decided.filter((claim) => !isNext(claim))),
    breaksPromise: fmr !== null && fmr > promisedFmr,
  }
}
