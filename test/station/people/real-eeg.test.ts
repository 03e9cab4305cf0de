import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { readRecordingFile } from '@main/formats'
import { crop } from '@main/signal/recording'
import { checkDataset } from '@main/station/check/dataset'
import { plantedMixUps } from '../../support/planted-mix-ups'
import { ARITHMETIC_ROWS } from '../../support/protocol-rows'
import { dataPath, describeOnRealData } from '../../support/real-data'
import { TestStation } from '../../support/station'
import { visitCheckRates } from '../../support/visit-checks'

const [SIX] = ARITHMETIC_ROWS
const channels = SIX.channels!.split(',')
const label = (number: number) => `sub-${String(number).padStart(2, '0')}`
const pathIn = (root: string, number: number, task: string) =>
  join(root, label(number), 'eeg', `${label(number)}_task-${task}_eeg.edf`)
const read = async (number: number, task: string) =>
  (await readRecordingFile(pathIn(dataPath('arithmetic'), number, task), { channels })).recording

describeOnRealData('who is who, on real EEG', () => {
  it("holds 95 % of strangers' visits and at most 10 % of people's own, over 384 pairs", async () => {
    const rates = await visitCheckRates(SIX, { mostFirstVisits: 3 })
    for (const kind of ['stranger', 'strangerAfterOwn']) expect(rates[kind], kind).toBeGreaterThanOrEqual(0.95)
    for (const kind of ['own', 'ownInTrials', 'firstOwn', 'firstOwnInTrials'])
      expect(rates[kind], kind).toBeLessThanOrEqual(0.1)
    expect(rates.firstMixed).toBeGreaterThan(0.85)
    expect(rates.double).toBeGreaterThan(0.75)
    expect(rates.falseDouble).toBe(0)
  })

  it('keeps strangers out and thresholds level, whatever is enrolled under the wrong ID', async () => {
    const desk = await TestStation.open()
    onTestFinished(() => desk.close())
    let thresholds
    for (let number = 1; number <= 8; number++)
      ({ thresholds } = await desk.enroll(label(number), [await read(number, 'baseline')]))
    for (let number = 1; number <= 4; number++) {
      const visit = await desk.enroll(label(number), [await read(number + 8, 'baseline')])
      expect(visit).toMatchObject({ held: true, visits: 1 })
      expect((await desk.decide(label(number), await read(number + 8, 'math'))).outcome).toBe('reject')
    }
    const double = await desk.enroll('SUB-08', [await read(8, 'math')], { differentPerson: true })
    expect(double.doubleOf).toBe('sub-08')
    expect(double.thresholds!.accept).toBeCloseTo(thresholds!.accept, 2)

    const { findings } = await desk.call('people.check', { job: 'check' })
    expect(findings.map(({ kind, person }) => `${kind} ${person}`).sort()).toEqual([
      'double SUB-08',
      ...[1, 2, 3, 4].map((number) => `misplaced ${label(number)}`),
    ])
    await expect(desk.call('people.merge', { id: 'sub-07', into: 'sub-06' })).rejects.toMatchObject({
      code: 'needs-confirmation',
    })
    await desk.call('people.merge', { id: 'SUB-08', into: 'sub-08' })
    const copy = crop(await read(5, 'baseline'), { start: 1234, end: 1234 + 40 * 250 })
    await desk.enroll('cut', [copy])
    expect((await desk.call('people.check', { job: 'check' })).findings).toContainEqual(
      expect.objectContaining({ kind: 'copy', person: 'cut', other: 'sub-05' }),
    )
  })

  it('finds planted swaps, outsiders and doubles, and nothing where nothing is planted', async () => {
    const { people, falseAlarms, ...found } = await plantedMixUps('arithmetic', SIX.channels)
    expect(falseAlarms).toEqual({ findings: [], notices: [] })
    for (const kind of ['swapped', 'named', 'outsider', 'double'] as const)
      expect(found[kind], kind).toBeGreaterThanOrEqual(0.85 * people)
  })

  it('names the swapped, the copied and the unreadable files of a BIDS folder', async () => {
    const root = mkdtempSync(join(tmpdir(), 'thoughtprint-check-'))
    onTestFinished(() => rmSync(root, { recursive: true }))
    const planted: Record<string, [number, string]> = {
      '2 math': [5, 'math'],
      '5 math': [2, 'math'],
      '7 math': [7, 'baseline'],
    }
    for (let number = 1; number <= 10; number++) {
      mkdirSync(join(root, label(number), 'eeg'), { recursive: true })
      for (const task of ['baseline', 'math']) {
        const source = planted[`${number} ${task}`] ?? [number, task]
        copyFileSync(pathIn(dataPath('arithmetic'), ...source), pathIn(root, number, task))
      }
    }
    writeFileSync(pathIn(root, 10, 'math'), 'not EEG')
    const { findings, notices } = await checkDataset(root, { channels }, () => {})
    expect(findings.map(({ kind, sample, other }) => [kind, sample?.label, other])).toEqual([
      ['misplaced', 'sub-02_task-math', 'sub-05'],
      ['misplaced', 'sub-05_task-math', 'sub-02'],
      ['copy', 'sub-07_task-math', 'sub-07'],
    ])
    expect(notices).toContainEqual(expect.stringContaining('sub-10_task-math was not read'))
  })
})
