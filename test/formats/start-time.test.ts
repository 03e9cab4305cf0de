import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { simulateRecording } from '@main/devices'
import { readRecordingFile } from '@main/formats'
import { writeBdf } from '@main/formats/edf/write'
import { startTimeOfEdf } from '@main/formats/start-time'
import { read, readFiles } from './support/reading'
import { dataPath, describeOnRealData } from '../support/real-data'

const local = (time: string) => new Date(time).toISOString()

it.each([
  ['02.03.26', '10.07.00', '', local('2026-03-02T10:07')],
  ['31.12.99', '23:59:59', 'Startdate 31-DEC-1999 X X X', local('1999-12-31T23:59:59')],
  ['01.01.85', '00.00.00', '', null],
  ['02.03.26', '10.07.00', 'Startdate X X X X', null],
  ['45.13.26', '10.07.00', '', null],
  ['', '', '', null],
])('reads the EDF date %j at %j', (date, time, recording, expected) => {
  expect(startTimeOfEdf(date, time, recording)).toBe(expected)
})

it("takes a BIDS recording's time from its scans, or else its session", async () => {
  const root = mkdtempSync(join(tmpdir(), 'thoughtprint-times-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const name = 'sub-01_ses-2_task-rest_eeg.bdf'
  mkdirSync(join(root, 'sub-01/ses-2/eeg'), { recursive: true })
  const path = join(root, 'sub-01/ses-2/eeg', name)
  writeFileSync(path, writeBdf(simulateRecording({ person: 'a', task: 'baseline', seconds: 1 }), { code: 'a' }))
  const startedAt = async () => (await readRecordingFile(path)).startedAt
  expect(await startedAt()).toBeNull()
  writeFileSync(
    join(root, 'sub-01/sub-01_sessions.tsv'),
    'session_id\tacq_time\nses-1\tn/a\nses-2\t2026-03-02T09:00:00\n',
  )
  expect(await startedAt()).toBe(local('2026-03-02T09:00'))
  writeFileSync(
    join(root, 'sub-01/ses-2/sub-01_ses-2_scans.tsv'),
    `filename\tacq_time\neeg/${name}\t2026-03-02T09:30:00Z\n`,
  )
  expect(await startedAt()).toBe('2026-03-02T09:30:00.000Z')
})

it.each([
  ['2026-03-02 09:30', local('2026-03-02T09:30')],
  ['2026/03/02 09:30:00,5', local('2026-03-02T09:30:00.5')],
  ['2026-03-02T09:30:00-05', '2026-03-02T14:30:00.000Z'],
  ['02/03/2026 09:30:00', null],
])('reads the time %j as a spreadsheet saves it, or warns', async (time, expected) => {
  const file = await readFiles({
    'sub-1_eeg.edf': writeBdf(simulateRecording({ person: 'a', task: 'baseline', seconds: 1 }), { code: 'a' }),
    'scans.tsv': `Filename;Acq time\r\neeg\\sub-1_eeg.edf;${time}\r\n`,
  })
  expect([file.startedAt, file.warnings.length]).toEqual([expected, expected ? 0 : 1])
})

it("takes a table's time from stamps that are dates", async () => {
  const rows = [0, 1, 2, 3, 4].map((i) => `2026-03-02 09:30:00.${100 + 4 * i},${9 * i}\n`)
  expect((await read(`time,C3\n${rows.join('')}`)).startedAt).toBe(local('2026-03-02T09:30:00.1'))
})

describeOnRealData('the time of files as people save them', () => {
  it.each([
    ['test.vhdr', local('2013-11-13T16:14:03')],
    ['muselsl.csv', null],
    ['openbci-gui-v6.txt', '2019-05-15T16:00:53.329Z'],
    ['keirn-aunon-one-trial.txt', null],
  ])('%s', async (name, expected) => {
    expect((await readRecordingFile(dataPath('files', name), { rateHz: 250 })).startedAt).toBe(expected)
  })
})
