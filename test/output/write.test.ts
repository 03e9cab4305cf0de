import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { scoresCsv } from '@main/evaluation/scores-csv'
import { saveFiles } from '@main/formats/export/save'
import { checkDestinations, kindOf, OUTPUTS, writeOutput, writeOutputWith } from '@main/output'
import { newRecoveryKey } from '@main/registry/keys/recovery-key'
import { EXPORT_FORMATS } from '@shared/transfer'
import { expect, it, onTestFinished } from 'vitest'
import { bytesUnder, newStore, places, problem } from '../registry/support/stores'
import { signalOf } from '../station/simulated'
import { TestStation } from '../support/station'

const onPosix = process.platform !== 'win32'
const SCORES = scoresCsv([])
const NEWER_SCORES = scoresCsv([{ fold: 1, claimed: 'ada', actual: 'ada', score: 1, accepted: true }])

/** One file of each kind that a station makes. */
async function stationFiles() {
  const desk = await TestStation.open()
  onTestFinished(() => desk.close())
  await desk.enroll('ada', [signalOf('ada')])
  const files = [
    fs.readFileSync((await desk.call('backup.write', { path: places.path('site') })).path),
    (await desk.call('audit.export', {})).csv,
    (await desk.call('review.report', { id: 'ada' })).html,
    `${newRecoveryKey()}\n`,
    SCORES,
  ].map((content) => Buffer.from(content))
  for (const format of EXPORT_FORMATS) {
    const { ticket } = await desk.call('export.prepare', { id: 'ada', format, identified: false, job: 'export' })
    files.push(Buffer.from(await desk.call('export.part', { ticket, offset: 0 })))
  }
  return files
}

it('replaces a file of the same kind, and none of any other', async () => {
  const files = await stationFiles()
  const foreign = ['time,C3\n0,1\n', '<!doctype html><title>My thesis</title>'].map((text) => Buffer.from(text))
  const path = places.path('file')
  for (const earlier of [...files, ...foreign]) {
    for (const content of files) {
      fs.writeFileSync(path, earlier)
      const writing = writeOutput(path, kindOf(content), 'newer')
      if (content === earlier) await writing
      else await expect(writing).rejects.toMatchObject(problem('already-exists'))
      expect(fs.readFileSync(path).equals(content === earlier ? Buffer.from('newer') : earlier)).toBe(true)
    }
  }
})

it.runIf(onPosix)('writes nothing inside a store, by whatever way it is reached', async () => {
  const { location } = await newStore('sqlite')
  const link = (target: string) => {
    const path = places.path('link')
    fs.symlinkSync(target, path)
    return path
  }
  fs.mkdirSync(join(location, 'backups'))
  const before = [fs.readdirSync(location), bytesUnder(location)]
  const paths = [
    ...['registry.db', 'registry.db-wal', 'new.csv', 'backups/new.csv'].map((name) => join(location, name)),
    join(link(location), 'new.csv'),
    `${link(join(location, 'backups'))}/../new.csv`,
    link(join(location, 'registry.db')),
    link(join(location, 'absent.csv')),
    places.path('registry.db'),
  ]
  for (const path of paths) await expect(writeOutput(path, OUTPUTS.scores, SCORES), path).rejects.toThrow('the store')
  const exported = [{ path: 'sub-1/eeg.bdf', bytes: Buffer.from('signal') }]
  await expect(saveFiles(join(location, 'export'), exported)).rejects.toThrow('inside the store')
  expect([fs.readdirSync(location), bytesUnder(location)]).toEqual(before)
})

it('keeps the earlier file, and leaves no other, when writing fails half way', async () => {
  const path = places.path('scores.csv')
  await writeOutput(path, OUTPUTS.scores, SCORES)
  const writing = writeOutputWith(path, OUTPUTS.scores, async (file) => {
    await file.write('half')
    throw Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' })
  })
  await expect(writing).rejects.toThrow('that disk is full')
  expect([fs.readdirSync(dirname(path)), fs.readFileSync(path, 'utf8')]).toEqual([['scores.csv'], SCORES])
})

it('spares a file that took the name during the writing', async () => {
  const path = places.path('scores.csv')
  const writing = writeOutputWith(path, OUTPUTS.scores, async () => fs.writeFileSync(path, 'My notes'))
  await expect(writing).rejects.toMatchObject(problem('already-exists'))
  expect([fs.readdirSync(dirname(path)), fs.readFileSync(path, 'utf8')]).toEqual([['scores.csv'], 'My notes'])
})

it.runIf(onPosix)('writes through a link, into a pipe, and under the longest name', async () => {
  const [path, link, pipe] = [places.path('s'.repeat(255)), places.path('latest.csv'), places.path('pipe')]
  await writeOutput(path, OUTPUTS.scores, SCORES)
  fs.symlinkSync(path, link)
  await writeOutput(link, OUTPUTS.scores, NEWER_SCORES)
  expect([fs.lstatSync(link).isSymbolicLink(), fs.readFileSync(path, 'utf8')]).toEqual([true, NEWER_SCORES])
  execFileSync('mkfifo', [pipe])
  const [piped] = await Promise.all([readFile(pipe, 'utf8'), writeOutput(pipe, OUTPUTS.scores, SCORES)])
  expect(piped).toBe(SCORES)
})

it('lets exports that run side by side share a file', async () => {
  const folder = places.path('study')
  const file = (path: string) => ({ path, bytes: Buffer.from(path) })
  const people = ['sub-1', 'sub-2', 'sub-3', 'sub-4']
  await Promise.all(
    people.map((person, at) => saveFiles(folder, (at === 0 ? ['shared', person] : [person, 'shared']).map(file))),
  )
  expect(fs.readdirSync(folder).sort()).toEqual(['shared', ...people])
})

it('refuses one name for two outputs', async () => {
  const path = places.path('result')
  const checking = checkDestinations([
    [path, OUTPUTS.scores],
    [`${dirname(path)}/./result`, OUTPUTS.errorRates],
  ])
  await expect(checking).rejects.toThrow('was given for two files')
})
