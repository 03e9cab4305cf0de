// Opens the desktop window. Where that cannot be, says why and serves the station to a browser.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { release } from 'node:os'
import { electronBinary } from './electron-binary.mjs'
import { buildIfNeeded, installIfNeeded } from './setup.mjs'
import { failureIn, obstacleOn } from './start-obstacles.mjs'

/** Electron that fails this soon never showed a window: a library, the display or its sandbox is missing. */
const FAILED_TO_OPEN_MS = 15_000

const userArguments = process.argv.slice(2)
let interrupted = false

installIfNeeded()
buildIfNeeded()

const refusal = await runDesktop()
if (refusal) {
  console.error(`No desktop window, since ${refusal.obstacle}; use a browser instead.`)
  if (refusal.remedy) console.error(refusal.remedy)
  const serveArguments = userArguments.filter((word) => !word.startsWith('--ozone-platform='))
  await finished(spawn(process.execPath, ['out/main/cli.js', 'serve', ...serveArguments], { stdio: 'inherit' }))
}

/** Runs the desktop app to its end, or gives the reason why it cannot open. */
async function runDesktop() {
  const obstacle = obstacleOn({ platform: process.platform, release: release(), env: process.env })
  if (obstacle) return { obstacle }
  const binary = await electronBinary()
  if (!binary) return { obstacle: 'Electron’s binary could not be downloaded' }

  // Chromium refuses to start its sandbox as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const startedMs = Date.now()
  const electron = spawn(binary, ['.', ...switches, ...userArguments], {
    // Some editors' terminals set this variable, which turns Electron into plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    stdio: ['ignore', 'inherit', 'pipe'],
  })
  // Chromium logs much that is harmless, so its log is shown only after a failure.
  let log = ''
  electron.stderr.on('data', (chunk) => (log = (log + chunk).slice(-10_000)))

  const failure = await finished(electron).catch((error) => error.message)
  if (!failure || interrupted) return null
  if (Date.now() - startedMs < FAILED_TO_OPEN_MS) return failureIn(log, failure, binary)
  console.error(log)
  return null
}

/** Waits for a child, passes interruptions on to it, and takes its exit status. Says how it failed, if it did. */
async function finished(child) {
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      interrupted = true
      // On Windows the console tells the child itself, and kill() would not let it clear up.
      if (process.platform !== 'win32') child.kill(signal)
    })
  }
  const [status, signal] = await once(child, 'exit')
  process.exitCode = status ?? 2
  return status === 0 ? null : (signal ?? `exit status ${status}`)
}
