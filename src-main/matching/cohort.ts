import { electrodesIn, mostLeftOut } from '@shared/electrodes'
import type { Conversion, Method, Setup } from '../methods/method'
import { missingFrom } from '../signal/recording'
import type { Member } from './calibration'
import type { CohortRows } from './enrollment'

/**
 * Whether people of two setups can stand in for each other's impostors: each has three quarters of the other's
 * electrodes. Caps that differ by more are likely on different amplifiers too, which would make impostors look unlike.
 */
export function shareCohort(method: Method, a: Setup, b: Setup): boolean {
  const lacksFew = (own: Setup, other: Setup): boolean =>
    missingFrom(own.electrodes, other.electrodes).length <= mostLeftOut(other.electrodes.length)
  const isAlike = a.method === b.method && a.version === b.version && a.rateHz === b.rateHz
  return method.conversion !== undefined && isAlike && lacksFew(a, b) && lacksFew(b, a)
}

/** Brings people of another setup to a gallery's own, to serve in its cohort. */
export class CohortConverter {
  private readonly conversion: Conversion
  private readonly absent: string[]
  private readonly converted = new WeakMap<Member, Member>()

  constructor(
    method: Method,
    from: Setup,
    private readonly to: Setup,
  ) {
    if (!method.conversion) throw new Error(`${method.id} cannot convert between setups`)
    this.conversion = method.conversion(from, to, [])
    this.absent = missingFrom(from.electrodes, to.electrodes)
  }

  /** The same object at each call, which is how a gallery knows that its cohort is unchanged. */
  member(member: Member): Member {
    const { enrollment } = member
    const converted = this.converted.get(member) ?? {
      ...member,
      enrollment: {
        ...enrollment,
        template: this.conversion.template(enrollment.template),
        leftOut: this.lacking(enrollment),
      },
    }
    this.converted.set(member, converted)
    return converted
  }

  rows(trials: CohortRows): CohortRows {
    return trials.map((trial) => ({
      ...trial,
      rows: trial.rows.map((row) => this.conversion.row(row)),
      leftOut: this.lacking(trial),
    }))
  }

  private lacking({ leftOut }: { leftOut?: string[] }): string[] {
    return electrodesIn(this.to.electrodes, this.absent, leftOut)
  }
}

/** People who came back teach what changes between days, so they go first; then the earliest, whom nobody displaces. */
export function inCohortOrder(members: Iterable<Member>): Member[] {
  const returned = ({ enrollment }: Member): number => Number(enrollment.visits > 1)
  return [...members].sort((a, b) => returned(b) - returned(a) || a.since - b.since || (a.id < b.id ? -1 : 1))
}

/** One person under two IDs would count as an impostor with a high score, and drive up everyone's thresholds. */
export function withoutDoubles(members: readonly Member[]): Member[] {
  const ids = new Set(members.map(({ id }) => id))
  const seen = new Set<string>()
  return members
    .filter(({ doubleOf }) => !doubleOf || !ids.has(doubleOf))
    .filter(({ enrollment: { origin } }) => !seen.has(origin) && seen.add(origin))
}
