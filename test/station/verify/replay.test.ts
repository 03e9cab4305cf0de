import { describe, expect, it, onTestFinished } from 'vitest'
import { openDataset } from '@main/formats/dataset'
import { Random } from '@main/signal/random'
import { crop, joinRecordings, pickElectrodes, sampleCount, windowsIn } from '@main/signal/recording'
import { fingerprintOf } from '@main/station/verify/replay/fingerprint'
import { logUsedSignal } from '@main/station/verify/replay/log'
import { isReplay, replaySimilarity } from '@main/station/verify/replay/search'
import { dataPath, describeOnRealData } from '../../support/real-data'
import { TestStation } from '../../support/station'
import { signalOf } from '../simulated'
import { DISGUISES, tenSecondsOf } from './disguises'

describe('replay detection', () => {
  const enrolled = signalOf('p1', 40)
  const used = [fingerprintOf(enrolled)]

  it.each(Object.keys(DISGUISES))('knows used signal that is %s', (name) => {
    const random = new Random(name)
    expect(isReplay(DISGUISES[name](tenSecondsOf(enrolled, random), random), used)).toBe(true)
  })

  it('knows 4 s of it among fresh signal, and it on fewer electrodes in another order', () => {
    expect(isReplay(joinRecordings([signalOf('p1', 6.3), crop(enrolled, { start: 777, end: 1777 })]), used)).toBe(true)
    expect(isReplay(pickElectrodes(tenSecondsOf(enrolled, new Random(1)), ['O2', 'C3']), used)).toBe(true)
  })

  it('is not misled by a steady tone in both', () => {
    const [first, second] = [signalOf('p1', 30), signalOf('p1', 10)]
    for (const { microvolts } of [...first.channels, ...second.channels]) {
      microvolts.forEach((_, n) => (microvolts[n] += 60 * Math.sin((2 * Math.PI * 22 * n) / 250)))
    }
    expect(isReplay(second, [fingerprintOf(first)])).toBe(false)
  })
})

it('catches a replay of the first accept, and of the enrollment, after hundreds of later ones', async () => {
  const desk = await TestStation.open()
  onTestFinished(() => desk.close())
  const [enrolled, first] = [signalOf('p1', 60), signalOf('p1', 20)]
  await desk.enroll('p1', [enrolled])
  expect(await desk.decide('p1', first)).toMatchObject({ outcome: 'accept' })
  const { registry } = await desk.workspace()
  const { uid } = (await registry.people.find('p1'))!
  const later = fingerprintOf(signalOf('p1', 10))
  await registry.transaction(async (tx) => {
    for (let count = 0; count < 300; count++)
      await logUsedSignal(tx, uid, { purpose: 'verification', fingerprint: later })
  })

  for (const used of [first, enrolled]) {
    expect(await desk.decide('p1', used)).toMatchObject({ cause: 'replay' })
  }
  await expect(desk.enroll('p1', [enrolled])).rejects.toMatchObject({ code: 'already-exists' })
  expect(await desk.decide('p1', signalOf('p1', 20))).toMatchObject({ outcome: 'accept' })
})

describeOnRealData('replay detection on real EEG', () => {
  it.each([
    ['arithmetic', ['C3', 'C4', 'P3', 'P4', 'O1', 'O2']],
    ['headband', undefined],
  ])('catches disguised copies in %s, and no fresh piece', async (name, channels) => {
    const { subjects, entries } = await openDataset(dataPath(name))
    const random = new Random(name)
    for (const subject of subjects) {
      const own = entries.filter((entry) => entry.subject === subject)
      const [enrolled, later] = await Promise.all(own.map(async (entry) => (await entry.read({ channels })).recording))
      const used = [fingerprintOf(enrolled)]
      expect(isReplay(DISGUISES['all at once'](tenSecondsOf(enrolled, random), random), used), subject).toBe(true)
      const fourSeconds = crop(tenSecondsOf(enrolled, random), { start: 0, end: 4 * enrolled.rateHz })
      const mostlyFresh = joinRecordings([crop(later, { start: 0, end: 6 * later.rateHz }), fourSeconds])
      // As old signal is searched: by seeds alone.
      for (const replay of [mostlyFresh, DISGUISES['all at once'](tenSecondsOf(enrolled, random), random)]) {
        expect(replaySimilarity(replay, used, 0), subject).toBeGreaterThanOrEqual(1)
      }
      for (const span of windowsIn({ start: 0, end: sampleCount(later) }, 10 * later.rateHz)) {
        expect(isReplay(crop(later, span), used), subject).toBe(false)
      }
    }
  })
})
