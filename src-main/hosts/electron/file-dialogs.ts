import { basename, dirname, join } from 'node:path'
import { type BrowserWindow, type OpenDialogOptions, type SaveDialogOptions, app, dialog } from 'electron'
import { BACKUP_EXTENSION } from '@shared/backup'
import type { DialogPurpose, RecentFolders } from './recent-folders'

const BACKUPS = [{ name: 'Thoughtprint backup', extensions: [BACKUP_EXTENSION] }]

/** The system's own dialogs. Each opens where its kind was last used, and answers null when it is cancelled. */
export class FileDialogs {
  constructor(
    private readonly parent: BrowserWindow,
    private readonly folders: RecentFolders,
  ) {}

  /** Any file: a recording's format is told from its bytes, not its name. */
  chooseFile(): Promise<string | null> {
    return this.open('recording', { title: 'Choose a recording', properties: ['openFile'] })
  }

  chooseFolder(): Promise<string | null> {
    return this.open('dataset', { title: 'Choose a folder', properties: ['openDirectory'] })
  }

  chooseBackup(purpose: 'save' | 'open', suggestedPath: string): Promise<string | null> {
    if (purpose === 'save') return this.save('backup', suggestedPath, { title: 'Save the backup', filters: BACKUPS })
    const filters = [...BACKUPS, { name: 'All files', extensions: ['*'] }]
    return this.open('backup', { title: 'Choose a backup', filters, properties: ['openFile'] })
  }

  /** For an export, a report or the audit log. */
  chooseDestination(fileName: string): Promise<string | null> {
    return this.save('saved', join(app.getPath('downloads'), fileName), {})
  }

  private async open(purpose: DialogPurpose, options: OpenDialogOptions): Promise<string | null> {
    const defaultPath = this.folders.recall(purpose) ?? app.getPath('home')
    const { filePaths } = await dialog.showOpenDialog(this.parent, { ...options, defaultPath })
    return this.chosen(purpose, filePaths[0])
  }

  private async save(purpose: DialogPurpose, usualPath: string, options: SaveDialogOptions): Promise<string | null> {
    const defaultPath = join(this.folders.recall(purpose) ?? dirname(usualPath), basename(usualPath))
    const { canceled, filePath } = await dialog.showSaveDialog(this.parent, { ...options, defaultPath })
    return this.chosen(purpose, canceled ? undefined : filePath)
  }

  private chosen(purpose: DialogPurpose, path: string | undefined): string | null {
    if (path) this.folders.remember(purpose, path)
    return path || null
  }
}
