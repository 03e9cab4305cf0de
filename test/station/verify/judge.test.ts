import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest'
import { Gallery } from '@main/matching'
import { Random } from '@main/signal/random'
import { pickElectrodes } from '@main/signal/recording'
import { resampleRecording } from '@main/signal/resample'
import { openClaim } from '@main/station/verify/claim'
import { judge } from '@main/station/verify/judge'
import { TestStation } from '../../support/station'
import { DISGUISES, tenSecondsOf } from './disguises'
import { ELECTRODES, SIX_PEOPLE, enrollPeople, signalOf } from '../simulated'

const folder = mkdtempSync(join(tmpdir(), 'thoughtprint-judge-'))
const enrolledSignal = signalOf('p1', 60)
let copies = 0
let desk: TestStation

beforeAll(async () => {
  const original = await TestStation.open({ store: join(folder, 'original') })
  await original.enroll('p1', [enrolledSignal])
  await enrollPeople(original, SIX_PEOPLE.slice(1))
  await original.close()
})
beforeEach(async () => {
  const store = join(folder, String(copies++))
  cpSync(join(folder, 'original'), store, { recursive: true })
  desk = await TestStation.open({ store })
})
afterEach(async () => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  await desk.close()
})
afterAll(() => rmSync(folder, { recursive: true }))

const outcome = async (id: string | null, wearer: string, pin?: string) =>
  (await desk.decide(id, signalOf(wearer), { pin })).outcome

async function repeat(count: number, attempt: () => Promise<string>) {
  const outcomes = []
  while (outcomes.length < count) outcomes.push(await attempt())
  return outcomes
}

function flatSignal() {
  const recording = signalOf('p1')
  for (const channel of recording.channels.slice(0, 2)) channel.microvolts.fill(0)
  return recording
}

/** Puts every trial but the last in doubt, and leaves that one to the real thresholds. */
function doubtEveryone() {
  const thresholds = Gallery.prototype.thresholds
  vi.spyOn(Gallery.prototype, 'thresholds').mockImplementation(function (this: Gallery, ...question) {
    return { ...thresholds.apply(this, question), accept: 1e6, reject: -1e6 }
  })
}

describe('decisions', () => {
  it('accepts the person at another rate, rejects another, and records both with their source', async () => {
    expect(await desk.decide('p1', resampleRecording(signalOf('p1'), 512))).toMatchObject({ outcome: 'accept' })
    expect(await outcome('p1', 'p2')).toBe('reject')
    const { history } = await desk.call('people.detail', { id: 'p1' })
    expect(history).toMatchObject([
      { outcome: 'reject', source: 'file' },
      { outcome: 'accept', source: 'file' },
    ])
    const { registry } = await desk.workspace()
    expect(await registry.audit.list({ action: 'decision' })).toHaveLength(2)
    const kept = (await registry.recordings.list()).items.filter(({ purpose }) => purpose === 'verification')
    expect(kept.map(({ rateHz }) => rateHz)).toEqual([512])
  })

  it('settles a doubt on the next 10 s, or by the single-trial threshold where there are none', async () => {
    doubtEveryone()
    expect(await desk.decide('p1', signalOf('p1', 20))).toMatchObject({ outcome: 'accept', stage: 2 })
    expect(await desk.decide('p1', signalOf('p2', 20))).toMatchObject({ outcome: 'reject', stage: 2 })
    expect(await desk.decide('p1', signalOf('p1', 19))).toMatchObject({ outcome: 'accept', stage: 1 })
  })

  it('goes on to as many trials as are set, and shows the evidence of each', async () => {
    doubtEveryone()
    const six = await desk.decide('p1', signalOf('p1', 80))
    expect(six).toMatchObject({ outcome: 'accept', stage: 2, trials: 6, evidence: { length: 6 } })
    expect(six.evidence[5]).toEqual({
      score: six.score,
      accept: six.thresholds!.deciding,
      reject: six.thresholds!.deciding,
    })
    expect(await desk.decide('p1', signalOf('p1', 35))).toMatchObject({ trials: 3, evidence: { length: 3 } })
    for (const trials of [1, 4]) {
      await desk.call('settings.update', { changes: { trials } })
      expect(await desk.decide('p1', signalOf('p2', 80))).toMatchObject({
        outcome: 'reject',
        trials,
        stage: Math.min(2, trials),
      })
    }
  })

  it('passes over a spoiled further trial, but not three in a row, nor all that follow the first', async () => {
    doubtEveryone()
    const spoiled = (pieces: string) => {
      const recording = signalOf('p1', 10 * pieces.length)
      const length = 10 * recording.rateHz
      for (const { index } of pieces.matchAll(/x/g)) {
        for (const { microvolts } of recording.channels) microvolts.fill(0, index * length, (index + 1) * length)
      }
      return desk.decide('p1', recording)
    }
    expect(await spoiled('.xx.x')).toMatchObject({ outcome: 'accept', trials: 2 })
    expect(await spoiled('..xxx.')).toMatchObject({ outcome: 'retake', trials: null })
    expect(await spoiled('.x')).toMatchObject({ outcome: 'retake' })
  })

  it('shows no growing evidence for someone who has a PIN', async () => {
    doubtEveryone()
    await desk.call('people.setPin', { id: 'p1', pin: '4711' })
    const workspace = await desk.workspace()
    const shown = async (id: string | null, wearer: string) => {
      const claim = await openClaim(workspace, { id, pin: '4711', source: 'live', electrodes: ELECTRODES })
      const next = async () => ({ recording: signalOf(wearer, 10), task: 'baseline' as const })
      const lengths: number[] = []
      await judge(workspace, claim, { first: next, second: next, inDoubt: ({ length }) => lengths.push(length) })
      return lengths.join('')
    }
    expect([await shown('p1', 'p1'), await shown(null, 'p1'), await shown('p2', 'p2')]).toEqual([
      '00000',
      '00000',
      '12345',
    ])
  })

  it('identifies, and answers nobody once that person is erased', async () => {
    const found = await desk.decide(null, signalOf('p3'))
    expect(found).toMatchObject({ outcome: 'accept', id: 'p3', errorRates: { people: 6 } })
    expect(found.candidates[0].id).toBe('p3')
    await desk.call('people.erase', { id: 'p3' })
    const lost = await desk.decide(null, signalOf('p3'))
    expect(lost).toMatchObject({ outcome: 'reject', id: null, errorRates: { people: 5 } })
    expect(lost.candidates.map(({ id }) => id)).not.toContain('p3')
  })

  it('does not answer a bare nobody when most people could not be compared', async () => {
    await desk.enroll('narrow', [pickElectrodes(signalOf('narrow', 60), ['O1', 'O2'])])
    const { reason } = await desk.decide(null, pickElectrodes(signalOf('p1'), ['O1', 'O2']))
    expect(reason).toMatch(/^6 of the people .* no C3, C4/)
    expect((await desk.decide(null, flatSignal())).outcome).toBe('retake')
  })

  it('never accepts on a fault', async () => {
    expect(await desk.decide('p1', flatSignal())).toMatchObject({
      outcome: 'retake',
      reason: expect.stringContaining('C3'),
    })
    await expect(desk.decide('p1', signalOf('p1', 9))).rejects.toMatchObject({ code: 'too-little-signal' })
    await expect(desk.decide('nobody', signalOf('p1'))).rejects.toMatchObject({ code: 'unknown-person' })
    for (const id of ['p1', null]) {
      await expect(desk.decide(id, pickElectrodes(signalOf('p1'), ['C3', 'C4']))).rejects.toThrow('no O1, O2')
    }
  })

  it('takes only live signal when so set', async () => {
    await desk.call('settings.update', { changes: { liveOnly: true } })
    for (const id of ['p1', null]) await expect(outcome(id, 'p1')).rejects.toMatchObject({ code: 'forbidden' })
    expect((await desk.decide('p1', signalOf('p1'), { source: 'live' })).outcome).toBe('accept')
  })

  it('needs the PIN too, in a claim and in identification, and does not say which factor failed', async () => {
    await desk.call('people.setPin', { id: 'p1', pin: '4711' })
    await expect(outcome('p1', 'p1')).rejects.toThrow('has a PIN')
    const wrongPin = await desk.decide('p1', signalOf('p1'), { pin: '4712' })
    expect(wrongPin.outcome).toBe('reject')
    expect(await desk.decide('p1', signalOf('p2'), { pin: '4711' })).toEqual(wrongPin)
    expect(await desk.decide(null, signalOf('p1'))).toMatchObject({ outcome: 'reject', score: null, candidates: [] })
    expect((await desk.decide(null, signalOf('p2'))).candidates.map(({ id }) => id)).not.toContain('p1')
    expect([await outcome('p1', 'p1', '4711'), await outcome(null, 'p1', '4711')]).toEqual(['accept', 'accept'])
  })
})

describe('lockout', () => {
  it('holds after five rejections, across a restart and against identification, then grows', async () => {
    vi.useFakeTimers({ toFake: ['Date'] })
    expect(await repeat(6, () => outcome('p1', 'p2'))).toEqual([...Array(5).fill('reject'), 'locked'])
    await desk.close()
    desk = await TestStation.open({ store: desk.store })
    expect(await desk.decide('p1', signalOf('p1'))).toMatchObject({ outcome: 'locked', retryAfterSeconds: 30 })
    expect(await desk.decide(null, signalOf('p1'))).toMatchObject({ outcome: 'locked', id: null, candidates: [] })
    expect(await outcome('p2', 'p2')).toBe('accept')
    await desk.call('people.erase', { id: 'p6' })
    const { candidates } = await desk.decide(null, signalOf('p3'))
    expect(candidates.map(({ id }) => id).sort()).toEqual(['p2', 'p3', 'p4', 'p5'])

    vi.advanceTimersByTime(30_000)
    expect(await outcome('p1', 'p2')).toBe('reject')
    expect((await desk.decide('p1', signalOf('p1'))).retryAfterSeconds).toBe(60)
    vi.advanceTimersByTime(60_000)
    expect([await outcome('p1', 'p1'), ...(await repeat(2, () => outcome('p1', 'p2')))]).toEqual([
      'accept',
      'reject',
      'reject',
    ])
  })

  it.each(['p1', null])('ends endless retakes under the claim %s', async (id) => {
    const outcomes = await repeat(11, async () => (await desk.decide(id, flatSignal())).outcome)
    expect(outcomes).toEqual([...Array(10).fill('retake'), 'locked'])
  })

  it('counts failed identifications against the person whom they came nearest to', async () => {
    await desk.call('people.erase', { id: 'p6' })
    const probe = signalOf('p6')
    const outcomes = await repeat(6, async () => (await desk.decide(null, probe)).outcome)
    expect(outcomes).toEqual([...Array(5).fill('reject'), 'locked'])
  })

  it('counts an attempt that is abandoned in doubt', async () => {
    doubtEveryone()
    const workspace = await desk.workspace()
    const claim = await openClaim(workspace, { id: 'p1', source: 'live', electrodes: ELECTRODES })
    const probes = {
      first: async () => ({ recording: signalOf('p2', 10), task: 'baseline' as const }),
      second: () => Promise.reject(new Error('walked away')),
    }
    for (let count = 0; count < 5; count++) await expect(judge(workspace, claim, probes)).rejects.toThrow('walked away')
    expect(await outcome('p1', 'p1')).toBe('locked')
    expect(await workspace.registry.audit.list({ action: 'second-trial' })).toHaveLength(5)
  })

  it('gives attempts made at once no more tries', async () => {
    const outcomes = await Promise.all(Array.from({ length: 8 }, () => outcome('p1', 'p2')))
    expect(outcomes.sort()).toEqual([...Array(3).fill('locked'), ...Array(5).fill('reject')])
  })
})

describe('replay', () => {
  const REPLAYED = { outcome: 'reject', reason: expect.stringContaining('replay') }

  it('refuses enrolled signal in disguise', async () => {
    const random = new Random(1)
    const copy = DISGUISES.resampled(tenSecondsOf(enrolledSignal, random), random)
    expect(await desk.decide('p1', copy)).toMatchObject(REPLAYED)
    expect(await desk.decide(null, copy)).toMatchObject(REPLAYED)
  })

  it('accepts a probe once, even at two desks at once and with no recording kept', async () => {
    await desk.call('settings.update', { changes: { verificationKeepHours: 0 } })
    const other = await TestStation.open({ store: desk.store })
    const probe = signalOf('p1', 10)
    const decisions = await Promise.all([desk, other].map((each) => each.decide('p1', probe)))
    await other.close()
    expect(decisions.map(({ outcome }) => outcome).sort()).toEqual(['accept', 'reject'])
    expect(await desk.decide('p1', probe)).toMatchObject(REPLAYED)
    expect((await (await desk.workspace()).registry.recordings.list()).items).toHaveLength(6)
  })

  it("refuses one person's enrolled signal under the claim of someone who resembles them", async () => {
    await desk.enroll('twin', [signalOf('p1', 60)])
    // A twin raises the thresholds, and only the replay check is on trial here.
    vi.spyOn(Gallery.prototype, 'thresholds').mockReturnValue({ accept: 0, reject: 0, single: 0, pooled: 0 })
    expect(await desk.decide('twin', tenSecondsOf(enrolledSignal, new Random(2)))).toMatchObject(REPLAYED)
  })
})

describe('an identification that needs a PIN', () => {
  const ask = (probe = signalOf('p1', 10)) => desk.decide(null, probe)
  const enter = (pin: string) => desk.call('attempt.enterPin', { pin })
  const NOT_WAITING = 'no longer waiting'

  beforeEach(() => desk.call('people.setPin', { id: 'p1', pin: '4711' }))

  it('names nobody until the right PIN comes, and takes one try', async () => {
    const request = await ask()
    expect(request).toMatchObject({ outcome: 'reject', cause: 'pin-needed', id: null, score: null, candidates: [] })
    expect(await desk.call('attempt.last')).toMatchObject({ id: null })
    const [wrong, second] = await Promise.allSettled([enter('4712'), enter('4711')])
    expect(wrong).toMatchObject({ value: { outcome: 'reject', cause: 'pin-or-signal', id: null, score: null } })
    expect(second).toMatchObject({ reason: { code: 'bad-input' } })
    await ask()
    expect(await enter('4711')).toMatchObject({ outcome: 'accept', cause: null, id: 'p1', trials: 1 })
  })

  it('does not tell whether the signal matched, before the PIN or after it', async () => {
    const matching = [await ask(), await enter('4712')]
    vi.spyOn(Gallery.prototype, 'thresholds').mockReturnValue({ accept: 1e6, reject: 1e6, single: 1e6, pooled: 1e6 })
    expect([await ask(), await enter('4711')]).toEqual(matching)
  })

  it('counts a wrong PIN and an abandoned one as one rejection each', async () => {
    for (let count = 0; count < 5; count++) {
      expect((await ask()).cause).toBe('pin-needed')
      if (count % 2 === 0) await enter('0000')
    }
    expect(await ask()).toMatchObject({ outcome: 'locked', id: null })
    await expect(enter('4711')).rejects.toThrow(NOT_WAITING)
  })

  it('accepts the right PIN at the fifth try, and ends the wait that the request began', async () => {
    for (let count = 0; count < 5; count++) await ask()
    expect((await enter('4711')).outcome).toBe('accept')
    expect((await desk.call('people.detail', { id: 'p1' })).lockedSeconds).toBe(0)
  })

  it('still refuses a replay, and does not offer it as a visit', async () => {
    await ask(tenSecondsOf(enrolledSignal, new Random(3)))
    expect(await enter('4711')).toMatchObject({ outcome: 'reject', cause: 'replay', id: null })
    expect(await desk.call('attempt.last')).toBeNull()
  })

  it('stops waiting after two minutes, when dismissed, and at the next attempt', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true })
    const endings = [
      () => vi.advanceTimersByTime(120_000),
      () => desk.call('attempt.discard'),
      () => outcome('p2', 'p2'),
    ]
    for (const end of endings) {
      expect((await ask()).cause).toBe('pin-needed')
      await end()
      await expect(enter('4711')).rejects.toThrow(NOT_WAITING)
    }
  })

  it('does not accept someone whom another desk has erased meanwhile', async () => {
    await ask()
    const other = await TestStation.open({ store: desk.store })
    await other.call('people.erase', { id: 'p1' })
    await other.close()
    await expect(enter('4711')).rejects.toMatchObject({ code: 'unknown-person' })
  })
})
