/** The part of `WebAssembly.Memory` that is used here. */
export interface Memory {
  readonly buffer: ArrayBuffer
  grow(pages: number): number
}

const PAGE_BYTES = 2 ** 16
const VECTOR_BYTES = 16

/** Growing is slow, and pages cost nothing until they are touched. */
const SPARE_PAGES = 64

/** The kernels' memory, handed out in order. An address counts bytes, and is a multiple of a vector's 16. */
export class Workspace {
  /** The module's own constants lie below this. */
  private readonly start: number
  private end: number
  private bytes: Uint8Array
  private numbers: Float64Array

  constructor(private readonly memory: Memory) {
    this.start = this.end = memory.buffer.byteLength
    this.bytes = new Uint8Array(memory.buffer)
    this.numbers = new Float64Array(memory.buffer)
  }

  get capacityBytes(): number {
    return this.bytes.length
  }

  /** The address of room that holds whatever earlier work left there. It may empty every view taken before. */
  reserveBytes(count: number): number {
    const address = this.end
    const end = address + Math.ceil(count / VECTOR_BYTES) * VECTOR_BYTES
    if (end > this.bytes.length) {
      this.memory.grow(Math.ceil((end - this.bytes.length) / PAGE_BYTES) + SPARE_PAGES)
      this.bytes = new Uint8Array(this.memory.buffer)
      this.numbers = new Float64Array(this.memory.buffer)
    }
    this.end = end
    return address
  }

  /** The same for 64-bit numbers. */
  reserve(count: number): number {
    return this.reserveBytes(8 * count)
  }

  /** The address of a copy, as 64-bit numbers. */
  copy(values: ArrayLike<number>): number {
    const address = this.reserve(values.length)
    this.write(address, values)
    return address
  }

  /** The address of a copy of any typed array, byte for byte. */
  copyBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const address = this.reserveBytes(byteLength)
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), address)
    return address
  }

  write(address: number, values: ArrayLike<number>): void {
    this.numbers.set(values, address / 8)
  }

  /** 64-bit numbers, in an array of their own. */
  read(address: number, count: number): Float64Array {
    return this.numbers.slice(address / 8, address / 8 + count)
  }

  /** 64-bit numbers in place, until more room is reserved. */
  view(address: number, count: number): Float64Array {
    return this.numbers.subarray(address / 8, address / 8 + count)
  }

  /** Bytes in place, until more room is reserved. */
  viewBytes(address: number, count: number): Uint8Array {
    return this.bytes.subarray(address, address + count)
  }

  clear(): void {
    this.end = this.start
  }
}
