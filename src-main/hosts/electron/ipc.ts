import { type IpcMainInvokeEvent, ipcMain } from 'electron'
import type { Bridge, Reply } from '@shared/contract/bridge'
import type { SessionState } from '@shared/contract/session'
import { withOwnBytes } from '../own-bytes'
import { COMMAND_CHANNEL, EVENT_CHANNEL } from './channels'
import type { Desktop } from './desktop'
import { isPageUrl } from './page'

const FOREIGN: Reply = {
  ok: false,
  problem: { code: 'forbidden', message: 'Only the station’s own windows may give commands; use the main window.' },
}

/** Carries commands from the desktop's windows to the station, which validates them, and its events back. */
export function connectWindows(desktop: Desktop, station: Bridge): void {
  const isOwnPage = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    desktop.owns(sender) && senderFrame === sender.mainFrame && isPageUrl(senderFrame.url)

  ipcMain.handle(COMMAND_CHANNEL, async (source, command, input) =>
    isOwnPage(source) ? withOwnBytes(await station.invoke(command, input)) : FOREIGN,
  )
  station.subscribe((event, payload) => {
    if (event === 'session.state') desktop.capturePaused = (payload as SessionState).capturePaused
    for (const page of desktop.audienceOf(event)) page.send(EVENT_CHANNEL, event, withOwnBytes(payload))
  })
}
