import { beforeEach, expect, it } from 'vitest'
import { readRecordingFile } from '@main/formats'
import { missingFrom, pickElectrodes } from '@main/signal/recording'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { copiesOfStore } from '../../support/enrolled-store'
import { withFlat } from '../../support/protocol-rows'
import { arithmeticFile, describeOnRealData } from '../../support/real-data'
import type { TestStation } from '../../support/station'
import { withSwap } from '../../support/wiring-advice'

const read = async (subject: number, task: 'baseline' | 'math', startSeconds = 0) =>
  (await readRecordingFile(arithmeticFile(subject, task), { channels: DEFAULT_MONTAGE, startSeconds, seconds: 60 }))
    .recording
const without = (...absent: string[]) => missingFrom(absent, DEFAULT_MONTAGE)

describeOnRealData('a station whose people have bad electrodes', () => {
  let fifth: Awaited<ReturnType<TestStation['enroll']>>
  const newDesk = copiesOfStore(async (desk) => {
    await desk.enroll('1', [pickElectrodes(await read(1, 'baseline'), without('P3'))])
    for (const subject of [2, 3, 4]) await desk.enroll(`${subject}`, [await read(subject, 'baseline')])
    fifth = await desk.enroll('5', [withFlat('O1')(await read(5, 'baseline'))])
    for (let subject = 6; subject <= 12; subject++) await desk.enroll(`${subject}`, [await read(subject, 'baseline')])
  })
  let desk: TestStation
  beforeEach(async () => void (desk = await newDesk()))

  it('calibrates on all whose electrodes overlap, whoever came first', async () => {
    expect(fifth).toMatchObject({
      provisional: false,
      electrodesLeftOut: ['O1'],
      notices: [expect.stringContaining('O1 (flat')],
    })
    for (const [id, electrodesLeftOut] of [
      ['1', []],
      ['2', []],
      ['5', ['O1']],
    ] as const) {
      const decision = await desk.decide(id, await read(Number(id), 'math'))
      expect(decision).toMatchObject({
        outcome: 'accept',
        provisional: false,
        electrodesLeftOut,
        errorRates: { people: 12 },
      })
    }
  })

  it('verifies and identifies without a quarter of them, on stricter thresholds', async () => {
    const lacking = withFlat('C4')(pickElectrodes(await read(3, 'math'), without('Fp1')))
    expect(await desk.decide('3', lacking)).toMatchObject({ outcome: 'accept', electrodesLeftOut: ['Fp1', 'C4'] })
    const found = await desk.decide(null, withFlat('Fp2')(await read(8, 'baseline', 60)))
    expect(found).toMatchObject({ outcome: 'accept', id: '8', electrodesLeftOut: ['Fp2'] })

    const stranger = await read(20, 'math')
    const [whole, lifted] = [await desk.decide('6', stranger), await desk.decide('6', withFlat('O1', 'O2')(stranger))]
    expect([whole.outcome, lifted.outcome]).toEqual(['reject', 'reject'])
    expect(lifted.evidence[0].accept).toBeGreaterThan(whole.evidence[0].accept)
  })

  it('asks for a retake beyond that, counting what the template lacks', async () => {
    const probe = await read(5, 'baseline', 60)
    expect(await desk.decide('5', withFlat('C3', 'C4')(probe))).toMatchObject({
      outcome: 'retake',
      reason: expect.stringMatching(/C3 \(flat.*C4 \(flat.*O1 \(left out of the enrollment/),
    })
    expect((await desk.decide('7', withFlat('C3', 'C4', 'O2')(await read(7, 'math')))).outcome).toBe('retake')
  })

  it('takes an electrode back once a visit records it', async () => {
    await desk.enroll('5', [await read(5, 'baseline', 60)])
    expect((await desk.call('people.detail', { id: '5' })).summary.electrodesLeftOut).toEqual([])
  })

  it('advises checking the wiring without saying how, and not beside a PIN', async () => {
    const swapped = withSwap(await read(2, 'baseline', 60))
    const { outcome, reason } = await desk.decide('2', swapped)
    expect([outcome, reason]).toEqual(['reject', expect.stringContaining('wiring')])
    expect(reason).not.toMatch(/P4|O2/)
    await desk.call('people.setPin', { id: '2', pin: '4711' })
    expect((await desk.decide('2', swapped, { pin: '4711' })).reason).not.toContain('wiring')
  })

  it('is fitted again without an erased person of another montage', async () => {
    await desk.call('people.erase', { id: '1' })
    expect((await desk.decide('9', await read(9, 'math'))).errorRates?.people).toBe(11)
  })
})
