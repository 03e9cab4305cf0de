import { constants } from 'node:buffer'
import { inflateSync } from 'node:zlib'
import { Problem } from '@shared/problem'
import { viewOf } from '../bytes/reader'

/**
 * A MATLAB value, as far as a recording needs one. Numbers are in column order, as MATLAB keeps them, and any further
 * dimensions count as columns. A struct gives a field's value in each of its elements.
 */
export type MatValue =
  | { kind: 'cells'; cells: MatValue[] }
  | { kind: 'struct'; field(name: string): MatValue[] }
  | { kind: 'text'; text: string }
  | { kind: 'numbers'; rows: number; columns: number; at(index: number): number }
  | { kind: 'other' }

export interface MatVariable {
  name: string
  value(): MatValue
}

interface Element {
  type: number
  body: Buffer
}

const HEADER_BYTES = 128
const [MATRIX, COMPRESSED, UTF8, UTF16, UTF32] = [14, 15, 16, 17, 18]
const [CELL_CLASS, STRUCT_CLASS, CHAR_CLASS, FIRST_NUMERIC_CLASS, LAST_NUMERIC_CLASS] = [1, 2, 4, 6, 15]
const COMPLEX_FLAG = 0x800
/** Ten times the Keirn and Aunon set in doubles. */
export const MAX_MAT_BYTES = 512 * 1024 ** 2
const MAX_DEPTH = 8
const MAX_TEXT_LENGTH = 1000
/** An empty value takes 8 bytes in a file and many more in memory. */
const MAX_VALUES_BUILT = 4_000_000
const MAX_VARIABLES = 10_000

type Getter =
  `get${'Int8' | 'Uint8' | 'Int16' | 'Uint16' | 'Int32' | 'Uint32' | 'Float32' | 'Float64' | 'BigInt64' | 'BigUint64'}`
/** MATLAB stores an array in the smallest type that holds its values, whatever its class. */
const NUMBER_TYPES: Partial<Record<number, [Getter, bytes: number]>> = {
  1: ['getInt8', 1],
  2: ['getUint8', 1],
  3: ['getInt16', 2],
  4: ['getUint16', 2],
  5: ['getInt32', 4],
  6: ['getUint32', 4],
  7: ['getFloat32', 4],
  9: ['getFloat64', 8],
  12: ['getBigInt64', 8],
  13: ['getBigUint64', 8],
  [UTF16]: ['getUint16', 2],
  [UTF32]: ['getUint32', 4],
}

export const isMatFile = (head: Buffer): boolean => /^MATLAB \d\.\d MAT-file/.test(head.toString('latin1', 0, 20))

/** Every size is checked against the bytes that are there: a RangeError means a damaged file. */
function* elementsOf(bytes: Buffer, little: boolean, skipped: number = 0): Generator<Element> {
  const view = viewOf(bytes)
  for (let at = 0, index = 0; at + 8 <= bytes.length; index++) {
    const tag = view.getUint32(at, little)
    // Up to four bytes of data share eight bytes with their tag.
    const small = tag >>> 16 !== 0
    const [type, size, start] = small
      ? [tag & 0xffff, tag >>> 16, at + 4]
      : [tag, view.getUint32(at + 4, little), at + 8]
    if (start + size > bytes.length) throw new RangeError('An element runs past the end.')
    if (index >= skipped) yield { type, body: bytes.subarray(start, start + size) }
    at = small ? at + 8 : start + (type === COMPRESSED ? size : Math.ceil(size / 8) * 8)
  }
}

function numbersOf({ type, body }: Element, little: boolean): { length: number; at(index: number): number } {
  const [getter, bytes] = NUMBER_TYPES[type] ?? []
  if (!getter || !bytes) throw new RangeError(`Type ${type} holds no numbers.`)
  const view = viewOf(body)
  return { length: Math.floor(body.length / bytes), at: (index) => Number(view[getter](index * bytes, little)) }
}

function textOf(element: Element | undefined, little: boolean): string {
  if (!element || element.type === UTF8) return element?.body.toString('utf8', 0, MAX_TEXT_LENGTH) ?? ''
  const { length, at } = numbersOf(element, little)
  return String.fromCharCode(...Array.from({ length: Math.min(length, MAX_TEXT_LENGTH) }, (_, index) => at(index)))
}

/** Builds the values of one file, which are parsed only when they are asked for. */
class MatParser {
  private built = 0

  constructor(private readonly little: boolean) {}

  value(body: Buffer, depth: number): MatValue {
    if (++this.built > MAX_VALUES_BUILT) throw new RangeError('There are too many values.')
    const { little } = this
    const [flags, dimensions, name, first] = elementsOf(body, little)
    if (!name || depth > MAX_DEPTH) return { kind: 'other' }
    const attributes = numbersOf(flags, little).at(0)
    const matClass = attributes & 0xff
    if (matClass === CELL_CLASS) {
      return {
        kind: 'cells',
        cells: Array.from(elementsOf(body, little, 3), (part) => this.value(part.body, depth + 1)),
      }
    }
    if (matClass === STRUCT_CLASS) return { kind: 'struct', field: (field) => this.field(body, field, depth) }
    if (matClass === CHAR_CLASS) return { kind: 'text', text: textOf(first, little) }
    const real = matClass >= FIRST_NUMERIC_CLASS && matClass <= LAST_NUMERIC_CLASS && !(attributes & COMPLEX_FLAG)
    if (!real || !first) return { kind: 'other' }
    const size = numbersOf(dimensions, little)
    const { length, at } = numbersOf(first, little)
    let columns = 1
    for (let axis = 1; axis < size.length; axis++) columns *= size.at(axis)
    const rows = size.at(0)
    return rows >= 0 && rows * columns === length ? { kind: 'numbers', rows, columns, at } : { kind: 'other' }
  }

  /** The fields' names are padded to one width, and then each element's values follow in that order. */
  private field(body: Buffer, wanted: string, depth: number): MatValue[] {
    const [widths, names] = elementsOf(body, this.little, 3)
    const width = names ? numbersOf(widths, this.little).at(0) : 0
    if (!(width >= 1)) return []
    const fields = Array.from({ length: Math.min(MAX_VARIABLES, names.body.length / width) }, (_, index) =>
      names.body.toString('latin1', index * width, (index + 1) * width).replace(/\0.*/s, ''),
    )
    const place = fields.indexOf(wanted)
    const values: MatValue[] = []
    let index = 0
    for (const part of place < 0 ? [] : elementsOf(body, this.little, 5)) {
      if (index++ % fields.length === place) values.push(this.value(part.body, depth + 1))
    }
    return values
  }
}

function* variablesOf(bytes: Buffer, mostBytes: number): Generator<MatVariable> {
  const little = bytes.toString('latin1', HEADER_BYTES - 2, HEADER_BYTES) === 'IM'
  const parser = new MatParser(little)
  let [count, room] = [0, Math.min(mostBytes, constants.MAX_LENGTH)]
  for (const stored of elementsOf(bytes.subarray(HEADER_BYTES), little)) {
    if (++count > MAX_VARIABLES) throw new RangeError('There are too many variables.')
    const inflated = stored.type === COMPRESSED ? inflateSync(stored.body, { maxOutputLength: room }) : null
    room -= inflated?.length ?? 0
    const [element] = inflated ? elementsOf(inflated, little) : [stored]
    if (element?.type !== MATRIX) continue
    const [name] = elementsOf(element.body, little, 2)
    yield { name: name?.body.toString('latin1', 0, MAX_TEXT_LENGTH) ?? '', value: () => parser.value(element.body, 0) }
  }
}

/** Lets `read` take what it needs from the variables of a MAT 5 file, compressed or not, in either byte order. */
export function readMat<T>(
  fileName: string,
  bytes: Buffer,
  mostBytes: number,
  read: (variables: Iterable<MatVariable>) => T,
): T {
  if (bytes.toString('latin1', 0, 10) !== 'MATLAB 5.0') {
    throw new Problem('unreadable-file', `${fileName} is not in the MAT 5 format; save it again in MATLAB with -v7.`)
  }
  try {
    return read(variablesOf(bytes, mostBytes))
  } catch (cause) {
    if (cause instanceof Problem) throw cause
    const limit = mostBytes < 1024 ** 3 ? `${mostBytes / 1024 ** 2} MB` : `${mostBytes / 1024 ** 3} GB`
    const message = `${fileName} is damaged, cut short or over ${limit} unpacked; download or save it again.`
    throw new Problem('unreadable-file', message, { cause })
  }
}

/** One variable of a MAT 5 file. Null where there is none of that name. */
export function matVariable(fileName: string, bytes: Buffer, wanted: string): MatValue | null {
  return readMat(fileName, bytes, MAX_MAT_BYTES, (variables) => {
    for (const { name, value } of variables) if (name === wanted) return value()
    return null
  })
}
