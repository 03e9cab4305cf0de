import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { withoutFlags } from '@main/station/without-flags'
import { expect, it } from 'vitest'
import { TestStation } from '../support/station'

/** A flag, or a command as it is typed. The variables of a style sheet look like flags, but are declared or in `var`. */
const COMMAND_LINE = /(?<!var\(|[\w'-])--[a-z][a-z-]*(?![a-z:-])|[`>(]thoughtprint [a-z]/
/** Comments, and words that a table keeps for the command line alone. */
const NOT_SHOWN = /^\s*(\/\/|\/?\*|'command-line':)/

it('names no flag or command outside the hosts, except in the brackets that the app does not get', () => {
  const files = ['src-main', 'src-shared', 'src-renderer']
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((path) => /\.(ts|vue)$/.test(path) && !path.startsWith(join('src-main', 'hosts')))
  const lines = files.flatMap((path) => readFileSync(path, 'utf8').split('\n')).filter((line) => !NOT_SHOWN.test(line))
  const naming = lines.filter((line) => COMMAND_LINE.test(line))
  expect(naming.length).toBeGreaterThan(10)
  expect(withoutFlags({ notices: naming }).notices.filter((line) => COMMAND_LINE.test(line))).toEqual([])
})

it('gives the command line the flag, and the app the same sentence without it', async () => {
  const desk = await TestStation.open()
  try {
    const bytes = new TextEncoder().encode(`C3,C4\n${'1.5,-2.5\n-3.5,4.5\n'.repeat(200)}`)
    await desk.call('import.put', { upload: 'one', path: 'a.csv', offset: 0, bytes })
    const request = { upload: 'one', path: 'a.csv', reading: {}, job: 'job' }
    await expect(desk.call('import.preview', request)).rejects.toThrow('give the sample rate (--rate HZ).')
    expect(await desk.station.invoke('import.preview', request)).toEqual({
      ok: false,
      problem: { code: 'needs-rate', message: 'a.csv does not state its sample rate; give the sample rate.' },
    })
  } finally {
    await desk.close()
  }
})

it('reaches nested warnings, and leaves names and signal as they are', () => {
  const microvolts = new Float32Array(2)
  const shown = withoutFlags({ files: [{ id: 'a (--b)', warnings: ['Give the unit (--unit V).'], microvolts }] })
  expect(shown.files[0]).toMatchObject({ id: 'a (--b)', warnings: ['Give the unit.'] })
  expect(withoutFlags({ message: 'Rebuild (thoughtprint settings method=fusion).' }).message).toBe('Rebuild.')
  expect(shown.files[0].microvolts).toBe(microvolts)
})
