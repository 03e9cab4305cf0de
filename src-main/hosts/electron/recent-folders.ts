import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { z } from 'zod'

const foldersSchema = z.partialRecord(z.enum(['recording', 'dataset', 'backup', 'saved']), z.string())

type Folders = z.infer<typeof foldersSchema>
export type DialogPurpose = keyof Folders

/** Where each kind of dialog last chose something. Since Electron 43 the system no longer remembers that. */
export class RecentFolders {
  constructor(private readonly file: string) {}

  /** Null on the first use, and where the folder has gone, as a removable disk does. */
  recall(purpose: DialogPurpose): string | null {
    const folder = this.read()[purpose]
    return folder !== undefined && existsSync(folder) ? folder : null
  }

  remember(purpose: DialogPurpose, chosenPath: string): void {
    try {
      writeFileSync(this.file, JSON.stringify({ ...this.read(), [purpose]: dirname(chosenPath) }), { mode: 0o600 })
    } catch {
      // A full disk must not undo the choice; the next dialog opens in the usual place.
    }
  }

  private read(): Folders {
    try {
      return foldersSchema.parse(JSON.parse(readFileSync(this.file, 'utf8')))
    } catch {
      return {}
    }
  }
}
