import type { ChildProcess } from 'node:child_process'
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { errors, _electron, chromium } from 'playwright-core'
import { startDisplay } from './display'
import { endsWithin } from './processes'
import { type MainProcess, type OnStop, QUIET_SWITCHES, type Shell, type ShellOptions } from './shell'

export function electronExecutable() {
  const path = process.env.THOUGHTPRINT_ELECTRON
  if (!path) throw new Error('Set THOUGHTPRINT_ELECTRON to the path of an Electron executable.')
  return path
}

export const electronSwitches = ({ store, home }: Pick<ShellOptions, 'store' | 'home'>) => [
  `--store=${store}`,
  `--user-data-dir=${join(home, 'Thoughtprint')}`,
  ...QUIET_SWITCHES,
  // Chromium will not start as root without it. The page's own sandbox setting still holds.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]

/** Ends a process that was started as the leader of its own group, and all its children. */
export async function endGroup(leader: ChildProcess) {
  try {
    process.kill(process.platform === 'win32' ? leader.pid! : -leader.pid!, 'SIGKILL')
  } catch {
    // Nothing of it is left.
  }
  await endsWithin(leader, 10_000)
}

/** The window of an app that was started with --remote-debugging-port. */
export async function attachToWindow(address: string) {
  // Playwright can hang on a window that is still in its first navigation.
  const list = new URL('/json/list', address.replace(/^ws/, 'http'))
  const hasLoaded = async () => {
    const targets: { title: string; url: string }[] = await (await fetch(list)).json()
    return targets.some(({ title, url }) => url.startsWith('thoughtprint:') && title.includes('Thoughtprint'))
  }
  for (const deadline = Date.now() + 60_000; !(await hasLoaded()); await sleep(100)) {
    if (Date.now() > deadline) throw new Error('The window never loaded its page.')
  }
  const [context] = (await chromium.connectOverCDP(address, { noDefaults: true, timeout: 120_000 })).contexts()
  context.setDefaultTimeout(120_000)
  return context.pages()[0] ?? context.waitForEvent('page')
}

/** Playwright now and then never finishes attaching to Electron 25. It ends that process itself, so start another. */
async function launchElectron(options: Parameters<typeof _electron.launch>[0]) {
  try {
    return await _electron.launch({ ...options, timeout: 20_000 })
  } catch (error) {
    if (!(error instanceof errors.TimeoutError)) throw error
    return _electron.launch({ ...options, timeout: 120_000 })
  }
}

export async function startElectronShell(options: ShellOptions, onStop: OnStop): Promise<Shell> {
  const display = options.env.DISPLAY ? null : await startDisplay()
  if (display) onStop(display.stop)

  const electron = await launchElectron({
    executablePath: electronExecutable(),
    args: [options.appFolder, ...electronSwitches(options)],
    env: { ...process.env, ...options.env, ...display?.env } as Record<string, string>,
  })
  const child = electron.process()
  // Playwright's close() hangs on old Electron.
  onStop(() => endGroup(child))

  const page = await electron.firstWindow({ timeout: 120_000 })
  await page.waitForURL(/^thoughtprint:/, { timeout: 120_000 })
  // Playwright's own way to the electron module needs a newer Node than old Electron has.
  const main: MainProcess = await electron.evaluateHandle((given) =>
    given.app ? given : process.mainModule!.require('electron'),
  )
  onStop(() => {
    void main.evaluate(({ app }) => app.quit()).catch(() => {})
    return endsWithin(child, 10_000)
  })

  return { page, main, process: child, download: (start, folder) => download(main, start, folder) }
}

/** Answers in place of the save dialog. The file appears only once it is whole. */
async function download(main: MainProcess, start: () => Promise<unknown>, folder: string) {
  const saving = await main.evaluateHandle(
    ({ dialog }, prefix) => ({
      path: new Promise<string>((resolve) => {
        dialog.showSaveDialog = (async (_window: unknown, { defaultPath }: Electron.SaveDialogOptions) => {
          const filePath = prefix + defaultPath!.split(/[\\/]/).pop()
          resolve(filePath)
          return { canceled: false, filePath }
        }) as typeof dialog.showSaveDialog
      }),
    }),
    join(folder, '/'),
  )
  const startedAtMs = Date.now()
  await start()
  const path = await saving.evaluate(({ path }) => path)
  while ((statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) < startedAtMs) {
    if (Date.now() > startedAtMs + 120_000) throw new Error(`${path} was never saved.`)
    await sleep(50)
  }
  return path
}
