import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import { promisify } from 'node:util'

const stretch = promisify<string, Buffer, number, Buffer>(scrypt)

/** A PIN is too short for any hash to protect: its safety is the encrypted profile around it, and the lockout. */
export async function hashPin(pin: string): Promise<string> {
  const salt = randomBytes(16)
  return `${salt.toString('hex')}:${(await stretch(pin, salt, 32)).toString('hex')}`
}

export async function matchesPin(pin: string, pinHash: string): Promise<boolean> {
  const [salt, hash] = pinHash.split(':').map((hex) => Buffer.from(hex, 'hex'))
  return timingSafeEqual(await stretch(pin, salt, hash.length), hash)
}
