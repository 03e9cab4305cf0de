import { type FileHandle, open } from 'node:fs/promises'
import type { BackupSummary } from '@shared/backup'
import { Problem } from '@shared/problem'
import { systemCause } from '@shared/system-cause'
import { refuseDatabaseFile } from '../../output'
import { accountSlots, openFirst, openWithRecoveryKey } from '../keys/find-slot'
import type { Keyring } from '../keys/keyring'
import { tryOpen } from '../keys/seal'
import { isWhole } from '../keys/slot'
import { type Contents, fileKey, type Frame, framePlace, type Header, headerSchema, LENGTH_BYTES, MAGIC } from './file'

/** Far above any frame that is written, so that a damaged length cannot exhaust the memory. */
const LARGEST_BLOCK_BYTES = 2 ** 30

/** An open backup file. */
export class BackupReader {
  private constructor(
    private readonly file: FileHandle,
    private readonly path: string,
    private readonly bytes: number,
    private readonly headerBytes: Buffer,
    readonly header: Header,
  ) {}

  static async open(path: string): Promise<BackupReader> {
    refuseDatabaseFile(path)
    const file = await open(path, 'r').catch((error: NodeJS.ErrnoException) => {
      const cause = error.code === 'ENOENT' ? 'does not exist' : `cannot be read, because ${systemCause(error)}`
      throw new Problem('unreadable-file', `${path} ${cause}; check the name of the backup.`)
    })
    try {
      const stats = await file.stat()
      if (!stats.isFile() || !(await readAt(file, 0, MAGIC.length)).equals(MAGIC)) {
        throw new Problem(
          'unreadable-file',
          `${path} is not a Thoughtprint backup; choose a backup file made by Thoughtprint.`,
        )
      }
      const headerBytes = await readBlock(file, MAGIC.length, stats.size)
      const header = headerBytes && parseHeader(headerBytes)
      if (!header) throw damagedBackup(path)
      return new BackupReader(file, path, stats.size, headerBytes, header)
    } catch (error) {
      await file.close()
      throw error
    }
  }

  /** `secret` is the recovery key or any account's passphrase, as they were when the backup was taken. */
  async unlock(secret: string): Promise<Keyring> {
    const slots = this.header.slots.map(({ uid, slot }) => ({ uid, slot: Buffer.from(slot, 'base64') }))
    const opened = (await openWithRecoveryKey(slots, secret)) ?? (await openFirst(accountSlots(slots), secret))
    if (opened) return opened.keyring
    if (!slots.every(isWhole)) throw damagedBackup(this.path)
    throw new Problem(
      'wrong-passphrase',
      'That passphrase does not open the backup; use one that was valid when the backup was made, or the recovery key.',
    )
  }

  /** Hands over each frame of rows once it has proved genuine, and answers only if the file is whole. */
  async read(
    keyring: Keyring,
    take: (frame: Extract<Frame, { table: string }>, fraction: number) => Promise<void> | void,
  ): Promise<BackupSummary> {
    const key = fileKey(keyring, this.headerBytes)
    let position = MAGIC.length + LENGTH_BYTES + this.headerBytes.length
    let contents: Contents | undefined
    for (let index = 0; !contents; index++) {
      const block = await readBlock(this.file, position, this.bytes)
      const frame = block && tryOpen<Frame>(key, framePlace(index), block)
      if (!frame) throw damagedBackup(this.path)
      position += LENGTH_BYTES + block.length
      if ('contents' in frame) contents = frame.contents
      else await take(frame, position / this.bytes)
    }
    if (position !== this.bytes) throw damagedBackup(this.path)
    return { ...contents, format: this.header.format, bytes: this.bytes }
  }

  close(): Promise<void> {
    return this.file.close()
  }
}

function parseHeader(bytes: Buffer): Header | null {
  try {
    return headerSchema.parse(JSON.parse(bytes.toString()))
  } catch {
    return null
  }
}

async function readBlock(file: FileHandle, position: number, fileBytes: number): Promise<Buffer | null> {
  const prefix = await readAt(file, position, LENGTH_BYTES)
  if (prefix.length < LENGTH_BYTES) return null
  const length = prefix.readUInt32LE()
  if (length > Math.min(LARGEST_BLOCK_BYTES, fileBytes - position - LENGTH_BYTES)) return null
  return readAt(file, position + LENGTH_BYTES, length)
}

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position)
  return buffer.subarray(0, bytesRead)
}

function damagedBackup(path: string): Problem {
  return new Problem('unreadable-file', `${path} is damaged or cut short, so nothing was restored; use another backup.`)
}
