import { beforeAll, expect, it } from 'vitest'
import { evaluateDataset } from '@main/evaluation/evaluate'
import { Random } from '@main/signal/random'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import {
  ARITHMETIC_ROWS,
  changed,
  daysRow,
  DEFAULT_EIGHT_ROW,
  describeRow,
  EMOTIV_ROW,
  HEADBAND_ROW,
  withFlat,
} from '../support/protocol-rows'
import { dataPath, describeOnRealData } from '../support/real-data'
import { wiringAdviceRates } from '../support/wiring-advice'

describeOnRealData('fusion on real EEG', () => {
  let sixElectrodes: Awaited<ReturnType<typeof describeRow>>
  beforeAll(async () => {
    sixElectrodes = await describeRow(ARITHMETIC_ROWS[0])
  })

  it('meets its targets on the arithmetic data', async () => {
    for (const { measure } of [
      sixElectrodes,
      await describeRow(ARITHMETIC_ROWS[1]),
      await describeRow(ARITHMETIC_ROWS[2]),
    ]) {
      const { eer, fmr, twoStageFmr, twoStageFnmr, failureToAcquire } = measure()
      expect(eer).toBeLessThanOrEqual(0.025)
      expect(Math.max(fmr, twoStageFmr)).toBeLessThanOrEqual(0.02)
      expect(twoStageFnmr).toBeLessThanOrEqual(0.04)
      expect(failureToAcquire).toBeLessThanOrEqual(0.05)
    }
  })

  it('meets them on a dry headband', async () => {
    const { eer, fmr, twoStageFmr, twoStageFnmr, failureToAcquire, failureToEnroll } = (
      await describeRow(HEADBAND_ROW)
    ).measure()
    expect(twoStageFnmr).toBeLessThanOrEqual(0.45)
    expect(eer).toBeLessThanOrEqual(0.17)
    expect(Math.max(fmr, twoStageFmr)).toBeLessThanOrEqual(0.02)
    expect(Math.max(failureToAcquire, failureToEnroll)).toBeLessThanOrEqual(0.15)
  })

  it('goes on without the dead electrode of a raw headset, and reports its neighbours apart', async () => {
    const result = (await describeRow(EMOTIV_ROW)).measure()
    expect(result.electrodesLeftOut[0]).toBe('P8')
    expect(Math.max(result.failureToAcquire, result.failureToEnroll)).toBeLessThanOrEqual(0.05)
    expect(result.eer).toBeLessThanOrEqual(0.132)
    expect(result.twoStageFmr).toBeLessThanOrEqual(0.02)
    expect(result.twoStageFnmr).toBeLessThanOrEqual(0.57)
    expect(result.meanSeconds.genuine).toBeLessThanOrEqual(30)
    expect(result.neighbours).toMatchObject({ order: 'label', breaksPromise: true })
    expect(result.neighbours.othersFmr).toBeLessThan(0.01)
  }, 120_000)

  it('meets them across days, where a second visit helps', async () => {
    const [later, fromOne, fromTwo] = await Promise.all(
      [daysRow('ses-1', 'ses-2,ses-3'), daysRow('ses-1', 'ses-3'), daysRow('ses-1,ses-2', 'ses-3')].map(async (row) =>
        (await describeRow(row)).measure(),
      ),
    )
    expect(later.twoStageFnmr).toBeLessThanOrEqual(0.16)
    expect(fromTwo.twoStageFnmr).toBeLessThanOrEqual(0.15)
    expect(fromTwo.twoStageFnmr).toBeLessThan(fromOne.twoStageFnmr)
    for (const { twoStageFmr, meanSeconds } of [later, fromTwo]) {
      expect(twoStageFmr).toBeLessThanOrEqual(0.02)
      expect(meanSeconds.genuine).toBeLessThanOrEqual(30)
    }
  })

  it.each(DEFAULT_MONTAGE)('holds both rates with %s flat in every probe', async (electrode) => {
    const { measure } = await describeRow(DEFAULT_EIGHT_ROW, (person) => ({
      ...person,
      probe: person.probe.map((source) => changed(source, withFlat(electrode))),
    }))
    const { twoStageFmr, twoStageFnmr, failureToAcquire, electrodesLeftOut } = measure()
    expect([failureToAcquire, electrodesLeftOut]).toEqual([0, [electrode]])
    expect(twoStageFmr).toBeLessThanOrEqual(0.02)
    expect(twoStageFnmr).toBeLessThan(0.15)
  })

  it('advises checking the wiring for most who are miswired, and for no stranger', async () => {
    const { swapped, gain, strangers } = await wiringAdviceRates(DEFAULT_EIGHT_ROW)
    expect(Math.min(swapped.advised / swapped.rejected, gain.advised / gain.rejected)).toBeGreaterThan(0.7)
    expect(strangers.rejected).toBeGreaterThan(120)
    expect(strangers.advised).toBe(0)
  })

  it('comes out at chance when identities are shuffled', () => {
    const { people, measure } = sixElectrodes
    const probes = new Random('identities').shuffled(people.flatMap((person) => person.probes))
    const { eer, rank1 } = measure(
      people.map((person) => ({ ...person, probes: probes.splice(0, person.probes.length) })),
    )
    expect(Math.abs(eer - 0.5)).toBeLessThan(0.08)
    expect(rank1).toBeLessThan(2 / 16)
  })

  it('says when sessions differ, and that two people make no error rate', async () => {
    const options = { method: 'fusion', fmr: 0.01 } as const
    const { evaluation } = await evaluateDataset(
      dataPath('headband-days'),
      { enroll: 'ses-1', probe: 'ses-2' },
      options,
    )
    expect(evaluation).toMatchObject({ timeApart: 'different-days', promisedFmr: null })
    expect(evaluation.notices[0]).toMatch(/2 people are too few/)
  })
})
