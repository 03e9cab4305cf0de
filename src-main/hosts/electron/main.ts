import { parseArgs } from 'node:util'
import { app, dialog, session } from 'electron'
import { reportOf } from '@shared/problem'
import { Station } from '../../station/station'
import { builtFiles } from '../built-files'
import { Desktop } from './desktop'
import { saveDownloads } from './downloads'
import { restrictNavigation, guardSession } from './guards'
import { connectWindows } from './ipc'
import { installMenu } from './menu'
import { PAGE_URL, declarePageScheme, servePage } from './page'
import { warnIfUnsandboxed } from './sandbox-warning'

/** A server that has gone silent must not keep a windowless app alive, where it would block the next start. */
const STOP_LIMIT_MS = 10_000

function chosenStore(): string | undefined {
  // Not strict: Chromium's own switches share the command line.
  const { store } = parseArgs({ args: process.argv, options: { store: { type: 'string' } }, strict: false }).values
  return typeof store === 'string' ? store : undefined
}

async function open(): Promise<void> {
  await app.whenReady()
  guardSession(session.defaultSession)
  servePage()

  const desktop = new Desktop()
  const station = await Station.start({ store: chosenStore(), workerPath: builtFiles.worker, host: desktop })
  connectWindows(desktop, station)
  saveDownloads(session.defaultSession, desktop)
  installMenu(desktop, station)
  warnIfUnsandboxed(desktop.main)
  app.on('second-instance', () => desktop.bringForward())

  // Every way of quitting closes the main window first, and the station then releases its port and its store.
  app.on('will-quit', (event) => event.preventDefault())
  desktop.main.once('closed', () => {
    setTimeout(() => app.exit(), STOP_LIMIT_MS)
    void station.stop().finally(() => app.exit())
  })
  await desktop.main.loadURL(PAGE_URL).catch((error: unknown) => {
    if (!desktop.main.isDestroyed()) throw error
  })
}

if (app.requestSingleInstanceLock()) {
  declarePageScheme()
  app.on('web-contents-created', (_event, contents) => restrictNavigation(contents))
  open().catch((error: unknown) => {
    dialog.showErrorBox(`${app.name} could not start`, reportOf(error).message)
    app.exit(2)
  })
} else {
  console.log(`${app.name} is already open; its window was brought forward.`)
  app.exit()
}
