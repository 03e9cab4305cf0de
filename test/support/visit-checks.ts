import { Gallery, likelyDouble, type TimedTrial, unlikeFirst, unlikePerson } from '@main/matching'
import { fusion } from '@main/methods/fusion'
import { mean } from '@main/signal/statistics'
import { describeRow, type Row } from './protocol-rows'

const joined = (trials: TimedTrial[]): TimedTrial => ({
  ...trials[0],
  seconds: 10 * trials.length,
  rows: trials.flatMap(({ rows }) => rows),
})

/** The share of each kind of visit that is held, or called a double. In each fold a third of the people are strangers. */
export async function visitCheckRates(row: Row, { mostEnrolled = Infinity, mostFirstVisits = Infinity } = {}) {
  const { people: everyone, setup } = await describeRow(row)
  const people = everyone.flatMap(({ label, enrolled, probes }) => {
    const trials = probes.flatMap(({ first }) => (first.usable ? [first.trial] : [])).slice(0, 12)
    if (!('rows' in enrolled) || trials.length < 3) return []
    const first = joined(enrolled.rows.map((piece) => ({ ...piece, seconds: 10 })))
    return [{ label, enrolled, trials, first, later: joined(trials) }]
  })
  const outcomes: Record<string, boolean[]> = {}
  const note = (kind: string, outcome: boolean) => (outcomes[kind] ??= []).push(outcome)
  for (const fold of [0, 1, 2]) {
    const strangers = people.filter((_, position) => position % 3 === fold)
    const members = people.filter((person) => !strangers.includes(person)).slice(0, mostEnrolled)
    const gallery = new Gallery(fusion, setup)
    members.forEach(({ label, enrolled }, since) =>
      gallery.set({ id: label, since, enrollment: enrolled.enrollment }, enrolled.rows),
    )
    for (const { label, trials, later } of members) {
      const isHeld = (...recordings: TimedTrial[]) => unlikePerson(gallery, label, recordings).length > 0
      note('own', isHeld(later))
      note('ownInTrials', isHeld(...trials))
      note('double', likelyDouble(gallery, [later], []) === label)
      for (const stranger of strangers) {
        note('stranger', isHeld(stranger.later))
        note('strangerAfterOwn', isHeld(later, stranger.later))
      }
    }
    for (const [position, { trials, first, later }] of strangers.entries()) {
      const isHeld = (...recordings: TimedTrial[]) => unlikeFirst(fusion, setup, gallery, recordings).length > 0
      note('falseDouble', gallery.size > 0 && likelyDouble(gallery, [first], []) !== null)
      if (position >= mostFirstVisits) continue
      note('firstOwn', isHeld(first, later))
      note('firstOwnInTrials', isHeld(...trials))
      note('firstMixed', isHeld(first, strangers[(position + 1) % strangers.length].later))
    }
  }
  return Object.fromEntries(Object.entries(outcomes).map(([kind, all]) => [kind, mean(all.map(Number))]))
}
