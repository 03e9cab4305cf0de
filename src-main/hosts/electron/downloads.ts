import { mkdtempSync } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { type BrowserWindow, type DownloadItem, type Session, app, dialog } from 'electron'
import { Problem, reportOf } from '@shared/problem'
import { kindOf, writeOutput } from '../../output'
import type { Desktop } from './desktop'

/** Saves what the page offers by the rules of all output. Left to itself, Chromium writes wherever it is pointed. */
export function saveDownloads(session: Session, desktop: Desktop): void {
  session.on('will-download', (event, item) => {
    const fileName = item.getFilename()
    contentOf(item, () => event.preventDefault())
      .then((content) => saveWhereChosen(desktop, fileName, content))
      .catch((error: unknown) => showRefusal(desktop.main, error))
  })
}

/** Chromium hands a download over only as a file. That one is private, and gone before the dialog opens. */
async function contentOf(item: DownloadItem, cancel: () => void): Promise<Buffer> {
  let folder: string | undefined
  try {
    // The path must be set before the event's listener returns.
    folder = mkdtempSync(join(app.getPath('temp'), 'thoughtprint-save-'))
    const path = join(folder, 'download')
    item.setSavePath(path)
    const state = await new Promise((resolve) => item.once('done', (_event, ended) => resolve(ended)))
    if (state !== 'completed') throw new Error(`The download was ${String(state)}.`)
    return await readFile(path)
  } catch (cause) {
    if (!folder) cancel()
    throw new Problem('bad-input', `${app.getPath('temp')} is full or read-only; make room there, and save again.`, {
      cause,
    })
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true })
  }
}

/** Asks again after a refusal, so that the file is not lost with it. */
async function saveWhereChosen({ main, dialogs }: Desktop, fileName: string, content: Buffer): Promise<void> {
  for (;;) {
    const filePath = await dialogs.chooseDestination(fileName)
    if (!filePath) return
    try {
      return await writeOutput(filePath, kindOf(content), content)
    } catch (error) {
      await showRefusal(main, error)
    }
  }
}

async function showRefusal(parent: BrowserWindow, error: unknown): Promise<void> {
  if (parent.isDestroyed()) return
  const detail = reportOf(error).message
  await dialog.showMessageBox(parent, { type: 'error', message: 'The file was not saved.', detail })
}
