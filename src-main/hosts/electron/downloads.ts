import { mkdtempSync } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { type BrowserWindow, type DownloadItem, type Session, app, dialog } from 'electron'
import { Problem, reportOf } from '@shared/problem'
import { kindOf, writeOutput } from '../../output'

/** Saves what the page offers by the rules of all output. Left to itself, Chromium writes wherever it is pointed. */
export function saveDownloads(session: Session, parent: BrowserWindow): void {
  session.on('will-download', (event, item) => {
    const suggested = join(app.getPath('downloads'), item.getFilename())
    contentOf(item, () => event.preventDefault())
      .then((content) => saveWhereChosen(parent, suggested, content))
      .catch((error: unknown) => showRefusal(parent, error))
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
async function saveWhereChosen(parent: BrowserWindow, defaultPath: string, content: Buffer): Promise<void> {
  for (;;) {
    const { canceled, filePath } = await dialog.showSaveDialog(parent, { defaultPath })
    if (canceled || !filePath) return
    try {
      return await writeOutput(filePath, kindOf(content), content)
    } catch (error) {
      await showRefusal(parent, error)
    }
  }
}

async function showRefusal(parent: BrowserWindow, error: unknown): Promise<void> {
  if (parent.isDestroyed()) return
  const detail = reportOf(error).message
  await dialog.showMessageBox(parent, { type: 'error', message: 'The file was not saved.', detail })
}
