import { describe, expect, it } from 'vitest'
import { simulateRecording } from '@main/devices'
import { describeForEnrollment, Gallery, makeEnrollment, MODEL_VERSION, RowsNeeded } from '@main/matching'
import { methodById } from '@main/methods'
import type { Method } from '@main/methods/method'
import { decode, encode } from '@main/registry/encoding'

const ELECTRODES = ['C3', 'C4', 'P3', 'P4', 'O1', 'O2']
const IDS = ['a', 'b', 'c', 'd', 'e', 'f', 'g']
const KEY = new Uint8Array(32)
const fusion = methodById('fusion')

const setupOf = (method: Method) => method.setUp(ELECTRODES, 250).setup

function trialOf(method: Method, person: string, visit: string, seconds: number, leftOut: string[] = []) {
  const recording = simulateRecording({ person, visit, task: 'math', seconds, electrodes: ELECTRODES })
  const description = describeForEnrollment(method, setupOf(method), { recording, task: 'math', visit, leftOut })
  if (!description.usable) throw new Error(description.reason)
  return description.trial
}

/** A fitted gallery, and its copy from storage, which has been given nobody's rows. */
function savedAndRestored(method: Method, lacking: Record<string, string[]> = {}) {
  const setup = setupOf(method)
  const [fitted, restored] = [new Gallery(method, setup), new Gallery(method, setup)]
  const made = IDS.map((id) => makeEnrollment(method, setup, [trialOf(method, id, '1', 40, lacking[id])], KEY))
  IDS.forEach((id, since) => fitted.set({ id, since, enrollment: made[since].enrollment }, made[since].rows))
  fitted.warmUp()
  const saved = decode<ReturnType<Gallery['save']>>(encode(fitted.save()))
  for (const member of saved.members) restored.set(member)
  restored.restoreModel(saved)
  const supplyRows = () => restored.wantedRows().forEach((id) => restored.supplyRows(id, made[IDS.indexOf(id)].rows))
  return { fitted, restored, supplyRows }
}

function expectSameAnswers(a: Gallery, b: Gallery, probe: ReturnType<typeof trialOf>[]) {
  const scores = b.scoreEveryone(probe)
  a.scoreEveryone(probe).forEach(({ score }, at) => expect(scores[at].score).toBeCloseTo(score, 9))
  const basis = a.basis('a', probe)!
  expect(b.thresholds(0.01, 'identify', basis)).toEqual(a.thresholds(0.01, 'identify', basis))
  expect(b.errorRates(0.05)).toEqual(a.errorRates(0.05))
}

describe('a restored gallery', () => {
  it("answers as the fitted one does without anyone's rows, also for a template that lacks an electrode", () => {
    const { fitted, restored } = savedAndRestored(fusion, { c: ['P4'] })
    expectSameAnswers(fitted, restored, [trialOf(fusion, 'a', '2', 10), trialOf(fusion, 'a', '3', 10)])
    expect([fitted.hasUnsavedWork, restored.hasUnsavedWork]).toEqual([false, false])
  })

  it('asks for the rows when a probe lacks an electrode for the first time', () => {
    const { fitted, restored, supplyRows } = savedAndRestored(fusion)
    const probe = [trialOf(fusion, 'a', '2', 10, ['O1'])]
    expect(() => restored.scoreEveryone(probe)).toThrow(RowsNeeded)
    supplyRows()
    expectSameAnswers(fitted, restored, probe)
    expect(restored.hasUnsavedWork).toBe(true)
  })

  it('fits again, and saves nothing of the old model, once someone of the cohort has left', () => {
    const { fitted, restored, supplyRows } = savedAndRestored(fusion)
    for (const gallery of [fitted, restored]) gallery.remove('g')
    expect(restored.save().model).toBeNull()
    expect(() => restored.thresholds(0.01)).toThrow(RowsNeeded)
    supplyRows()
    expectSameAnswers(fitted, restored, [trialOf(fusion, 'a', '2', 10)])
  })

  it('keeps the calibration of a method that cannot save its matcher', () => {
    const method = methodById('two-stage')
    const { fitted, restored, supplyRows } = savedAndRestored(method)
    expect(restored.errorRates(0.05)).toEqual(fitted.errorRates(0.05))
    supplyRows()
    expectSameAnswers(fitted, restored, [trialOf(method, 'a', '2', 10)])
  })
})

it('has a new MODEL_VERSION whenever fitting or scoring changes', () => {
  const { fitted } = savedAndRestored(fusion)
  const score = fitted.score('a', [trialOf(fusion, 'a', '2', 10)])
  const figures = [score, fitted.thresholds(0.01).accept, fitted.genuineQuantile(0.5, 1)!]
  expect([MODEL_VERSION, ...figures.map((value) => value.toFixed(4))]).toEqual([1, '0.1898', '0.1744', '0.1401'])
})

it('gives one template whether visits are added one by one or all at once', () => {
  const setup = setupOf(fusion)
  const visits = Array.from({ length: 27 }, (_, at) => trialOf(fusion, 'a', `${at}`, 20, at < 26 ? ['P4'] : []))
  let added = makeEnrollment(fusion, setup, visits.slice(0, 1), KEY)
  for (let count = 2; count <= visits.length; count++) {
    added = makeEnrollment(fusion, setup, [visits[count - 1]], KEY, added)
    const whole = makeEnrollment(fusion, setup, visits.slice(0, count), KEY)
    expect(added.enrollment).toEqual(whole.enrollment)
    expect(added.rows).toHaveLength(whole.rows.length)
    expect(added.rows.at(-1)!.visit).toBe(`${count - 1}`)
  }
})
