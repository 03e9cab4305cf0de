import { type BrowserWindow, app, dialog } from 'electron'

/** An AppImage's launcher turns the sandbox off without a word where the system blocks user namespaces. */
export function warnIfUnsandboxed(window: BrowserWindow): void {
  if (!process.env.APPIMAGE || !app.commandLine.hasSwitch('no-sandbox')) return
  window.once('show', () => {
    void dialog.showMessageBox(window, {
      type: 'warning',
      message: 'Thoughtprint is running without its sandbox.',
      detail:
        'An AppImage cannot keep it on a system that restricts user namespaces, such as Ubuntu 24.04. Install the .deb package, which can.',
    })
  })
}
