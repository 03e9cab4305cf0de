import { deflateSync } from 'node:zlib'

export type TestValue =
  string | number | TestValue[] | { rows: number; values: number[] } | { structs: Record<string, TestValue>[] }

const FIELD_NAME_BYTES = 32

/** A MAT 5 file as old MATLAB writes it: 16-bit characters, in either byte order. */
export function matBytes(variables: Record<string, TestValue>, { bigEndian = false, compressed = false } = {}) {
  const ordered = (array: Uint16Array | Uint32Array | Float32Array) => {
    const bytes = Buffer.from(array.buffer)
    return !bigEndian ? bytes : array.BYTES_PER_ELEMENT === 2 ? bytes.swap16() : bytes.swap32()
  }
  const words = (...values: number[]) => ordered(Uint32Array.from(values))
  const element = (type: number, body: Buffer) =>
    Buffer.concat([words(type, body.length), body, Buffer.alloc(type === 15 ? 0 : -body.length & 7)])
  const matrix = (value: TestValue, name = ''): Buffer => {
    if (typeof value === 'number') return matrix({ rows: 1, values: [value] }, name)
    const start = (matClass: number, rows: number, columns: number) => [
      element(6, words(matClass, 0)),
      element(5, words(rows, columns)),
      element(1, Buffer.from(name)),
    ]
    if (typeof value === 'object' && 'structs' in value) {
      const fields = Object.keys(value.structs[0] ?? {})
      const names = Buffer.from(fields.map((field) => field.padEnd(FIELD_NAME_BYTES, '\0')).join(''))
      const values = value.structs.flatMap((struct) => fields.map((field) => matrix(struct[field])))
      const head = [...start(2, 1, value.structs.length), element(5, words(FIELD_NAME_BYTES)), element(1, names)]
      return element(14, Buffer.concat([...head, ...values]))
    }
    const parts = Array.isArray(value)
      ? [...start(1, 1, value.length), ...value.map((cell) => matrix(cell))]
      : typeof value === 'string'
        ? [...start(4, 1, value.length), element(4, ordered(Uint16Array.from(value, (c) => c.charCodeAt(0))))]
        : [
            ...start(7, value.rows, value.values.length / value.rows),
            element(7, ordered(Float32Array.from(value.values))),
          ]
    return element(14, Buffer.concat(parts))
  }
  const stored = Object.entries(variables).map(([name, value]) =>
    compressed ? element(15, deflateSync(matrix(value, name))) : matrix(value, name),
  )
  return Buffer.concat([
    Buffer.from('MATLAB 5.0 MAT-file'.padEnd(124)),
    ordered(Uint16Array.of(0x100, 0x4d49)),
    ...stored,
  ])
}
