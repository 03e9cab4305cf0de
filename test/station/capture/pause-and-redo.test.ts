import { afterEach, beforeEach, expect, it } from 'vitest'
import type { Cue } from '@shared/protocols/cue'
import { THOUGHT_TASKS } from '@shared/tasks'
import { Subject } from './subject'

let subject: Subject
beforeEach(async () => void (subject = await Subject.seat()))
afterEach(() => subject.desk.close())

/** Does `work` at the first cue that passes `test`, and presses Ready at every other. */
function once(test: (cue: Cue) => boolean, work: () => void) {
  let isDone = false
  subject.onCue = (cue) => {
    if (isDone || !test(cue)) return subject.act(cue, 'ready')
    isDone = true
    work()
  }
}
const paused = () => subject.desk.captureWhen(({ phase }) => phase === 'paused')
const recording = (task: string) => (cue: Cue) => cue.phase === 'record' && cue.task === task

it('drops the trial under way at a pause, records nothing meanwhile, and begins it again with a new prompt', async () => {
  once(recording('math'), () => subject.captures.pause())
  await subject.enroll()
  expect(await paused()).toMatchObject({ pausedBy: 'operator', canRedo: 1 })
  await subject.desk.call('capture.pause')
  await subject.pass(30)
  expect(subject.captures.state!.trials.map(({ state }) => state).slice(0, 2)).toEqual(['kept', 'waiting'])
  expect([subject.cues.at(-1)!.title, subject.captures.busy]).toEqual(['Paused', false])

  await subject.desk.call('capture.resume')
  expect(await subject.desk.captureWhen()).toMatchObject({ phase: 'done', canPause: false, canRedo: null })
  const [first, second] = subject.cues.filter(recording('math'))
  expect(second.stimulus).not.toEqual(first.stimulus)
  expect(await subject.storedTasks()).toEqual(THOUGHT_TASKS)
  await expect(subject.desk.call('capture.pause')).rejects.toThrow('nothing to pause')
})

it('redoes the last kept trial and no other, also from a pause', async () => {
  once(recording('rotation'), () => subject.captures.pause())
  await subject.enroll()
  await paused()
  await expect(subject.desk.call('capture.redo', { trial: 1 })).rejects.toMatchObject({ code: 'bad-input' })
  await subject.desk.call('capture.redo', { trial: 2 })
  const { trials } = await subject.desk.captureWhen()
  expect(trials.map(({ retakes }) => retakes.length)).toEqual([0, 1, 0, 0, 0])
  expect(subject.recordedTasks).toEqual(['baseline', 'math', 'rotation', 'math', 'rotation', 'letter', 'counting'])
  expect(await subject.storedTasks()).toEqual(THOUGHT_TASKS)
})

it('redoes the final trial while the subject is being thanked', async () => {
  once(
    ({ phase }) => phase === 'done',
    () => subject.captures.redo(5),
  )
  await subject.enroll()
  await subject.desk.captureWhen()
  expect(subject.recordedTasks).toEqual([...THOUGHT_TASKS, 'counting'])
  expect(await subject.storedTasks()).toEqual(THOUGHT_TASKS)
})

it('stores nothing when cancelled during a pause', async () => {
  once(recording('math'), () => subject.captures.pause())
  await subject.enroll()
  await paused()
  await subject.desk.call('capture.close')
  await subject.desk.call('capture.resume')
  await subject.pass(90)
  expect(await subject.desk.call('capture.state')).toEqual({ capture: null, cue: null })
  expect(await (await subject.desk.workspace()).registry.people.count()).toBe(0)
})

it('pauses a verification only until its first trial begins, and redoes none of it', async () => {
  await subject.enroll()
  await subject.desk.captureWhen()
  once(
    ({ phase }) => phase === 'instruct',
    () => subject.captures.pause(),
  )
  subject.cues.length = 0
  await subject.desk.call('verify.start', { id: 'p1' })
  await paused()

  const refusals: string[] = []
  let hasBegun = false
  const stop = subject.desk.station.subscribe((event) => {
    hasBegun ||= subject.recordedTasks.length > 0
    if (!hasBegun || !subject.captures.isRunning || !['stage.cue', 'capture.state'].includes(event)) return
    for (const interrupt of [() => subject.captures.pause(), () => subject.captures.redo(1)]) {
      try {
        interrupt()
        refusals.push('allowed')
      } catch (error) {
        refusals.push(error.message.split(/[,;]/)[0])
      }
    }
  })
  await subject.desk.call('capture.resume')
  const { decision } = await subject.desk.captureWhen()
  stop()
  expect(new Set(refusals)).toEqual(
    new Set(['A verification cannot be paused once its first trial has begun', 'Every trial of a verification counts']),
  )
  expect(decision).toMatchObject({ outcome: 'accept', trials: subject.recordedTasks.length })
})
