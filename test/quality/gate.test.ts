import { describe, expect, it } from 'vitest'
import { assess, contactVerdict, gate, gateByTrial } from '@main/quality'
import { Random } from '@main/signal/random'
import { alter, blink, cleanRecording } from './synthetic'

const withLoss = (...atSamples: number[]) => ({
  ...cleanRecording(),
  gaps: atSamples.map((atSample) => ({ atSample, lostSamples: 3, kind: 'lost' as const })),
})

describe('gate', () => {
  it('keeps all of a clean trial, and reports as `assess` does', () => {
    const recording = cleanRecording()
    const report = assess(recording)
    expect(gate(recording)).toEqual({
      usable: true,
      excluded: [],
      tolerated: [],
      keptSeconds: 10,
      refusedSeconds: 0,
      report,
    })
  })

  it('takes only its window for a blink', () => {
    expect(gate(blink(cleanRecording(), 4.8), { live: true })).toMatchObject({
      usable: true,
      excluded: [{ start: 1000, end: 1500 }],
      keptSeconds: 8,
      refusedSeconds: 2,
    })
  })

  it('keeps the mildest windows of a person who blinks in all', () => {
    const recording = [150, 400, 160, 380, 170].reduce((r, size, at) => blink(r, 2 * at + 0.8, size), cleanRecording())
    expect(gate(recording, { live: true })).toMatchObject({
      excluded: [
        { start: 500, end: 1000 },
        { start: 1500, end: 2000 },
      ],
      keptSeconds: 6,
    })
  })

  it('refuses a flat electrode by name, with the next step', () => {
    expect(gate(alter(cleanRecording(), 'P4', [0, 10], () => 0))).toMatchObject({
      usable: false,
      reason: 'P4: flat, with no signal; check that its lead is plugged in and switched on.',
    })
  })

  it('refuses signal that is swamped throughout', () => {
    const recording = alter(cleanRecording(), 'O1', [0, 10], (value) => 100 * value)
    expect(gate(recording)).toMatchObject({ usable: false, reason: expect.stringMatching(/^O1: too large/) })
  })

  it('refuses the noise of an open reference, as the contact check does', () => {
    const random = new Random(1)
    const recording = cleanRecording({ names: ['O1', 'O2'] })
    for (const name of ['O1', 'O2']) alter(recording, name, [0, 10], () => 120 * random.normal())
    const reason = expect.stringMatching(/^O1 and O2: very noisy; check the reference/)
    expect(gate(recording)).toMatchObject({ usable: false, reason })
    expect(contactVerdict(assess(recording))).toEqual({ ready: false, reason })
  })

  it('retakes a live trial for a moment at the rail, where a file loses only that window', () => {
    const recording = alter(cleanRecording(), 'C3', [6.5, 6.7], () => 700)
    expect(gate(recording, { live: true })).toMatchObject({
      usable: false,
      reason: expect.stringMatching(/^C3: railed/),
    })
    expect(gate(recording)).toMatchObject({ usable: true, excluded: [{ start: 1500, end: 2000 }] })
  })

  it('keeps the sound part of a long file whose electrode came off', () => {
    const recording = alter(cleanRecording({ seconds: 60 }), 'C3', [20, 60], () => 0)
    expect(gate(recording)).toMatchObject({ usable: true, keptSeconds: 20, excluded: [{ start: 5000, end: 15_000 }] })
  })

  it('retakes a live trial that lost packets, where a file loses only the fragments', () => {
    const lost = { usable: false, reason: expect.stringMatching(/^Signal was lost; move the receiver/) }
    expect(gate(withLoss(1000), { live: true })).toMatchObject(lost)
    expect(gate(withLoss(1000, 1100))).toMatchObject({ usable: true, excluded: [{ start: 1000, end: 1100 }] })
    expect(gate(withLoss(...Array.from({ length: 24 }, (_, index) => 100 * (index + 1))))).toMatchObject(lost)
  })

  it('refuses an empty recording', () => {
    expect(gate(cleanRecording({ seconds: 0 })).usable).toBe(false)
  })
})

describe('contactVerdict', () => {
  const lastSeconds = () => cleanRecording({ seconds: 4 })

  it('lets a blinking person begin', () => {
    expect(contactVerdict(assess(blink(blink(lastSeconds(), 1), 3)))).toEqual({ ready: true })
  })

  it('names every dead electrode', () => {
    const recording = ['C3', 'O2'].reduce((signal, name) => alter(signal, name, [0, 4], () => 0), lastSeconds())
    expect(contactVerdict(assess(recording))).toEqual({
      ready: false,
      reason: expect.stringMatching(/^C3 and O2: flat/),
    })
  })

  it('names both ends of a bridge', () => {
    const recording = lastSeconds()
    recording.channels[4].microvolts = recording.channels[2].microvolts.map((value) => value + 900)
    expect(contactVerdict(assess(recording))).toEqual({
      ready: false,
      reason: 'C3: bridged to P3; wipe away the gel between the two electrodes.',
    })
  })

  it('waits for signal, and for a link that loses none', () => {
    expect(contactVerdict(assess(cleanRecording({ seconds: 0 }))).ready).toBe(false)
    expect(contactVerdict(assess(withLoss(700))).ready).toBe(false)
  })
})

it('drops every window of a restless trial when the rest of the recording is clean', () => {
  const restless = [0.8, 2.8, 4.8, 6.8, 8.8].reduce((signal, at) => blink(signal, at), cleanRecording({ seconds: 30 }))
  expect(gateByTrial(restless)).toEqual({ leftOut: [], excluded: [{ start: 0, end: 2500 }] })
})

describe("gateByTrial with a clinician's marks", () => {
  const blinking = () => blink(cleanRecording({ seconds: 20 }), 14.8)
  const blinkWindow = { start: 3500, end: 4000 }
  const mark = (verdict: 'bad' | 'good', span = null, channel = null) => ({ verdict, span, channel })

  it('adds exactly the span marked bad', () => {
    const span = { start: 123, end: 456 }
    expect(gateByTrial(blinking(), [mark('bad', span)])).toEqual({ leftOut: [], excluded: [span, blinkWindow] })
  })

  it('restores a window only when every channel that spoiled it is marked good', () => {
    expect(gateByTrial(blinking(), [mark('good', blinkWindow)])).toEqual({ leftOut: [], excluded: [] })
    expect(gateByTrial(blinking(), [mark('good', null, 'Fp1')])).toEqual({ leftOut: [], excluded: [blinkWindow] })
    expect(gateByTrial(blinking(), [mark('good', null, 'Fp1'), mark('good', null, 'FP2')])).toEqual({
      leftOut: [],
      excluded: [],
    })
  })

  it('lets the later of two marks hold', () => {
    const marks = [mark('bad', { start: 0, end: 1000 }), mark('good', { start: 200, end: 1000 })]
    expect(gateByTrial(cleanRecording(), marks)).toEqual({ leftOut: [], excluded: [{ start: 0, end: 200 }] })
    expect(gateByTrial(cleanRecording(), marks.reverse())).toEqual({ leftOut: [], excluded: [{ start: 0, end: 1000 }] })
  })

  it('leaves nothing when a needed electrode is marked bad, and ignores one that is not needed', () => {
    expect(gateByTrial(cleanRecording(), [mark('bad', null, 'C3')])).toEqual({ reason: expect.stringMatching(/^C3: /) })
    expect(gateByTrial(cleanRecording(), [mark('bad', null, 'T7')])).toEqual({ leftOut: [], excluded: [] })
  })

  it('revives no flat electrode', () => {
    const recording = alter(cleanRecording(), 'P4', [0, 10], () => 0)
    expect(gateByTrial(recording, [mark('good')])).toEqual({ reason: expect.stringMatching(/^P4: flat/) })
  })
})
