import { describe, expect, it } from 'vitest'
import { readRecordingFile } from '@main/formats'
import { gateByTrial } from '@main/quality'
import { samplesIn } from '@main/quality/marks'
import { channelNames, type Recording } from '@main/signal/recording'
import { RecordingAnalysis, type Use } from '@main/station/review/analysis/recording-analysis'
import { markCaveat, outcomeSummary, outcomeText, shadingsOf } from '@shared/artifact-outcomes'
import { mostLeftOut } from '@shared/electrodes'
import type { Mark } from '@shared/review'
import { mergeSpans } from '@shared/span'
import { partsInside, partsOutside } from '@shared/span-sets'
import { alter, blink, cleanRecording } from '../../quality/synthetic'
import { dataPath, describeOnRealData } from '../../support/real-data'

/** Red shading lies only where signal is left out, amber only where it is kept, and all that is left out is listed. */
function expectAgreement({ usage, explanation }: Use) {
  const shadings = shadingsOf(explanation.artifacts)
  const red = shadings.filter(({ shade }) => shade === 'left-out')
  const amber = shadings.filter(({ shade }) => shade === 'kept')
  expect(red.flatMap((span) => partsOutside(span, usage.excluded))).toEqual([])
  expect(amber.flatMap((span) => partsInside(span, usage.excluded))).toEqual([])
  expect(mergeSpans([...red.filter(({ mild }) => !mild), ...explanation.otherExclusions])).toEqual(usage.excluded)
  const unused = explanation.unusedElectrodes.map(({ name }) => name)
  expect([...red, ...amber].flatMap(({ channels }) => channels).filter((name) => unused.includes(name))).toEqual([])
  const gaps = explanation.artifacts.filter(({ start, end, channels, parts }) =>
    channels.some((name) => samplesIn(parts.filter((part) => part.channels.includes(name))) !== end - start),
  )
  expect(gaps).toEqual([])
}

function useOf(
  recording: Recording,
  marks: Mark[] = [],
  electrodes = channelNames(recording),
  setAside: string[] = [],
) {
  const template = { electrodes, maxLeftOut: mostLeftOut(electrodes.length) }
  const use = new RecordingAnalysis(recording).use(marks, { template, setAside })
  expectAgreement(use)
  return use
}

const told = ({ explanation }: Use) =>
  explanation.artifacts
    .filter(({ severity }) => severity === 'bad')
    .map((artifact) => `${outcomeSummary(artifact).title}. ${outcomeText(artifact, 250)}`.replace(/\s/g, ' ').trim())

describe('what became of an artifact', () => {
  const hum = (value: number, seconds: number) => value + 700 * Math.sin(2 * Math.PI * 50 * seconds)

  it('says that the mildest blinks stay, where there are too many to leave out', () => {
    const use = useOf([0.8, 2.8, 4.8, 6.8].reduce((signal, at) => blink(signal, at), cleanRecording()))
    expect(use.usage.keptSeconds).toBe(6)
    expect(told(use)).toEqual([expect.stringMatching(/^Partly left out\. 4 s left out\. 4 s kept\. At least 60 %/)])
  })

  it('says that hum is filtered out', () => {
    expect(told(useOf(alter(cleanRecording(), 'O1', [0, 10], hum)))).toEqual([
      'Kept. Hum is filtered out before matching.',
    ])
  })

  it('does not blame hum for the time that a blink costs', () => {
    const use = useOf(alter(blink(cleanRecording(), 2.8), 'O1', [0, 10], hum))
    expect(told(use)[0]).toMatch(/^Partly left out\. 2 s left out for another reason\. 8 s kept\. Hum/)
  })

  it('tells a dead electrode, one set aside and one outside the template from time that is left out', () => {
    const recording = alter(cleanRecording(), 'O1', [0, 10], () => 0)
    const others = channelNames(recording).filter((name) => name !== 'O1')
    const uses = [useOf(recording), useOf(recording, [], undefined, ['O1']), useOf(recording, [], others)]
    expect(uses.map(({ explanation }) => explanation.unusedElectrodes.map(({ label }) => label))).toEqual([
      ['Electrode left out: flat, with no signal'],
      ['Electrode left out: set aside by the operator'],
      ['Not in the template'],
    ])
    for (const use of uses) expect(told(use)).toEqual(['Electrode not used. The template does not use O1 here.'])
  })

  it('names the mark that kept a blink or left out clean signal, and one that could not help', () => {
    const recording = alter(blink(cleanRecording({ seconds: 20 }), 2.8), 'P4', [4, 6], () => 0)
    const good: Mark = { verdict: 'good', span: { start: 500, end: 1500 }, channel: null }
    const use = useOf(recording, [good, { verdict: 'bad', span: { start: 3000, end: 3100 }, channel: 'C3' }])
    expect(told(use)).toEqual(['Kept. A clinician marked it good.', 'Left out.'])
    expect(use.explanation.otherExclusions).toEqual([{ start: 3000, end: 3100, reason: 'Marked bad by a clinician.' }])
    expect(markCaveat(good, use.usage.excluded, [], 250)).toMatch(/^2\ss of it is still left out/)
  })

  it('explains clean signal that goes with a ruined trial', () => {
    const { explanation } = useOf(alter(cleanRecording({ seconds: 40 }), 'P4', [10, 16], () => 0))
    expect(explanation.otherExclusions).toEqual([{ start: 4000, end: 5000, reason: expect.stringMatching(/P4: flat/) }])
  })
})

describeOnRealData('shading, list and template on real recordings', () => {
  it.each([
    ['headband', 'sub-01', 'attention'],
    ['headband', 'sub-03', 'attention'],
    ['emotiv', 'sub-11', 'rest'],
    ['emotiv', 'sub-21', 'rest'],
  ])('agree on %s %s', async (set, subject, task) => {
    const { recording } = await readRecordingFile(
      dataPath(set, subject, 'eeg', `${subject}_task-${task}_run-1_eeg.edf`),
    )
    const { excluded, leftOut } = useOf(recording).usage
    expect({ excluded, leftOut }).toEqual(gateByTrial(recording, [], mostLeftOut(recording.channels.length)))
  })
})
