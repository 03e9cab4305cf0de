import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { TestStation } from './station'

/** Fills a store once for the whole file, and gives each test that asks a desk on a copy of its own. */
export function copiesOfStore(fill: (desk: TestStation) => Promise<unknown>) {
  const folder = mkdtempSync(join(tmpdir(), 'thoughtprint-copies-'))
  const original = join(folder, 'original')
  beforeAll(async () => {
    const desk = await TestStation.open({ store: original })
    await fill(desk).finally(() => desk.close())
  })
  afterAll(() => rmSync(folder, { recursive: true }))

  return async () => {
    const store = mkdtempSync(join(folder, 'copy-'))
    cpSync(original, store, { recursive: true })
    const desk = await TestStation.open({ store })
    onTestFinished(() => desk.close())
    return desk
  }
}
