import { simulateRecording } from '@main/devices'
import { writeBdf } from '@main/formats/edf/write'
import { channelNames } from '@main/signal/recording'
import { asEnrolled } from '@main/station/transfer/as-enrolled'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { read } from '../../formats/support/reading'
import { TestStation } from '../../support/station'

const LABELS = {
  referenced: ['Fp1-Pz', 'Fp2-Pz', 'C3-Pz', 'C4-Pz', 'P3-Pz', 'P4-Pz', 'O1-Pz', 'O2-Pz'],
  withOthers: ['EEG F3', 'EEG F4', 'EEG T7', 'EEG T8', 'EEG Cz', 'POL E', 'POL X1', 'POL X2'],
  sockets: ['A1', 'A2', 'A3', 'B1', 'B2', 'C3', 'C4', 'C5'],
}

function fileOf(labels: string[], person: string, take: number) {
  const recording = simulateRecording({ person, task: 'baseline', seconds: 30, take })
  const channels = recording.channels.map((channel, index) => ({ ...channel, name: labels[index] }))
  return writeBdf({ ...recording, channels }, { code: 'x' })
}

describe('people whom version 1.0 enrolled from files', () => {
  let station: TestStation
  async function enroll(id: string, bytes: Uint8Array, reading = {}) {
    const upload = `${id} ${bytes[5000]} ${JSON.stringify(reading).length}`
    await station.call('import.put', { upload, path: 'a', offset: 0, bytes: new Uint8Array(bytes) })
    const consentVersion = await station.consentVersion()
    return station.call('import.enroll', {
      upload,
      paths: ['a'],
      reading,
      id,
      consentVersion,
      oneOfMany: true,
      job: 'job',
    })
  }
  async function namesFor(id: string | null, labels: string[]) {
    const bytes = fileOf(labels, 'someone', 1)
    const workspace = await station.workspace()
    const file = await asEnrolled(workspace, id, await read(bytes), () => read(bytes, { asLabelled: true }))
    return channelNames(file.recording)
  }

  beforeAll(async () => {
    station = await TestStation.open()
    // A montage of the labels themselves gives the names that version 1.0 gave.
    for (const [id, labels] of Object.entries(LABELS)) {
      await enroll(id, fileOf(labels, id, 0), { mapping: { labels, montage: labels } })
    }
  })
  afterAll(() => station.close())

  it.each(Object.entries(LABELS))('are claimed and sought under the names that they have: %s', async (id, labels) => {
    const names = labels.map((label) => label.replace('EEG ', ''))
    expect([await namesFor(id, labels), await namesFor(null, labels)]).toEqual([names, names])
  })

  it('can add a visit', async () => {
    expect(await enroll('referenced', fileOf(LABELS.referenced, 'referenced', 1))).toMatchObject({
      visits: 2,
      electrodesLeftOut: [],
    })
  })

  it('do not hold back files of other kinds', async () => {
    const labels = LABELS.referenced.map((label) => label.replace('Pz', 'Fz'))
    expect((await namesFor('new', labels)).join()).toBe('Fp1,Fp2,C3,C4,P3,P4,O1,O2')
  })
})
