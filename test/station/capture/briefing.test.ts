import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import type { TraceBlock } from '@shared/contract/signal'
import { PROTOCOLS } from '@shared/protocols/protocols'
import { PRACTISED_PACE, protocolSeconds } from '@shared/protocols/timing'
import { THOUGHT_TASKS } from '@shared/tasks'
import { PASSPHRASE } from '../../support/station'
import { Subject } from './subject'

let subject: Subject
beforeEach(async () => void (subject = await Subject.seat()))
afterEach(() => subject.desk.close())

const cueWhen = (test: (cue) => boolean) => vi.waitUntil(() => subject.cues.findLast(test), { timeout: 60_000 })

it('waits at the welcome, lets the idle lock run meanwhile, and sends signal only for the blink and the jaw', async () => {
  const traces: { title: string; block: TraceBlock }[] = []
  subject.desk.station.subscribe((event, block) => {
    if (event === 'stage.traces') traces.push({ title: subject.cues.at(-1)!.texts.title, block: block as TraceBlock })
  })
  subject.onCue = () => {}
  await subject.enroll()
  const welcome = await cueWhen(({ phase }) => phase === 'introduce')
  await subject.desk.call('stage.act', { cue: welcome.id, action: 'practice' })
  await subject.desk.call('stage.act', { cue: welcome.id + 1, action: 'ready' })
  await subject.pass(40)
  expect([subject.cues.at(-1), subject.captures.busy, traces]).toEqual([welcome, false, []])

  subject.onCue = (cue) =>
    void subject.pass(1).then(
      () => subject.act(cue, 'ready'),
      () => {},
    )
  await subject.desk.call('stage.act', { cue: welcome.id, action: 'ready' })
  await cueWhen(({ trial }) => trial?.number === 2)
  expect(subject.cues.flatMap(({ stimulus }) => stimulus.electrodes ?? [])).toEqual(['Fp1', 'C3', 'Fp1', 'C3'])
  expect(new Set(traces.map(({ title }) => title))).toEqual(new Set(['intro.blinkTitle', 'intro.jawTitle']))
  expect(traces[0].block.channels.map((channel) => channel.some((microvolts) => microvolts !== 0))).toEqual([
    true,
    true,
  ])
})

it('explains each task once, keeps no practice, and runs repeats without waiting', async () => {
  let practised = false
  subject.onCue = (cue) => {
    const practises = cue.task === 'math' && cue.phase === 'instruct' && !practised
    practised ||= practises
    subject.act(cue, practises ? 'practice' : 'ready')
  }
  await subject.enroll({ protocol: 'thought' })
  expect((await subject.desk.captureWhen()).problem).toBeNull()
  const waiting = subject.cues.filter(({ phase, seconds }) => phase === 'instruct' && seconds === null)
  expect(waiting.map(({ texts }) => texts.note)).toEqual([
    'tasks.baseline.example',
    'tasks.math.example',
    'stage.practiceGood',
    'tasks.rotation.example',
    'tasks.letter.example',
    'tasks.counting.example',
  ])
  expect(subject.cues.filter(({ phase, practice }) => phase === 'record' && practice)).toHaveLength(1)
  expect(await subject.storedTasks()).toEqual([...THOUGHT_TASKS, ...THOUGHT_TASKS])
})

it('takes someone who knows the tasks through Standard in 3 minutes of cues, and opens only closed eyes', async () => {
  subject.onCue = (cue) => subject.act(cue, cue.phase === 'introduce' ? 'skip' : 'ready')
  await subject.enroll({ protocol: 'standard' })
  expect((await subject.desk.captureWhen()).enrollment).toMatchObject({ visits: 1 })
  const cues = subject.cues.filter(({ phase }) => phase !== 'wait' && phase !== 'done')
  const seconds = cues
    .map(({ phase, seconds }) =>
      phase === 'study' ? PRACTISED_PACE.studySeconds : (seconds ?? PRACTISED_PACE.readySeconds),
    )
    .reduce((sum, each) => sum + each)
  expect(seconds).toBe(protocolSeconds(PROTOCOLS.standard))
  expect(seconds).toBeLessThanOrEqual(180)
  const beforeOpening = cues.filter((_, at) => cues[at + 1]?.instruction.includes('Open your eyes'))
  expect(beforeOpening).toMatchObject([{ phase: 'record', task: 'eyes-closed' }])
})

it('waits for nobody unless asked to, and calls the break a break', async () => {
  subject.onCue = () => {}
  await subject.enroll({ protocol: 'rest', interactive: undefined })
  expect((await subject.desk.captureWhen()).phase).toBe('done')
  expect(new Set(subject.cues.map(({ phase }) => phase).filter((phase) => phase !== 'wait'))).toEqual(
    new Set(['instruct', 'record', 'rest', 'done']),
  )
  expect(subject.cues.filter(({ phase }) => phase === 'rest').slice(0, 2)).toMatchObject([
    { title: 'Break', instruction: 'Blink now if you need to.' },
    { title: 'Break', instruction: 'Open your eyes.' },
  ])
})

it('keeps the language and what was explained through a lock, and verifies in that language', async () => {
  subject.onCue = (cue) => cue.task !== 'rotation' && subject.act(cue, 'ready')
  await subject.enroll({ language: 'ar' })
  await cueWhen(({ task }) => task === 'rotation')
  await subject.desk.call('session.lock')
  subject.cues.length = 0
  await subject.desk.call('session.unlock', { passphrase: PASSPHRASE })
  subject.onCue = (cue) => subject.act(cue, 'ready')
  await subject.wearCap()
  await subject.desk.call('capture.resume')
  expect((await subject.desk.captureWhen()).phase).toBe('done')
  expect(subject.cues.filter(({ seconds, actions }) => actions && !seconds).map(({ task }) => task)).toEqual(
    THOUGHT_TASKS.slice(2),
  )

  const enrolling = subject.cues.length
  await subject.desk.call('verify.start', { id: 'p1' })
  expect((await subject.desk.captureWhen()).decision).toMatchObject({ outcome: 'accept' })
  expect(new Set(subject.cues.map(({ language }) => language))).toEqual(new Set(['ar']))
  expect(subject.cues.slice(enrolling).find(({ phase }) => phase === 'record')).toMatchObject({ title: 'Baseline' })
  expect(await subject.desk.call('consent.text', { id: 'p1' })).toMatchObject({ language: 'ar' })

  // The language of an identification must not tell who is expected.
  await subject.desk.call('verify.start', { id: null })
  await subject.desk.captureWhen()
  expect(subject.cues.at(-1)!.language).toBe('en')
})

it("enrolls with a site's own protocol, and with Pictures where the site's method is another", async () => {
  const steps = [{ task: 'counting', repeats: 2 }, { task: 'baseline' }] as const
  await subject.desk.call('settings.update', {
    changes: { protocols: [{ name: 'Short', steps: [...steps], rounds: 2 }] },
  })
  await expect(subject.enroll({ protocol: 'Long' })).rejects.toMatchObject({
    code: 'bad-input',
    message: expect.stringContaining('Short'),
  })
  await subject.enroll({ protocol: 'Short' })
  await subject.desk.captureWhen()
  expect(await subject.storedTasks()).toEqual(['counting', 'counting', 'baseline', 'counting', 'counting', 'baseline'])

  const pictures = { protocol: 'pictures', method: 'picture-gamma' } as const
  await expect(subject.enroll({ ...pictures, addVisit: true })).rejects.toThrow('keeps that method')
  subject.onCue = (cue) => {
    subject.captures.stage.noteShown(cue.id, Date.now(), 0)
    subject.act(cue, 'ready')
  }
  await subject.enroll({ ...pictures, id: 'second' })
  expect((await subject.desk.captureWhen()).enrollment).toMatchObject({ method: 'picture-gamma' })
  expect((await subject.desk.call('settings.get')).method).toBe('fusion')
  await subject.desk.call('verify.start', { id: 'second' })
  expect(await subject.desk.captureWhen()).toMatchObject({ problem: null, decision: { score: expect.any(Number) } })
})
