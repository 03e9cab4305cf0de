import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto'
import { Problem } from '@shared/problem'
import { decode, encode } from '../encoding'

export const KEY_BYTES = 32
const NONCE_BYTES = 12
const TAG_BYTES = 16
export const SEAL_OVERHEAD_BYTES = NONCE_BYTES + TAG_BYTES

/** Where a ciphertext belongs: what it is, then the row and the person. Anywhere else it does not open. */
export type Place = readonly [what: string, ...row: (string | number | null)[]]

export function newKey(): Buffer {
  return randomBytes(KEY_BYTES)
}

export function deriveKey(key: Buffer, purpose: string, salt: Uint8Array = Buffer.alloc(0)): Buffer {
  return Buffer.from(hkdfSync('sha256', key, salt, `thoughtprint ${purpose}`, KEY_BYTES))
}

/** AES-256-GCM, laid out as nonce, ciphertext, tag. */
export function sealBytes(key: Buffer, place: Place, plain: Uint8Array): Buffer {
  const nonce = randomBytes(NONCE_BYTES)
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(JSON.stringify(place)))
  return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()])
}

/** Null for the wrong key, the wrong place, or any change. `sealed` is unknown because a column can be edited. */
export function tryOpenBytes(key: Buffer, place: Place, sealed: unknown): Buffer | null {
  if (!Buffer.isBuffer(sealed) || sealed.length < SEAL_OVERHEAD_BYTES) return null
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, NONCE_BYTES))
  decipher.setAAD(Buffer.from(JSON.stringify(place))).setAuthTag(sealed.subarray(-TAG_BYTES))
  const plain = decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES))
  try {
    decipher.final()
    return plain
  } catch {
    return null
  }
}

export function openBytes(key: Buffer, place: Place, sealed: unknown): Buffer {
  const plain = tryOpenBytes(key, place, sealed)
  if (!plain) throw damaged(place[0])
  return plain
}

export function seal(key: Buffer, place: Place, value: unknown): Buffer {
  return sealBytes(key, place, encode(value))
}

export function open<Value>(key: Buffer, place: Place, sealed: unknown): Value {
  return decode<Value>(openBytes(key, place, sealed))
}

export function tryOpen<Value>(key: Buffer, place: Place, sealed: unknown): Value | null {
  const plain = tryOpenBytes(key, place, sealed)
  return plain && decode<Value>(plain)
}

/** One value is altered or missing. A database that cannot be read at all has the same code, but is nobody's damage. */
class DamagedValue extends Problem {}

/** Null where the reading meets a damaged value. Any other failure is thrown. */
export async function unlessDamaged<Value>(reading: Promise<Value>): Promise<Value | null> {
  try {
    return await reading
  } catch (error) {
    if (error instanceof DamagedValue) return null
    throw error
  }
}

export function damaged(what: string): Problem {
  return new DamagedValue(
    'store-damaged',
    `The store is damaged or was altered (${what} failed its integrity check); ` +
      'restore a backup or, if one person is affected, erase them and enroll them again.',
  )
}
