import { readFileSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { simulateRecording } from '@main/devices'
import { exportFiles } from '@main/formats/export'
import { saveFiles } from '@main/formats/export/save'
import { inspectionOf } from '@main/station/transfer/inspection'
import { sampleCount } from '@main/signal/recording'
import { PART_BYTES } from '@shared/transfer'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { folderOf, namesOf, read } from '../../formats/support/reading'
import { TestStation } from '../../support/station'

const signalOf = (person: string, take = 0, seconds = 40) =>
  simulateRecording({ person, task: 'baseline', seconds, take })
const fileOf = (recording = signalOf('a'), simulated = false) =>
  exportFiles(
    { label: 'x', mainsHz: null, trials: [{ recording, task: 'baseline', visit: 1, run: 1, simulated }] },
    'bdf',
  )[0].bytes

describe('import and export through the contract', () => {
  let station: TestStation
  const from = { upload: 'one', reading: {}, job: 'job' }

  async function put(path: string, bytes: Uint8Array, partBytes = 100_000) {
    await station.call('import.discard', { upload: 'one' })
    for (let offset = 0; offset < bytes.length; offset += partBytes) {
      await station.call('import.put', {
        upload: 'one',
        path,
        offset,
        bytes: new Uint8Array(bytes.subarray(offset, offset + partBytes)),
      })
    }
  }
  const enroll = async (id: string, more = {}) =>
    station.call('import.enroll', {
      ...from,
      paths: ['a'],
      id,
      oneOfMany: false,
      consentVersion: await station.consentVersion(),
      ...more,
    })
  async function exported(more = {}) {
    const prepared = await station.call('export.prepare', {
      id: 'Ada',
      format: 'bdf',
      identified: false,
      job: 'job',
      ...more,
    })
    const parts = []
    for (let offset = 0; offset < prepared.bytes; offset += PART_BYTES) {
      parts.push(await station.call('export.part', { ticket: prepared.ticket, offset }))
    }
    return { ...prepared, content: Buffer.concat(parts) }
  }

  beforeEach(async () => {
    station = await TestStation.open()
    await put('a', fileOf())
    await enroll('Ada', { name: 'Ada Example' })
  })
  afterEach(() => station.close())

  it('previews a file that came in parts', async () => {
    await put('a', fileOf(), 7777)
    const preview = await station.call('import.preview', { ...from, path: 'a' })
    expect(preview).toMatchObject({ format: 'BDF+C', rateHz: 250, seconds: 40, namesKnown: true })
    expect(preview.channels.map(({ sketch }) => sketch.length)).toEqual(Array(8).fill(240))
  })

  it('reads only what was uploaded, whole and in order', async () => {
    const onDisk = join(folderOf({ 'a.bdf': fileOf() }), 'a.bdf')
    await expect(station.call('import.preview', { ...from, path: onDisk })).rejects.toThrow(/There is no file/)
    await expect(station.call('import.preview', { ...from, upload: 'other', path: 'a' })).rejects.toThrow(
      /choose them again/,
    )
    const part = { upload: 'one', path: 'b', offset: 5, bytes: new Uint8Array(1) }
    await expect(station.call('import.put', part)).rejects.toThrow(/choose them again/)
  })

  it('refuses the same signal as a second visit, and adds a new one', async () => {
    await put('a', fileOf())
    await expect(enroll('Ada', { addVisit: true })).rejects.toMatchObject({ code: 'already-exists' })
    await put('a', fileOf(signalOf('a', 1, 120)))
    expect(await enroll('Ada', { addVisit: true })).toMatchObject({ visits: 2 })
  })

  it('identifies from a file', async () => {
    await put('a', fileOf(signalOf('a', 2, 20)))
    const decision = await station.call('import.decide', { ...from, path: 'a', id: null })
    expect(decision).toMatchObject({ kind: 'identify', source: 'file', candidates: [{ id: 'Ada' }] })
  })

  it('refuses a mapping that was made for other channels', async () => {
    const mapping = { labels: [...'abcdefgh'], montage: ['Fz', 'Cz', 'Pz', 'Oz', '-', '-', '-', '-'] }
    await expect(enroll('Bo', { reading: { mapping } })).rejects.toMatchObject({ code: 'needs-montage' })
  })

  it('never takes an export of simulated signal for a real person', async () => {
    await put('a', fileOf(signalOf('b'), true))
    await enroll('Sim', { reading: { startSeconds: 5 } })
    expect((await station.call('people.detail', { id: 'Sim' })).summary.simulated).toBe(true)
  })

  it('exports one recording under a lasting pseudonym, in parts, and audits it', async () => {
    await put('a', fileOf(signalOf('a', 1, 120)))
    await enroll('Ada', { addVisit: true })
    const [, { recordings }] = (await station.call('people.detail', { id: 'Ada' })).visits
    const csv = await exported({ recordingUid: recordings[0].uid, format: 'csv' })
    const file = await read(csv.content)
    expect(csv.bytes).toBeGreaterThan(PART_BYTES)
    expect([namesOf(file).length, sampleCount(file.recording)]).toEqual([8, 30_000])
    expect(csv.fileName).toMatch(/^P[0-9a-f]{10}_ses-2_/)
    expect((await exported()).fileName).toBe(`${csv.label}_bdf.zip`)
    expect((await exported({ identified: true })).fileName).toBe('Ada_bdf.zip')
    await expect(station.call('export.part', { ticket: csv.ticket, offset: 0 })).rejects.toThrow(/no longer available/)
    const audit = JSON.stringify(await (await station.workspace()).registry.audit.list({}))
    expect(audit.match(/"action":"export"/g)).toHaveLength(3)
  })

  it("does not export another person's recording under this one", async () => {
    await put('a', fileOf(signalOf('b')))
    await enroll('Bo')
    const [{ recordings }] = (await station.call('people.detail', { id: 'Bo' })).visits
    await expect(exported({ recordingUid: recordings[0].uid })).rejects.toThrow(/no such recording/)
  })
})

describe('saving an export', () => {
  const file = (path: string, text: string) => ({ path, bytes: Buffer.from(text) })

  it('writes all files or none, and replaces nothing', async () => {
    const folder = folderOf({ same: '1', taken: '2' })
    await expect(saveFiles(folder, [file('new', '3'), file('taken', '4')])).rejects.toMatchObject({
      code: 'already-exists',
    })
    expect([readdirSync(folder), readFileSync(join(folder, 'taken'), 'utf8')]).toEqual([['same', 'taken'], '2'])
    const [, made] = await saveFiles(folder, [file('same', '1'), file('a/new', '3')])
    expect(statSync(made).mode & 0o077).toBe(0)
  })
})

describe('inspection', () => {
  it('names a flat channel and a flat end, with its time', async () => {
    const recording = signalOf('c')
    recording.channels[2].microvolts.fill(7)
    for (const { microvolts } of recording.channels) microvolts.fill(7, -1000)
    const { samples, channels, badStretches } = inspectionOf(await read(fileOf(recording)))
    expect([samples, channels[2]]).toMatchObject([
      10_000,
      { name: 'C3', status: 'bad', mean: expect.closeTo(7), sd: expect.closeTo(0) },
    ])
    expect(badStretches.at(-1)).toMatchObject({ startSeconds: 36, endSeconds: 40 })
    expect(badStretches.at(-1)?.faults[0].channels).toHaveLength(8)
  })
})
