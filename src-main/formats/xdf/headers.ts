import { XMLParser } from 'fast-xml-parser'
import { BINARY_TYPES, type BinaryType } from '../binary-samples'
import { startTimeOf } from '../start-time'

export interface StreamHeader {
  name: string
  type: string
  channelCount: number
  /** 0 for an irregular stream. */
  rateHz: number
  format: BinaryType | 'string'
  /** Empty where the stream does not describe them. */
  channels: { label: string; type: string; unit: string; resolution: number }[]
}

const FORMATS = new Map<string, StreamHeader['format']>([
  ['int8', BINARY_TYPES.int8],
  ['int16', BINARY_TYPES.int16],
  ['int32', BINARY_TYPES.int32],
  ['int64', BINARY_TYPES.int64],
  ['float32', BINARY_TYPES.float32],
  ['double64', BINARY_TYPES.float64],
  ['string', 'string'],
])
const MAX_XML_BYTES = 4 * 1024 ** 2
const MAX_TEXT_LENGTH = 200

const parser = new XMLParser({ parseTagValue: false, isArray: (name) => name === 'channel' })

const child = (node: unknown, name: string): unknown => (node as Record<string, unknown> | undefined)?.[name]

function textIn(node: unknown, name: string): string {
  const value = child(node, name)
  return typeof value === 'string' ? value.slice(0, MAX_TEXT_LENGTH) : ''
}

/** Undefined where the XML cannot be read. A DOCTYPE is never needed, and could define entities without end. */
function infoIn(xml: Buffer): unknown {
  if (xml.length > MAX_XML_BYTES || xml.includes('<!DOCTYPE')) return undefined
  try {
    return child(parser.parse(xml.toString('utf8')), 'info')
  } catch {
    return undefined
  }
}

export const startTimeIn = (fileHeader: Buffer): string | null => startTimeOf(textIn(infoIn(fileHeader), 'datetime'))

/** Null for a header that does not say how its samples are laid out. */
export function streamHeaderIn(xml: Buffer): StreamHeader | null {
  const info = infoIn(xml)
  const format = FORMATS.get(textIn(info, 'channel_format'))
  const channelCount = Number(textIn(info, 'channel_count'))
  if (!format || !Number.isInteger(channelCount) || channelCount < 1) return null
  const integers = textIn(info, 'channel_format').startsWith('int')
  const described = child(child(child(info, 'desc'), 'channels'), 'channel')
  const channels = (Array.isArray(described) ? described : []).map((channel: unknown) => ({
    label: textIn(channel, 'label') || textIn(channel, 'name'),
    type: textIn(channel, 'type'),
    unit: textIn(channel, 'unit'),
    // Brain Products' apps can send the amplifier's integers, with the size of a step. Floats are scaled already.
    resolution: (integers && Number(textIn(channel, 'scaling_factor').replace(',', '.'))) || 1,
  }))
  // Some programs follow their locale and write a decimal comma.
  const rateHz = Number(textIn(info, 'nominal_srate').replace(',', '.')) || 0
  return { name: textIn(info, 'name'), type: textIn(info, 'type'), channelCount, rateHz, format, channels }
}
