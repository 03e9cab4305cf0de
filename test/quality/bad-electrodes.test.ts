import { beforeAll, describe, expect, it } from 'vitest'
import { readRecordingFile } from '@main/formats'
import { openDataset } from '@main/formats/dataset'
import { gate, gateByTrial } from '@main/quality'
import { Random } from '@main/signal/random'
import { crop, pickElectrodes, type Recording, sampleCount, windowsIn } from '@main/signal/recording'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { arithmeticFile, dataPath, describeOnRealData } from '../support/real-data'
import { alter, cleanRecording } from './synthetic'

const leftOutOf = (recording: Recording, spare = 2) => {
  const gated = gateByTrial(recording, [], spare)
  return 'reason' in gated ? gated.reason : gated.leftOut.map(({ name }) => name)
}

const copied = (recording: Recording): Recording => structuredClone(recording)
const flatten = (recording: Recording, ...names: string[]) =>
  names.reduce((each, name) => alter(each, name, [0, 600], () => 7), recording)

function bridge(recording: Recording, a: string, b: string) {
  const [first, second] = pickElectrodes(recording, [a, b]).channels.map(({ microvolts }) => microvolts)
  first.forEach((value, at) => (first[at] = second[at] = (value + second[at]) / 2))
  return recording
}

describe('bad electrodes', () => {
  it('are too many past the spare ones, and are then all named', () => {
    expect(leftOutOf(flatten(cleanRecording(), 'C3', 'P4', 'O1'))).toMatch(/C3, P4 and O1: flat/)
    expect(leftOutOf(flatten(cleanRecording(), 'C3', 'P4'), 1)).toMatch(/more are bad: C3 \(flat.*P4 \(flat/)
  })

  it('cost only windows where the fault is brief, or takes the whole head', () => {
    expect(leftOutOf(alter(cleanRecording(), 'C3', [0, 2], () => 0))).toEqual([])
    const unplugged = DEFAULT_MONTAGE.reduce(
      (each, name) => alter(each, name, [0, 40], () => 0),
      cleanRecording({ seconds: 60 }),
    )
    expect(gateByTrial(unplugged, [], 2)).toMatchObject({ leftOut: [], excluded: [{ start: 0, end: 10_000 }] })
  })

  it('include one that a clinician marked bad throughout', () => {
    const gated = gateByTrial(cleanRecording(), [{ verdict: 'bad', channel: 'P3', span: null }], 2)
    expect(gated).toEqual({ excluded: [], leftOut: [{ name: 'P3', cause: 'marked bad' }] })
  })
})

describeOnRealData('bad electrodes planted in the EEG of 24 people', () => {
  const trials: Recording[] = []
  beforeAll(async () => {
    for (let subject = 1; subject <= 24; subject++) {
      trials.push(
        (await readRecordingFile(arithmeticFile(subject, 'math'), { channels: DEFAULT_MONTAGE, seconds: 10 }))
          .recording,
      )
    }
  })

  it.each([
    ['nothing', (each: Recording) => each, 2, []],
    ['a flat one', (each: Recording) => flatten(each, 'O1'), 2, ['O1']],
    [
      'a railed one',
      (each: Recording) => alter(each, 'C4', [0, 10], (value) => Math.min(500, 495 + 20 * value)),
      2,
      ['C4'],
    ],
    ['a bridge', (each: Recording) => bridge(each, 'P3', 'O1'), 2, ['P3', 'O1']],
    ['a bridge, with one to spare', (each: Recording) => bridge(each, 'P3', 'O1'), 1, ['O1']],
  ])('leaves out just what is bad: %s', (_, plant, spare, expected) => {
    expect(trials.map((trial) => leftOutOf(plant(copied(trial)), spare))).toEqual(trials.map(() => expected))
  })
})

describe('signal that is unlike EEG', () => {
  const generated = (
    count: number,
    seed: number,
    next: (random: Random, last: number, at: number) => number,
  ): Recording => {
    const random = new Random(seed)
    const channels = Array.from({ length: count }, (_, index) => {
      let last = 0
      return {
        name: `E${index}`,
        microvolts: Float64Array.from({ length: 2500 }, (_, at) => (last = next(random, last, at))),
      }
    })
    return { rateHz: 250, channels, gaps: [], markers: [] }
  }

  it.each([
    ['white noise', [1, 3, 8, 19], (random: Random) => 12 * random.normal()],
    ['a tone', [1, 8], (random: Random, _: number, at: number) => 30 * Math.sin(at / 4) + 0.5 * random.normal()],
    ['unrelated slow noise', [4, 8], (random: Random, last: number) => 0.95 * last + 4 * random.normal()],
  ])('is refused: %s', (_, counts, next) => {
    const verdicts = counts.flatMap((count) =>
      Array.from({ length: 25 }, (_, seed) => gate(generated(count, seed, next))),
    )
    const refused = verdicts.filter((verdict) => !verdict.usable && verdict.reason.includes('unlike EEG'))
    expect(refused.length / verdicts.length).toBeGreaterThanOrEqual(0.98)
  })
})

describeOnRealData('raw EEG', () => {
  it.each(['headband', 'headband-days', 'days'])('is hardly ever called unlike EEG: %s', async (name) => {
    const verdicts = []
    for (const entry of (await openDataset(dataPath(name))).entries) {
      const { recording } = await entry.read()
      const pieces = windowsIn({ start: 0, end: sampleCount(recording) }, 10 * recording.rateHz)
      verdicts.push(...pieces.map((piece) => gateByTrial(crop(recording, piece), [], 1)))
    }
    const unlike = verdicts.filter((verdict) => 'reason' in verdict && verdict.reason.includes('unlike EEG'))
    expect(unlike.length / verdicts.length).toBeLessThan(0.01)
  })
})
