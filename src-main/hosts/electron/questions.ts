import { type BrowserWindow, dialog } from 'electron'
import { lockQuestion } from '@shared/lock-question'

// These dialogs do not block: the main process goes on reading the amplifier behind them.

const asking = new WeakSet<BrowserWindow>()

/** Whether to go on. The safe answer is the default, and a repeated click or key brings no second question. */
async function confirm(window: BrowserWindow, message: string, detail: string, buttons: string[]): Promise<boolean> {
  if (asking.has(window)) return false
  asking.add(window)
  const question = { type: 'warning' as const, message, detail, buttons, defaultId: 0, cancelId: 0 }
  const { response } = await dialog.showMessageBox(window, question).finally(() => asking.delete(window))
  return response === 1
}

export function confirmClose(window: BrowserWindow, capture: 'running' | 'paused'): Promise<boolean> {
  const [message, stay] =
    capture === 'running'
      ? ['A capture is under way.', 'Keep recording']
      : ['A capture is paused until its operator signs in again.', 'Keep it']
  return confirm(window, message, 'Closing now discards what is not saved of it.', [stay, 'Discard and close'])
}

export function confirmLock(window: BrowserWindow, demo: boolean): Promise<boolean> {
  const { detail, verb } = lockQuestion(demo)
  return confirm(window, 'A capture is under way.', detail, ['Keep recording', verb])
}
