import type { BrowserWindow } from 'electron'

/** Longer than a first paint usually takes, and short enough that nobody starts the app a second time. */
const PAINT_LIMIT_MS = 2000

/** On Wayland a hidden window may never paint, and so never be ready: electron/electron#48859. */
export function whenPaintedOrLate(window: BrowserWindow, show: () => void): void {
  const timer = setTimeout(reveal, PAINT_LIMIT_MS)
  window.once('ready-to-show', reveal)

  function reveal(): void {
    clearTimeout(timer)
    if (window.isDestroyed()) return
    window.off('ready-to-show', reveal)
    show()
  }
}
