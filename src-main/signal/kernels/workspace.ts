/** The part of `WebAssembly.Memory` that is used here. */
export interface Memory {
  readonly buffer: ArrayBuffer
  grow(pages: number): number
}

const PAGE_BYTES = 2 ** 16
const VECTOR_BYTES = 16

/** Growing is slow, and pages cost nothing until they are touched. */
const SPARE_PAGES = 64

/** Room for what `keep` is given: the roots of two models of 19 electrodes, and the tables of transforms. */
const KEPT_BYTES = 10 * 2 ** 20

/** Fewer numbers than this are quicker to copy one by one than through a view. */
const FEWEST_BY_VIEW = 64

const inWholeVectors = (bytes: number): number => Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES

/** The kernels' memory, handed out in order. An address counts bytes, and is a multiple of a vector's 16. */
export class Workspace {
  /** The kept copies lie from here up to `start`. */
  private readonly keptStart: number
  private readonly start: number
  private kept = new WeakMap<Float64Array, number>()
  private keptEnd: number
  private end: number
  private bytes: Uint8Array
  private numbers: Float64Array

  constructor(
    private readonly memory: Memory,
    firstFree: number,
  ) {
    this.keptStart = this.keptEnd = inWholeVectors(firstFree)
    this.start = this.end = this.keptStart + KEPT_BYTES
    this.bytes = new Uint8Array(memory.buffer)
    this.numbers = new Float64Array(memory.buffer)
  }

  get capacityBytes(): number {
    return this.bytes.length
  }

  /** The address of room that holds whatever earlier work left there. It may empty every view taken before. */
  reserveBytes(count: number): number {
    const address = this.end
    const end = address + inWholeVectors(count)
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

  /** As `copy`, for an array that neither its owner nor a kernel ever changes: later work may find it still there. */
  keep(values: Float64Array): number {
    let address = this.kept.get(values)
    if (address !== undefined) return address
    if (values.byteLength > KEPT_BYTES) return this.copy(values)
    address = this.keptEnd
    this.keptEnd += inWholeVectors(values.byteLength)
    if (this.keptEnd > this.start) return this.copy(values)
    this.write(address, values)
    this.kept.set(values, address)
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

  zero(address: number, count: number): void {
    this.bytes.fill(0, address, address + 8 * count)
  }

  /** 64-bit numbers, in an array of their own. */
  read(address: number, count: number): Float64Array {
    return this.numbers.slice(address / 8, address / 8 + count)
  }

  /** Fills `target` with the 64-bit numbers at an address. */
  readInto(address: number, target: Float64Array): void {
    if (target.length >= FEWEST_BY_VIEW) return target.set(this.view(address, target.length))
    const { numbers } = this
    for (let at = 0, from = address >>> 3; at < target.length; at++) target[at] = numbers[from + at]
  }

  /** 64-bit numbers in place, until more room is reserved. */
  view(address: number, count: number): Float64Array {
    return this.numbers.subarray(address / 8, address / 8 + count)
  }

  /** One 64-bit number of the array at an address. */
  get(address: number, index: number): number {
    return this.numbers[(address >>> 3) + index]
  }

  /** 32-bit numbers in place, until more room is reserved. */
  viewSingles(address: number, count: number): Float32Array {
    return new Float32Array(this.bytes.buffer, address, count)
  }

  /** Bytes in place, until more room is reserved. */
  viewBytes(address: number, count: number): Uint8Array {
    return this.bytes.subarray(address, address + count)
  }

  clear(): void {
    this.end = this.start
    // Only between two pieces of work can the kept copies go, since no address of theirs is in use then.
    if (this.keptEnd <= this.start) return
    this.kept = new WeakMap()
    this.keptEnd = this.keptStart
  }
}
