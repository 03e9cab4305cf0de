// Brings a fresh clone to a running state. Nothing here may import a package: none is installed yet.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { buildStamp, kernelStamp } from './build-stamp.mjs'

// No dependency needs its install script: the native ones ship their binaries.
const INSTALL = 'npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error'

/** Standard output stays free for the command that follows. */
const TO_STANDARD_ERROR = ['ignore', 2, 2]

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : null)

export function installIfNeeded() {
  requireNode()
  if (isInstalled()) return
  console.error('Installing dependencies…')
  // The shell finds npm.cmd on Windows.
  if (spawnSync(INSTALL, { shell: true, stdio: TO_STANDARD_ERROR }).status !== 0)
    fail('The dependencies could not be installed; mend what npm says above, and try again.')
}

export function buildKernelsIfNeeded() {
  if (kernelStamp().isCurrent()) return
  if (spawnSync(process.execPath, ['scripts/build-kernels.mjs'], { stdio: TO_STANDARD_ERROR }).status !== 0)
    fail('The kernels could not be compiled; mend what the compiler says above, and try again.')
}

export function buildIfNeeded() {
  buildKernelsIfNeeded()
  if (buildStamp('.').isCurrent()) return
  console.error('Building…')
  if (spawnSync(process.execPath, ['scripts/build.mjs'], { stdio: TO_STANDARD_ERROR }).status !== 0)
    fail('The build failed; mend what it says above, and try again.')
}

/** Whether every package that the lock file asks for on all systems is there, in its version. */
function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages)
    .filter(([folder, { optional, devOptional }]) => folder !== '' && !optional && !devOptional)
    .every(([folder, { version }]) => readJson(`${folder}/package.json`)?.version === version)
}

function requireNode() {
  const needed = readJson('package.json').engines.node.replace('>=', '')
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0)
    fail(`This is Node ${process.versions.node}; install Node ${needed} or newer, and try again.`)
}

function fail(message) {
  console.error(message)
  process.exit(2)
}
