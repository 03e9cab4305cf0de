import { join } from 'node:path'
import { BrowserWindow, app, dialog, screen } from 'electron'
import { builtFiles } from '../built-files'
import { SANDBOXED } from './guards'
import { recallPlacement, rememberPlacement } from './placement'
import { confirmClose } from './questions'
import { whenPaintedOrLate } from './show-window'

/** The operator's window, hidden until its page has painted. */
export function createMainWindow(captureInHand: () => 'running' | 'paused' | null): BrowserWindow {
  const file = join(app.getPath('userData'), 'window.json')
  const placement = recallPlacement(
    file,
    screen.getAllDisplays().map((display) => display.workArea),
  )
  const room = screen.getPrimaryDisplay().workAreaSize
  const window = new BrowserWindow({
    width: Math.min(1360, room.width),
    height: Math.min(860, room.height),
    ...placement?.bounds,
    minWidth: 960,
    minHeight: 600,
    title: app.name,
    icon: builtFiles.icon,
    show: false,
    webPreferences: SANDBOXED,
  })

  whenPaintedOrLate(window, () => {
    if (placement?.maximized) window.maximize()
    window.show()
  })
  window.on('close', (event) => {
    rememberPlacement(file, { bounds: window.getNormalBounds(), maximized: window.isMaximized() })
    const capture = captureInHand()
    if (!capture) return
    event.preventDefault()
    void confirmClose(window, capture).then((discard) => discard && window.destroy())
  })
  // The station holds all state, so a crashed page loses nothing by loading again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') void offerReload(window)
  })
  return window
}

async function offerReload(window: BrowserWindow): Promise<void> {
  await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window stopped working.',
    detail: 'The station is still running, and nothing stored is lost.',
    buttons: ['Reload'],
  })
  if (!window.isDestroyed()) window.reload()
}
