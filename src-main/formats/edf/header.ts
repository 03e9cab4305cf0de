import { isUtf8 } from 'node:buffer'
import { Problem } from '@shared/problem'
import { readBytes, type ByteSource } from '../bytes/source'
import { checkChannelCount } from '../limits'
import { badField } from '../refusals'
import { startTimeOfEdf } from '../start-time'

export const FIELD_WIDTHS = {
  version: 8,
  patient: 80,
  recording: 80,
  'start date': 8,
  'start time': 8,
  'header size': 8,
  reserved: 44,
  'record count': 8,
  'record duration': 8,
  'signal count': 4,
} as const

export const SIGNAL_FIELD_WIDTHS = {
  label: 16,
  transducer: 80,
  unit: 8,
  'physical minimum': 8,
  'physical maximum': 8,
  'digital minimum': 8,
  'digital maximum': 8,
  prefilter: 80,
  'samples per record': 8,
  reserved: 32,
} as const

export type SignalFields = Record<keyof typeof SIGNAL_FIELD_WIDTHS, string>

export interface EdfSignal {
  fields: SignalFields
  perRecord: number
  /** Where the signal starts within a record, in bytes. */
  offset: number
}

export interface EdfHeader {
  format: string
  startedAt: string | null
  sampleBytes: 2 | 3
  discontinuous: boolean
  dataStart: number
  recordBytes: number
  recordSeconds: number
  /** Whole records that the file really holds. */
  records: number
  signals: EdfSignal[]
  warnings: string[]
}

const BLOCK_BYTES = 256

export function isEdf(head: Buffer): boolean {
  const text = head.toString('latin1', 0, BLOCK_BYTES)
  // A table padded with blanks can start with a zero too, but it goes on with numbers and line ends.
  const tableLike = /[\r\n]/.test(text.slice(168)) || /^(\s+[+-]?\d+(\.\d+)?){12}/.test(text.slice(1))
  // Some of Emotiv's programs put a date where the version belongs, so a header is also known by its own size.
  const [size, signals] = [text.slice(184, 192), text.slice(252)].map((field) => Number(field.replaceAll('\0', ' ')))
  const consistent = signals > 0 && size === BLOCK_BYTES * (signals + 1)
  return text.startsWith('BIOSEMI', 1) || ((consistent || /^0[ \0]{7}/.test(text)) && !tableLike)
}

/** NaN for anything but a number. Some writers follow their locale and use a decimal comma. */
export function fieldNumber(text: string): number {
  return /^[+-]?[\d.,]+(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN
}

/** Fields lie one after another, each repeated `count` times. */
function readFields<K extends string>(bytes: Buffer, widths: Record<K, number>, count: number): Record<K, string>[] {
  const rows = Array.from({ length: count }, () => ({}) as Record<K, string>)
  let at = 0
  for (const field of Object.keys(widths) as K[]) {
    for (const row of rows) {
      const cell = bytes.subarray(at, (at += widths[field]))
      row[field] = cell
        .toString(isUtf8(cell) ? 'utf8' : 'latin1')
        .replace(/\0.*/s, '')
        .trim()
    }
  }
  return rows
}

function countWarnings(claimed: string, records: number, spareBytes: number): string[] {
  const read = `the ${records} whole records that it holds were read`
  if (fieldNumber(claimed) === -1) return [`The recording was never closed (its record count is -1); ${read}.`]
  if (fieldNumber(claimed) !== records) return [`The header's record count is ${JSON.stringify(claimed)}; ${read}.`]
  return spareBytes > 0 ? [`The file ends with ${spareBytes} bytes that are not a whole record; ${read}.`] : []
}

/** Tolerates cosmetic faults (dates, names, the stated sizes) and refuses, by field, those that bear on timing. */
export async function readEdfHeader(source: ByteSource): Promise<EdfHeader> {
  const cutShort = new Problem('unreadable-file', `${source.name} ends inside its header; copy or export it again.`)
  if (source.size < BLOCK_BYTES) throw cutShort
  const head = await readBytes(source, 0, BLOCK_BYTES)
  const [main] = readFields(head, FIELD_WIDTHS, 1)

  const count = fieldNumber(main['signal count'])
  if (!Number.isInteger(count) || count < 1) throw badField(source.name, 'signal count', main['signal count'])
  const dataStart = BLOCK_BYTES * (count + 1)
  // One signal more than the limit leaves room for the annotations.
  if (count > 1) checkChannelCount(source.name, count - 1)
  if (source.size < dataStart) throw cutShort

  const sampleBytes =
    main.version.includes('BIOSEMI') || (main.version !== '0' && /^(24BIT|BDF)/.test(main.reserved)) ? 3 : 2
  let recordBytes = 0
  const signals = readFields(await readBytes(source, BLOCK_BYTES, dataStart), SIGNAL_FIELD_WIDTHS, count).map(
    (fields): EdfSignal => {
      const perRecord = fieldNumber(fields['samples per record'])
      if (!Number.isInteger(perRecord) || perRecord < 0) {
        throw badField(source.name, `samples per record of ${fields.label}`, fields['samples per record'])
      }
      const offset = recordBytes
      recordBytes += perRecord * sampleBytes
      return { fields, perRecord, offset }
    },
  )
  if (recordBytes === 0) throw badField(source.name, 'samples per record', '0')

  const records = Math.floor((source.size - dataStart) / recordBytes)
  const warnings = countWarnings(main['record count'], records, (source.size - dataStart) % recordBytes)
  if (fieldNumber(main['header size']) !== dataStart) {
    const stated = fieldNumber(main['header size'])
    // A header that is really longer than its signals need would shift every sample.
    if (stated > dataStart && (source.size - stated) % recordBytes === 0 && (stated - dataStart) % recordBytes !== 0) {
      throw badField(source.name, 'header size', main['header size'])
    }
    warnings.push(`The header size is given as ${JSON.stringify(main['header size'])}; ${dataStart} was used.`)
  }
  const plus = /^[EB]DF(\+[CD])/.exec(main.reserved)?.[1] ?? ''
  return {
    format: (sampleBytes === 3 ? 'BDF' : 'EDF') + plus,
    startedAt: startTimeOfEdf(main['start date'], main['start time'], main.recording),
    sampleBytes,
    discontinuous: plus === '+D',
    dataStart,
    recordBytes,
    recordSeconds: fieldNumber(main['record duration']),
    records,
    signals,
    warnings,
  }
}
