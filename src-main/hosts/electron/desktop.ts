import { join } from 'node:path'
import { BrowserWindow, type Display, type WebContents, app, powerSaveBlocker, screen } from 'electron'
import type { Host } from '../../station/host'
import { FileDialogs } from './file-dialogs'
import { SANDBOXED } from './guards'
import { createMainWindow } from './main-window'
import { PAGE_URL } from './page'
import { RecentFolders } from './recent-folders'
import { whenPaintedOrLate } from './show-window'
import { isWaylandClient } from './wayland'

const WAYLAND_OBSTACLE =
  'Wayland lets no app choose a display, so the stage fills this window; to use the other one, open Help and see Wayland on the page about installing.'

/** The two windows, and what the station asks of the desktop around them. */
export class Desktop implements Host {
  /** Whether a lock has paused a capture, which closing would discard. */
  capturePaused = false
  readonly main = createMainWindow(() => (this.isCapturing ? 'running' : this.capturePaused ? 'paused' : null))
  readonly dialogs = new FileDialogs(this.main, new RecentFolders(join(app.getPath('userData'), 'folders.json')))
  readonly chooseFile = this.dialogs.chooseFile.bind(this.dialogs)
  readonly chooseFolder = this.dialogs.chooseFolder.bind(this.dialogs)
  readonly chooseBackup = this.dialogs.chooseBackup.bind(this.dialogs)
  private readonly canPlaceWindows = !isWaylandClient({
    platform: process.platform,
    electronVersion: process.versions.electron,
    ozonePlatform: app.commandLine.getSwitchValue('ozone-platform'),
    sessionType: process.env.XDG_SESSION_TYPE,
  })
  private stage: BrowserWindow | null = null
  /** Held for as long as a capture runs. */
  private awakeLock: number | null = null

  constructor() {
    screen.on('display-removed', () => this.hasSecondDisplay() || this.shareDisplay())
  }

  get isCapturing(): boolean {
    return this.awakeLock !== null
  }

  /** The pages that may give commands. */
  owns(contents: WebContents): boolean {
    return this.openWindows().some((window) => window.webContents === contents)
  }

  /** The pages that hear an event. The subject's stage is never sent the signal. */
  audienceOf(event: string): WebContents[] {
    return this.openWindows()
      .filter((window) => window === this.main || !event.startsWith('signal.'))
      .map((window) => window.webContents)
  }

  bringForward(): void {
    if (this.main.isDestroyed()) return
    if (this.main.isMinimized()) this.main.restore()
    this.main.focus()
  }

  hasSecondDisplay(): boolean {
    return this.secondDisplay() !== undefined
  }

  stageObstacle(): string | null {
    return !this.canPlaceWindows && screen.getAllDisplays().length > 1 ? WAYLAND_OBSTACLE : null
  }

  openStage(): boolean {
    const display = this.secondDisplay()
    // Only the end of a capture closes the stage, so a request that comes after it opens none.
    if (!display || !this.isCapturing) return false
    if (this.stage) return true

    const stage = new BrowserWindow({
      ...display.bounds,
      fullscreen: true,
      frame: false,
      show: false,
      title: 'Stage',
      webPreferences: SANDBOXED,
    })
    stage.removeMenu()
    // The keyboard stays with the operator.
    whenPaintedOrLate(stage, () => stage.showInactive())
    // Closed by hand during a capture, it would leave the subject with no prompts. Cancelling the capture closes it.
    stage.on('close', (event) => event.preventDefault())
    stage.once('closed', () => this.stage === stage && (this.stage = null))
    // Loading is cut short, harmlessly, when a capture is cancelled at once.
    stage.loadURL(`${PAGE_URL}#/stage`).catch(() => undefined)
    this.stage = stage
    return true
  }

  capturing(active: boolean): void {
    if (active) {
      this.awakeLock ??= powerSaveBlocker.start('prevent-display-sleep')
      return
    }
    if (this.awakeLock !== null) powerSaveBlocker.stop(this.awakeLock)
    this.awakeLock = null
    this.stage?.destroy()
    this.stage = null
  }

  /** With its display unplugged the stage must neither vanish mid-trial nor cover the operator's Cancel button. */
  private shareDisplay(): void {
    const { x, y, width, height } = screen.getPrimaryDisplay().workArea
    this.stage?.setFullScreen(false)
    this.stage?.setBounds({ x, y, width: Math.round(width / 2), height: Math.round(height / 2) })
  }

  private secondDisplay(): Display | undefined {
    if (this.main.isDestroyed() || !this.canPlaceWindows) return undefined
    const operators = screen.getDisplayMatching(this.main.getBounds())
    return screen.getAllDisplays().find((display) => display.id !== operators.id)
  }

  private openWindows(): BrowserWindow[] {
    return [this.main, this.stage].filter((window): window is BrowserWindow => window !== null && !window.isDestroyed())
  }
}
