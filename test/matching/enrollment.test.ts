import { describe, expect, it } from 'vitest'
import { simulateRecording } from '@main/devices'
import { describeForEnrollment, describeProbe, makeEnrollment, type Signal } from '@main/matching'
import { fusion } from '@main/methods/fusion'

const electrodes = ['C3', 'C4', 'O1', 'O2']
const { setup } = fusion.setUp(electrodes, 250)
const KEY = new Uint8Array(32)

const signalOf = (seconds: number): Signal => ({
  recording: simulateRecording({ person: 'a', task: 'baseline', seconds, electrodes }),
  task: 'baseline',
  visit: 'first',
})

function trialOf(signal: Signal) {
  const description = describeForEnrollment(fusion, setup, signal)
  if (!description.usable) throw new Error(description.reason)
  return description.trial
}

describe('describing', () => {
  it('keeps the good part of a long recording, and counts the rest as refused', () => {
    const signal = signalOf(40)
    signal.recording.channels[1].microvolts.fill(0, 0, 20 * 250)
    const { usable, keptSeconds, refusedSeconds } = describeForEnrollment(fusion, setup, signal)
    expect([usable, keptSeconds + refusedSeconds]).toEqual([true, 40])
    expect(refusedSeconds).toBeGreaterThanOrEqual(20)
    expect(keptSeconds).toBeGreaterThanOrEqual(12)
  })

  it('refuses two flat electrodes of four, two missing ones and a short probe, each with its cause', () => {
    const flat = signalOf(10)
    flat.recording.channels[2].microvolts.fill(3)
    expect(describeProbe(fusion, setup, flat)).toMatchObject({ usable: true, trial: { leftOut: ['O1'] } })
    flat.recording.channels[1].microvolts.fill(3)
    expect(describeProbe(fusion, setup, flat)).toMatchObject({ usable: false, reason: expect.stringContaining('O1') })
    flat.recording.channels.splice(2)
    expect(() => describeProbe(fusion, setup, flat)).toThrow(/no O1, O2/)
    expect(describeProbe(fusion, setup, signalOf(3))).toMatchObject({
      usable: false,
      reason: expect.stringMatching(/Too little/),
    })
  })
})

describe('an enrollment', () => {
  it('bounds the rows that it keeps for fitting, and keeps some of every visit', () => {
    const trial = trialOf(signalOf(60))
    const trials = [...Array.from({ length: 10 }, () => trial), { ...trial, visit: 'second' }]
    const { enrollment, rows } = makeEnrollment(fusion, setup, trials, KEY)
    expect(enrollment.visits).toBe(2)
    expect(rows.length).toBeLessThanOrEqual(24)
    expect(rows.filter(({ visit }) => visit === 'second')).toHaveLength(6)
  })

  it('refuses too little signal, and tasks that the method cannot use', () => {
    expect(() => makeEnrollment(fusion, setup, [trialOf(signalOf(6))], KEY)).toThrow(/too little clean signal/)
    expect(() => makeEnrollment(fusion, setup, [], KEY)).toThrow(/too little clean signal/)
    expect(() => makeEnrollment(fusion, setup, [{ ...trialOf(signalOf(30)), task: 'picture' }], KEY)).toThrow(/tasks/)
  })
})
