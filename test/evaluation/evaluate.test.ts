import { beforeAll, describe, expect, it } from 'vitest'
import { simulateRecording } from '@main/devices'
import { type Evaluated, evaluate } from '@main/evaluation/evaluate'
import { type Participant, participantOfVisits, type SourceRecording } from '@main/evaluation/participants'
import { evaluationReport } from '@main/evaluation/report'
import { scoresCsv } from '@main/evaluation/scores-csv'
import { causeLines, MEANINGLESS_RATES, MEASURE_IDS } from '@shared/evaluation'
import { changed, withFlat } from '../support/protocol-rows'

const electrodes = ['C3', 'O1', 'O2']
const OPTIONS = { method: 'fusion', fmr: 0.01 } as const

const source = (person: string, day: string, seconds = 30, take = 0, startedAt: string | null = null) => ({
  task: 'baseline' as const,
  visit: day,
  session: day,
  startedAt,
  read: () => ({
    startedAt,
    recording: simulateRecording({ person, visit: day, task: 'baseline', seconds, take, electrodes }),
  }),
})
const flat = (like: SourceRecording) => changed(like, withFlat('C3'))
const everyone = (): Participant[] =>
  Array.from({ length: 9 }, (_, index) => {
    const label = `sub-0${index + 1}`
    return { label, enroll: [source(label, '1')], probe: [source(label, '1', 25, 1)] }
  })

describe('the open-set protocol', () => {
  let evaluated: Evaluated
  beforeAll(async () => {
    evaluated = await evaluate('<b>trial</b>', everyone().reverse(), OPTIONS)
  })

  it('makes every third person a stranger who claims everyone enrolled', () => {
    const { scores, evaluation } = evaluated
    const strangers = scores.filter(({ fold, claimed, actual }) => fold === 1 && claimed !== actual)
    expect(new Set(strangers.map(({ actual }) => actual))).toEqual(new Set(['sub-02', 'sub-05', 'sub-08']))
    expect(evaluation.counts).toMatchObject({ probes: 18, genuineComparisons: 36, impostorComparisons: 108 })
    expect(scoresCsv(scores)).toMatch(/^fold,claimed,actual,score,accepted\n(\d,sub-0\d,sub-0\d,[-\d.e]+,[01]\n){144}$/)
  })

  it('reports rates that its scores bear out, inside their intervals', () => {
    const { scores, evaluation } = evaluated
    expect(scores.every(({ fold, score, accepted }) => accepted === score >= evaluation.thresholds[fold])).toBe(true)
    expect(evaluation.fmr).toBe(scores.filter((row) => row.accepted && row.claimed !== row.actual).length / 108)
    expect(evaluation.fnmr).toBe(scores.filter((row) => !row.accepted && row.claimed === row.actual).length / 36)
    for (const id of MEASURE_IDS) {
      const { low, high } = evaluation.intervals[id]
      expect([id, low <= evaluation[id], evaluation[id] <= high, low < high]).toEqual([id, true, true, true])
    }
  })

  it("lets nothing of a fold's strangers, or of any probe, into its model", async () => {
    const people = everyone()
    people[0].enroll = [source('someone else', '1')]
    people[1].probe = [source('another', '1', 25)]
    const { evaluation, scores } = await evaluate('', people, OPTIONS)
    const untouched = ({ fold, actual }: Evaluated['scores'][number]) => fold === 0 && actual !== 'sub-02'
    expect(scores.filter(untouched)).toEqual(evaluated.scores.filter(untouched))
    expect(evaluation.thresholds[0]).toBe(evaluated.evaluation.thresholds[0])
    expect(evaluation.thresholds[1]).not.toBe(evaluated.evaluation.thresholds[1])
  })

  it('counts the people and probes that it refuses', async () => {
    const people = everyone()
    people[0].enroll = people[0].enroll.map(flat)
    people[1].probe = people[1].probe.map(flat)
    const { evaluation } = await evaluate('', [...people, { ...people[2], label: 'absent', probe: [] }], OPTIONS)
    expect(evaluation).toMatchObject({ failureToEnroll: 1 / 9, failureToAcquire: 2 / 18 })
    expect(evaluation.notices.join(' ')).toMatch(/sub-01 could not be enrolled.*C3.*Left out.*absent/)
    expect(evaluation.refusals.tooMany).toBe(false)
  })

  it('leads with the refusals and their cause where they leave the rates meaningless', async () => {
    const people = everyone().map((person, at) => (at < 3 ? person : { ...person, probe: person.probe.map(flat) }))
    const { evaluation } = await evaluate('', people, OPTIONS)
    expect(evaluation.refusals.tooMany).toBe(true)
    expect(causeLines(evaluation)).toEqual([expect.stringMatching(/^12 probes: C3: flat/)])
    const page = evaluationReport(evaluation)
    expect(page.slice(0, page.indexOf('Equal error rate'))).toContain(MEANINGLESS_RATES)
  })

  it.each([
    ['2026-03-02T10:00', '2026-03-02T10:07', 'one-visit'],
    ['2026-03-02T23:55', '2026-03-03T00:05', 'one-visit'],
    ['2026-03-02T17:00', '2026-03-03T09:00', 'different-days'],
    [null, '2026-03-02T10:07', 'different-days'],
  ])('takes two sessions at %s and %s for %s', async (first, second, timeApart) => {
    const people = ['a', 'b'].map((label) => ({
      label,
      enroll: [source(label, '1', 30, 0, first)],
      probe: [source(label, '2', 10, 0, second)],
    }))
    const { evaluation } = await evaluate('', people, OPTIONS)
    expect(evaluation.timeApart).toBe(timeApart)
    expect(evaluation.notices.some((notice) => notice.includes('state no date'))).toBe(first === null)
  })

  it('finds neighbours by recording time where that is known, and else by label', async () => {
    // The first and the sixth are one person, recorded one after the other.
    const hours = [1, 3, 4, 5, 6, 2, 7, 8, 9]
    const neighbours = async (timed: boolean) => {
      const people = everyone().map(({ label }, at) => {
        const [who, time] = [at === 5 ? 'sub-01' : label, timed ? `2026-03-02T0${hours[at]}:00` : null]
        return { label, enroll: [source(who, '1', 30, at, time)], probe: [source(who, '1', 25, 10 + at, time)] }
      })
      return (await evaluate('', people, OPTIONS)).evaluation.neighbours
    }
    const [byTime, byLabel] = [await neighbours(true), await neighbours(false)]
    expect([byTime.order, byLabel.order, byLabel.claims]).toEqual(['time', 'label', 32])
    expect([byTime.breaksPromise, byLabel.breaksPromise]).toEqual([true, false])
  })

  it('refuses to measure on nothing, and can be cancelled', async () => {
    await expect(evaluate('', everyone().slice(0, 1), OPTIONS)).rejects.toMatchObject({ code: 'too-few-people' })
    const dead = everyone()
      .slice(0, 3)
      .map((person) => ({ ...person, enroll: person.enroll.map(flat) }))
    await expect(evaluate('', dead, OPTIONS)).rejects.toMatchObject({ code: 'too-little-signal' })
    await expect(evaluate('', everyone(), { ...OPTIONS, signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: 'cancelled',
    })
  })

  it('writes a report that stands alone, keeps text as text and names the time apart', () => {
    const page = evaluationReport(evaluated.evaluation)
    expect(page.match(/<svg/g)).toHaveLength(2)
    expect(page.match(/One visit/g)).toHaveLength(3)
    expect(page).not.toMatch(/<b>trial|<script|https?:|\b(src|href)=|NaN|Infinity|undefined/)
  })
})

describe("the station's own people", () => {
  it('are probed on their last day, or else on the end of their only visit', async () => {
    const visits = (label: string, days: string[]) =>
      participantOfVisits(
        label,
        days.map((day, take) => source(label, day, 20, take)),
      )
    const sizes = ({ enroll, probe }: ReturnType<typeof visits>) => [enroll.length, probe.length]
    expect(sizes(visits('a', ['1', '2', '3', '3']))).toEqual([2, 2])
    expect(sizes(visits('a', ['1', '1', '1', '1', '1']))).toEqual([3, 2])
    const { enroll, probe } = visits('a', ['1'])
    const whole = source('a', '1', 20).read().recording.channels[0].microvolts
    const [early, late] = [await enroll[0].read(), await probe[0].read()].map(
      ({ recording }) => recording.channels[0].microvolts,
    )
    expect([early, late]).toEqual([whole.subarray(0, 3000), whole.subarray(3000)])
    const apart = async (days: string[]) =>
      (await evaluate('', [visits('a', ['1', '1', '2']), visits('b', days)], OPTIONS)).evaluation.timeApart
    expect([await apart(['1', '1', '2']), await apart(['1', '1', '1'])]).toEqual(['different-days', 'mixed'])
  })
})
