import { describe, expect, it } from 'vitest'
import { simulateRecording } from '@main/devices/simulator/simulate-recording'
import { methodById } from '@main/methods'
import { cleanStretches } from '@main/methods/clean-signal'
import { featureTable } from '@main/methods/feature-table'
import { chooseElectrodes } from '@main/methods/paper-setup'
import { crop, pickElectrodes } from '@main/signal/recording'
import { resampleRecording } from '@main/signal/resample'
import { mean } from '@main/signal/statistics'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { METHOD_FACTS } from '@shared/methods'
import { recordingOf, whiteNoise } from '../support/signals'

const KEY = new Uint8Array(32).fill(7)
const noiseOn = (electrodes, rateHz = 250, seconds = 10) =>
  recordingOf(Object.fromEntries(electrodes.map((name) => [name, whiteNoise(seconds * rateHz, name, 10)])), rateHz)

// Simulated people prove that the parts fit together, and say nothing about accuracy.
describe.each(['two-stage', 'thought-ldc', 'picture-gamma', 'mar-hash', 'single-ar'] as const)('%s', (id) => {
  const method = methodById(id)
  const task = METHOD_FACTS[id].tasks[0]
  const { setup } = method.setUp(DEFAULT_MONTAGE, 250)
  const described = (person, seconds, take) => {
    const recording = pickElectrodes(simulateRecording({ person, task, seconds, take }), setup.electrodes)
    return [
      {
        task,
        visit: '1',
        rows: method.describe({ recording: resampleRecording(recording, setup.rateHz), excluded: [] }, setup),
      },
    ]
  }

  it('scores people above their impostors, in a cohort and alone', () => {
    const people = ['a', 'b', 'c']
    const cohort = people.map((person) => described(person, 60, 0))
    const probes = people.map((person) => described(person, 10, 1))
    const templates = cohort.map((trials) => structuredClone(method.template(trials, setup, KEY)))
    const together = method.fit(cohort, setup)
    people.forEach((_, person) => {
      expect(probes[person][0].rows.length).toBeGreaterThanOrEqual(method.minimumRows.probe)
      for (const matcher of [together, method.fit([cohort[person]], setup)]) {
        const scores = probes.map((probe) => matcher.score(probe, [matcher.prepare(templates[person])])[0])
        expect(scores.every(Number.isFinite)).toBe(true)
        // A hash of four numbers cannot be relied on to rank everyone first.
        const impostors = scores.filter((_, other) => other !== person)
        expect(scores[person]).toBeGreaterThan(id === 'mar-hash' ? mean(impostors) : Math.max(...impostors))
      }
    })
  })

  it.each([
    [['Fp1'], 512],
    [['O1', 'O2'], 125],
    [['TP9', 'AF7', 'AF8', 'TP10'], 256],
    [['1', '2', '3'], 200.5],
  ])('runs on %j at %d Hz, and says that it departs from its paper', (electrodes, rateHz) => {
    const { names, rows, departures, setup } = featureTable(method, noiseOn(electrodes, rateHz))
    expect(new Set(names).size).toBe(rows[0].length)
    expect(departures.join(' ')).toMatch(/; the paper used/)
    const trials = [{ task, visit: '1', rows: [...rows, ...rows.map((row) => row.map((value) => 1.1 * value))] }]
    const matcher = method.fit([trials], setup)
    expect(matcher.score(trials, [matcher.prepare(method.template(trials, setup, KEY))]).every(Number.isFinite)).toBe(
      true,
    )
  })

  it('draws on no excluded sample', () => {
    const rowsWith = (artefact) => {
      const recording = noiseOn(setup.electrodes, setup.rateHz)
      const hole = { start: 4 * setup.rateHz, end: 6 * setup.rateHz }
      for (const { microvolts } of recording.channels) microvolts.fill(artefact, hole.start, hole.end)
      return method.describe({ recording, excluded: [hole] }, setup)
    }
    expect(rowsWith(1).length).toBeGreaterThanOrEqual(method.minimumRows.probe)
    expect(rowsWith(5000)).toEqual(rowsWith(1))
  })

  it('names a flat electrode, describes no flat signal, and stays finite on bridged electrodes', () => {
    const recording = noiseOn(DEFAULT_MONTAGE)
    for (const { microvolts } of recording.channels) microvolts.set(recording.channels[0].microvolts)
    expect(featureTable(method, recording).rows.every((row) => row.every(Number.isFinite))).toBe(true)
    recording.channels[5].microvolts.fill(12)
    expect(() => featureTable(method, recording)).toThrow(/flat throughout at P4;/)
    for (const { microvolts } of recording.channels) microvolts.fill(12)
    expect(method.describe({ recording: pickElectrodes(recording, setup.electrodes), excluded: [] }, setup)).toEqual([])
  })

  it('says so when there is too little signal', () => {
    expect(() => featureTable(method, crop(noiseOn(DEFAULT_MONTAGE), { start: 0, end: 50 }))).toThrow(
      /give a longer recording/,
    )
    expect(() => method.template([{ task, visit: '1', rows: [] }], setup, KEY)).toThrow(/record again/)
  })
})

it.each(['two-stage', 'picture-gamma', 'mar-hash'] as const)('%s refuses a rate too low for its bands', (id) => {
  expect(() => methodById(id).setUp(DEFAULT_MONTAGE, 64)).toThrow(
    /at least 10\d samples a second and the signal has 64/,
  )
})

it("takes the paper's electrodes under any name, and the nearest for those that are missing", () => {
  expect(chooseElectrodes(['T7', 'P4'], ['P4', 'Cz', 'T3'])).toEqual({ electrodes: ['T3', 'P4'], departures: [] })
  expect(chooseElectrodes(['C3', 'P3', 'P4'], ['Fp1', 'Fp2', 'P8', 'C3', 'P7']).electrodes).toEqual(['C3', 'P7', 'P8'])
})

it('cuts clean stretches at gaps and around exclusions', () => {
  const recording = recordingOf({ Cz: new Float64Array(100) }, 250, [{ atSample: 50, lostSamples: 3, kind: 'lost' }])
  const excluded = [
    [90, 120],
    [45, 55],
    [0, 10],
    [20, 25],
    [22, 30],
  ].map(([start, end]) => ({ start, end }))
  expect(cleanStretches({ recording, excluded }).map(({ start, end }) => [start, end])).toEqual([
    [10, 20],
    [30, 45],
    [55, 90],
  ])
})
