import { createHash } from 'node:crypto'
import { BACKUP_EXTENSION } from '@shared/backup'
import { z } from 'zod'
import type { Keyring } from '../keys/keyring'
import { deriveKey, type Place } from '../keys/seal'

// A backup is MAGIC, then blocks that each follow their length: a JSON header in the clear, then sealed frames.

export const MAGIC = Buffer.from('THOUGHTPRINT BACKUP\n')
export const LENGTH_BYTES = 4

export const headerSchema = z.object({
  format: z.int().min(1),
  /** Makes each file's key its own. */
  salt: z.base64(),
  /** The store's key slots, so that its passphrases and its recovery key open the file anywhere. */
  slots: z.array(z.object({ uid: z.string(), slot: z.base64() })),
})
export type Header = z.infer<typeof headerSchema>

export type Row = Record<string, unknown>

export interface Contents {
  takenAt: string
  people: number
  recordings: number
}

/** Rows are copied as they are stored, still sealed. The last frame is the contents, so a file cut short shows. */
export type Frame = { table: string; rows: Row[] } | { contents: Contents }

/** Derived from the whole header, so that a change to any byte of it opens no frame. */
export function fileKey(keyring: Keyring, header: Buffer): Buffer {
  return deriveKey(keyring.key('backup'), 'backup file', createHash('sha256').update(header).digest())
}

export const framePlace = (index: number): Place => ['a backup', index]

/** `stem-20260102T030405Z.tpbackup`, which sorts by time and is legal on every system. */
export function backupName(stem: string, suffix: string = ''): string {
  return `${stem}-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}${suffix}.${BACKUP_EXTENSION}`
}
