import { join } from 'node:path'
import { expect, it } from 'vitest'
import { es } from '@shared/languages/es'
import { folderOf } from '../formats/support/reading'
import { cliJson, runCli } from './support/cli'

it("prints the consent text in Spanish, takes a site's own from a file, and finds an old version", async () => {
  const folder = folderOf({
    'own.txt': '\uFEFFEstudio 7.\r\n\r\nPuede retirarse.\r\n',
    'latin.txt': Buffer.from([0x61, 0xf1]),
  })
  const store = join(folder, 'store')
  const settings = (...words: string[]) => runCli(['settings', ...words], { store })
  const { stdout } = await settings('--consent', '--language', 'es')
  expect([es.consent.rights, es.labels.modelMade].filter((text) => !stdout.includes(text))).toEqual([])

  const own = await cliJson(['settings', '--consent-file', join(folder, 'own.txt'), '--language', 'es'], { store })
  expect(own).toMatchObject({ author: 'site', paragraphs: ['Estudio 7.', 'Puede retirarse.'] })
  expect(await settings('--consent-file', join(folder, 'latin.txt'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('UTF-8'),
  })
  expect((await settings('consentTexts=', '--consent-version', own.version)).stdout).toMatch(/^Estudio 7\.\n\nPuede/)
})
