import { Menu, type MenuItemConstructorOptions, app, dialog } from 'electron'
import type { EventName } from '@shared/contract'
import type { Station } from '../../station/station'
import { EVENT_CHANNEL } from './channels'
import type { Desktop } from './desktop'
import { confirmLock } from './questions'

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

export function installMenu(desktop: Desktop, station: Station): void {
  const window = desktop.main
  const onMac = process.platform === 'darwin'

  const lock = async (): Promise<void> => {
    if (desktop.isCapturing && !(await confirmLock(window, (await station.call('session.state')).demo))) return
    const reply = await station.invoke('session.lock', undefined)
    if (!reply.ok && reply.problem.code !== 'signed-out')
      await dialog.showMessageBox(window, { type: 'info', message: reply.problem.message })
  }

  const openHelp = (): void => {
    desktop.bringForward()
    window.webContents.send(EVENT_CHANNEL, 'help.requested' satisfies EventName, null)
  }

  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: 'The Thoughtprint authors, under the MIT licence',
  })

  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        { id: 'lock', label: '&Lock the Station', accelerator: 'CommandOrControl+L', click: () => void lock() },
        SEPARATOR,
        { role: onMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        SEPARATOR,
        { role: 'togglefullscreen' },
        SEPARATOR,
        { role: 'reload' },
        ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
      ],
    },
    { role: 'windowMenu' },
    {
      label: '&Help',
      role: 'help',
      submenu: [
        { id: 'help', label: '&Help for This Screen', accelerator: 'F1', click: openHelp },
        ...(onMac ? [] : [SEPARATOR, { role: 'about' } as const]),
      ],
    },
  ]
  if (onMac) template.unshift({ role: 'appMenu' })
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
