import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const APP_INPUTS = [
  'src-kernels',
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

const KERNEL_INPUTS = ['src-kernels', 'scripts/build-kernels.mjs', 'node_modules/assemblyscript/package.json']

export const COMPILED_KERNELS = 'src-main/signal/kernels/compiled'

export const buildStamp = (appFolder) => stampOf(APP_INPUTS, join(appFolder, 'out'))
export const kernelStamp = () => stampOf(KERNEL_INPUTS, COMPILED_KERNELS)

/** Records what a build was made from, so that it is neither repeated nor left stale. */
function stampOf(inputs, outputFolder) {
  const path = join(outputFolder, '.built-from')
  const hash = createHash('sha256')
  for (const file of inputs.filter(existsSync).flatMap(filesUnder)) hash.update(file).update(readFileSync(file))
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
