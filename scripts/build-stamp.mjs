import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const INPUTS = [
  'src-main',
  'src-renderer',
  'src-shared',
  'resources',
  'docs',
  'scripts',
  'aliases.mts',
  'electron.vite.config.ts',
  'package.json',
  'package-lock.json',
]

/** Records what a build was made from, so that it is neither repeated nor left stale. */
export function buildStamp(appFolder) {
  const path = join(appFolder, 'out', '.built-from')
  const hash = createHash('sha256')
  for (const file of INPUTS.filter(existsSync).flatMap(filesUnder)) hash.update(file).update(readFileSync(file))
  const digest = hash.digest('hex')
  return {
    isCurrent: () => existsSync(path) && readFileSync(path, 'utf8') === digest,
    write: () => writeFileSync(path, digest),
    clear: () => rmSync(path, { force: true }),
  }
}

function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path]
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)))
}
