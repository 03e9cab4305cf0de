import { setImmediate as nextTurn } from 'node:timers/promises'

/** A few milliseconds of copying. */
const BYTES_PER_TURN = 2_000_000

/** Shorter arrays are quicker to leave to the ordinary copy. */
const FEWEST_SAMPLES = 1000

export interface TransferableCopy {
  value: unknown
  /** The memory of the copied samples, to be moved to the other thread. */
  transfer: ArrayBuffer[]
}

/**
 * A copy of plain data for another thread. Posting it as it is would copy every recording in one go, and the whole
 * buffer behind each cropped view; this copies only the samples in view, and lets acquisition run in between.
 */
export async function transferableCopyOf(data: unknown): Promise<TransferableCopy> {
  const transfer: ArrayBuffer[] = []
  let bytes = 0
  async function copyOf(value: unknown): Promise<unknown> {
    if (value instanceof Float64Array && value.length >= FEWEST_SAMPLES) {
      if (bytes >= BYTES_PER_TURN) {
        bytes = 0
        await nextTurn()
      }
      const copy = value.slice()
      bytes += copy.byteLength
      transfer.push(copy.buffer)
      return copy
    }
    if (!isContainer(value)) return value
    const copy = Array.isArray(value) ? [] : {}
    for (const [key, item] of Object.entries(value))
      Reflect.set(copy, key, typeof item === 'object' ? await copyOf(item) : item)
    return copy
  }
  return { value: await copyOf(data), transfer }
}

function isContainer(value: unknown): value is object {
  return Array.isArray(value) || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype)
}
