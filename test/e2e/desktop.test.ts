import { spawn } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { App } from './support/app'
import { call } from './support/bridge'
import { PASSPHRASE, cliJson } from './support/cli'
import { startDisplay } from './support/display'
import { electronExecutable, electronSwitches } from './support/electron-shell'
import { endProcess, endsWithin, hasEnded } from './support/processes'
import { button, goTo } from './support/steps'

async function launch(displaySize?: string) {
  const display = await startDisplay(displaySize)
  onTestFinished(display.stop)
  const app = await App.launch('electron', { env: display.env })
  onTestFinished(() => app.close())
  return app
}

async function beginEnrolling({ page }: App) {
  await call(page, 'session.create', { passphrase: PASSPHRASE })
  expect(await call(page, 'stage.open')).toBe(false)
  await call(page, 'device.connect', { choice: { kind: 'simulator', person: 'ada' } })
  const { version } = await call(page, 'consent.text')
  await call(page, 'enroll.start', { id: 'ada', addVisit: false, consentVersion: version })
}

const windowsOf = (app: App) =>
  app.main.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .sort((a, b) => a.id - b.id)
      .map((window) => ({ url: window.webContents.getURL(), ...window.getBounds() })),
  )

const keepsDisplayAwake = (app: App) =>
  app.main.evaluate(({ powerSaveBlocker }) => [0, 1, 2, 3].some((id) => powerSaveBlocker.isStarted(id)))

/** Closes the window, pressing this button if a question comes. Gives the question. */
const closeAnswering = (app: App, button: string) =>
  app.main.evaluate(({ BrowserWindow, dialog }, button) => {
    let question = ''
    dialog.showMessageBox = (async (_window: unknown, { message, buttons }: Electron.MessageBoxOptions) => {
      question = message
      await new Promise((resolve) => setTimeout(resolve, 200))
      return { response: buttons!.indexOf(button) }
    }) as never
    BrowserWindow.getAllWindows()[0].close()
    return question
  }, button)

describe('the desktop app', () => {
  it('has a menu that locks the station and opens the manual', async () => {
    const app = await launch()
    await call(app.page, 'session.create', { passphrase: PASSPHRASE })
    const labels = await app.main.evaluate(({ Menu }) => {
      const menu = Menu.getApplicationMenu()!
      menu.getMenuItemById('lock')!.click()
      return menu.items.map((item) => item.label.replace('&', ''))
    })
    expect(labels).toEqual(expect.arrayContaining(['File', 'Edit', 'View', 'Window', 'Help']))
    await expect.poll(async () => (await call(app.page, 'session.state')).phase).toBe('locked')

    await app.page.getByRole('button', { name: 'Unlock' }).waitFor()
    await app.main.evaluate(({ Menu }) => void Menu.getApplicationMenu()!.getMenuItemById('help')!.click())
    await app.page
      .getByRole('dialog', { name: 'Help' })
      .getByRole('article', { name: 'Operating the station' })
      .waitFor()
  })

  it('gives the path chosen in a file dialog, and null for a cancelled one', async () => {
    const app = await launch()
    await call(app.page, 'session.create', { passphrase: PASSPHRASE })
    const openedIn = await app.main.evaluateHandle(({ dialog }) => {
      const answers = [['/chosen.edf'], []]
      const opened: unknown[] = []
      dialog.showOpenDialog = (async (_window: unknown, { defaultPath }: Electron.OpenDialogOptions) => {
        opened.push(defaultPath)
        return { canceled: answers.length === 1, filePaths: answers.shift()! }
      }) as never
      return opened
    })
    expect(await call(app.page, 'dialog.openFile')).toBe('/chosen.edf')
    expect(await call(app.page, 'dialog.openFile')).toBeNull()
    expect(await openedIn.jsonValue()).toEqual([homedir(), '/'])
  })

  it('saves neither in the store nor over another file, and asks again', async () => {
    const app = await launch()
    await call(app.page, 'session.create', { passphrase: PASSPHRASE })
    const paths = [join(app.store, 'registry.db'), join(app.folder, 'notes.csv'), join(app.folder, 'audit.csv')]
    writeFileSync(paths[1], 'My notes')
    writeFileSync(paths[2], '')
    const refusals = await app.main.evaluateHandle(({ dialog }, answers) => {
      const shown: unknown[] = []
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: answers.shift()! })
      dialog.showMessageBox = (async (_window: unknown, { detail }: Electron.MessageBoxOptions) =>
        shown.push(detail)) as never
      return shown
    }, paths)
    await goTo(app.page, 'Audit')
    await button(app.page, 'Export CSV').click()
    await expect.poll(() => readFileSync(paths[2], 'utf8'), { timeout: 30_000 }).toContain('store-created')
    expect(await refusals.jsonValue()).toEqual([
      expect.stringContaining("the store's own file"),
      expect.stringContaining('is not a copy of the audit log'),
    ])
    expect(readFileSync(paths[1], 'utf8')).toBe('My notes')
    expect(await call(app.page, 'audit.check')).toMatchObject({ intact: true })
  })

  it('remembers its window, and runs as one instance', async () => {
    const app = await launch()
    const bounds = { x: 120, y: 80, width: 1111, height: 666 }
    await app.main.evaluate(({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setBounds(bounds), bounds)
    await expect.poll(() => windowsOf(app)).toMatchObject([bounds])
    await app.stop()
    await app.start({ resize: false })
    await expect.poll(() => windowsOf(app)).toMatchObject([bounds])

    const env = { ...process.env, ...app.options.env }
    const second = spawn(electronExecutable(), [app.options.appFolder, ...electronSwitches(app.options)], {
      env,
      stdio: 'ignore',
    })
    onTestFinished(() => endProcess(second))
    await endsWithin(second, 60_000)
    expect(second.exitCode).toBe(0)
    expect(await windowsOf(app)).toHaveLength(1)
  })

  it('keeps the display awake during a capture, and asks before locking or closing on it', async () => {
    const app = await launch()
    const process = app.shell.process
    expect(await keepsDisplayAwake(app)).toBe(false)
    await beginEnrolling(app)
    expect(await keepsDisplayAwake(app)).toBe(true)
    expect(await call(app.page, 'stage.open')).toBe(false)

    expect(await closeAnswering(app, 'Keep recording')).toBe('A capture is under way.')
    expect(await endsWithin(process, 1500)).toBe(false)
    expect((await call(app.page, 'capture.state')).capture?.phase).toMatch(/contact|recording/)

    const asked = await app.main.evaluateHandle(({ Menu, dialog }) => {
      const questions: string[] = []
      dialog.showMessageBox = (async (_window: unknown, { message, buttons }: Electron.MessageBoxOptions) => {
        questions.push(message)
        return { response: buttons!.indexOf('Pause and lock') }
      }) as never
      for (let presses = 0; presses < 2; presses++) Menu.getApplicationMenu()!.getMenuItemById('lock')!.click()
      return questions
    })
    await app.page.getByText('A capture is paused.').waitFor()
    expect([await asked.jsonValue(), await keepsDisplayAwake(app)]).toEqual([['A capture is under way.'], false])

    expect(await closeAnswering(app, 'Discard and close')).toMatch(/^A capture is paused/)
    await expect.poll(() => hasEnded(process)).toBe(true)
    expect(process.exitCode).toBe(0)
    expect(await cliJson(['people'], { store: app.store })).toEqual([])
  })

  it.runIf(process.platform === 'linux')('fills a second display with the stage while a capture lasts', async () => {
    const app = await launch('2880x1000')
    // Xvfb has one output, so the app is told that the right part of it is a second display.
    await app.main.evaluate(({ BrowserWindow, screen }) => {
      const whole = screen.getPrimaryDisplay()
      const right = { ...whole, id: whole.id + 1, bounds: { x: 1600, y: 0, width: 1280, height: 720 } }
      screen.getAllDisplays = () => [whole, right]
      BrowserWindow.getAllWindows()[0].setPosition(0, 0)
    })
    await beginEnrolling(app)
    const [stage] = await Promise.all([app.page.context().waitForEvent('page'), call(app.page, 'stage.open')])

    await expect
      .poll(async () => (await windowsOf(app))[1])
      .toEqual({ url: 'thoughtprint://station/#/stage', x: 1600, y: 0, width: 1280, height: 720 })
    await expect.poll(async () => (await call(stage, 'capture.state')).cue).not.toBeNull()
    await app.screenshots('second-display', stage)

    await app.main.evaluate(({ screen }) => {
      screen.getAllDisplays = () => [screen.getPrimaryDisplay()]
      screen.emit('display-removed')
    })
    await expect.poll(async () => (await windowsOf(app))[1]).toMatchObject({ x: 0, y: 0, width: 1440, height: 500 })

    await call(app.page, 'capture.close')
    await expect.poll(() => windowsOf(app)).toHaveLength(1)
    expect(await keepsDisplayAwake(app)).toBe(false)
  })
})
