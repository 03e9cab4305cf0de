/** All outlets of a computer share this port, and a query sent to one address reaches only one of them. */
export const QUERY_PORT = 16571
/** Each outlet takes one of these for queries and time probes, and one for its samples. */
export const OUTLET_PORTS = Array.from({ length: 32 }, (_, index) => 16572 + index)

export const VERSION = 110
export const SESSION = 'default'
export const REQUESTS = {
  shortInfo: 'LSL:shortinfo',
  fullInfo: 'LSL:fullinfo',
  feed: 'LSL:streamfeed',
  time: 'LSL:timedata',
}
export const BYTE_ORDER = { little: '1234', big: '4321' }
export const END_OF_HEADERS = '\r\n\r\n'
export const LONGEST_HEADERS = 16_384

/** The first byte of a sample. An unstamped one follows the one before it by a period. */
export const TAG = { unstamped: 1, stamped: 2 }
export const STAMP_BYTES = 8

export const FORMAT_IDS = ['float32', 'double64', 'int8', 'int16', 'int32', 'int64'] as const
export type FormatId = (typeof FORMAT_IDS)[number]

export interface Format {
  bytes: number
  /** Of an integer format. */
  largest?: number
  patternBase: number
  read(view: DataView, at: number, littleEndian: boolean): number
  /** In little-endian order. */
  write(view: DataView, at: number, value: number): void
}

export const FORMATS: Record<FormatId, Format> = {
  float32: {
    bytes: 4,
    patternBase: 0,
    read: (view, at, little) => view.getFloat32(at, little),
    write: (view, at, value) => view.setFloat32(at, value, true),
  },
  double64: {
    bytes: 8,
    patternBase: 2 ** 24 + 1,
    read: (view, at, little) => view.getFloat64(at, little),
    write: (view, at, value) => view.setFloat64(at, value, true),
  },
  int8: {
    bytes: 1,
    largest: 2 ** 7 - 1,
    patternBase: 1,
    read: (view, at) => view.getInt8(at),
    write: (view, at, value) => view.setInt8(at, value),
  },
  int16: {
    bytes: 2,
    largest: 2 ** 15 - 1,
    patternBase: 2 ** 8 + 1,
    read: (view, at, little) => view.getInt16(at, little),
    write: (view, at, value) => view.setInt16(at, value, true),
  },
  int32: {
    bytes: 4,
    largest: 2 ** 31 - 1,
    patternBase: 2 ** 16 + 1,
    read: (view, at, little) => view.getInt32(at, little),
    write: (view, at, value) => view.setInt32(at, value, true),
  },
  int64: {
    bytes: 8,
    largest: Number.MAX_SAFE_INTEGER,
    patternBase: 2 ** 31 + 1,
    read: (view, at, little) => Number(view.getBigInt64(at, little)),
    write: (view, at, value) => view.setBigInt64(at, BigInt(value), true),
  },
}

export function isNumeric(format: string): format is FormatId {
  return Object.hasOwn(FORMATS, format)
}

export const PATTERN_STAMP = 123456.789

/** The two samples that begin every feed, by which both ends see that they agree on the encoding. */
export function testPatterns({ patternBase, largest = Infinity }: Format, channelCount: number): number[][] {
  return [4, 2].map((offset) =>
    Array.from({ length: channelCount }, (_, k) => ((patternBase + offset + k) % largest) * (k % 2 === 0 ? 1 : -1)),
  )
}

export function writeHeaders(firstLine: string, headers: Record<string, string | number>): string {
  return (
    [firstLine, ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`)].join('\r\n') + END_OF_HEADERS
  )
}

/** Names come out in lower case. */
export function readHeaders(text: string): { firstLine: string; headers: Map<string, string> } {
  const [firstLine, ...lines] = text.split('\r\n')
  const pairs = lines.map((line): [string, string] => {
    const [name, value = ''] = line.split(/[:;]/)
    return [name.trim().toLowerCase(), value.trim()]
  })
  return { firstLine, headers: new Map(pairs) }
}
