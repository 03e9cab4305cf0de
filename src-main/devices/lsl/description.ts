import { MAX_CHANNELS } from '@shared/transfer'
import { childOf, childrenOf, parseXml, type XmlElement } from './xml'

export interface ChannelDescription {
  label: string
  type: string
  unit: string
  /** What a count is worth in `unit`, as Brain Products' apps state it. */
  scalingFactor: number | null
}

/** What an outlet says of its stream, and where it said so from. None of the text can be trusted. */
export interface Description {
  name: string
  type: string
  channelCount: number
  format: string
  /** 0 for an irregular stream. */
  rateHz: number
  /** Stays the same when the outlet restarts. It may be empty. */
  sourceId: string
  /** New at each start. */
  uid: string
  host: string
  /** Where the reply came from. The address that it states is never used, or a sender could steer us anywhere. */
  address: string
  dataPort: number
  servicePort: number
  /** Empty unless there is one for each channel. */
  channels: ChannelDescription[]
}

const LONGEST_TEXT = 200
const LONGEST_LABEL = 32
/** It goes back to the outlet in a line of the request. */
const UID = /^[!-~]+$/

/** Null for anything that is not a stream's description. */
export function readDescription(xml: string, address: string): Description | null {
  const info = childOf(parseXml(xml), 'info')
  if (!info) return null
  const number = (name: string): number => Number(textOf(info, name) || NaN)
  const description = {
    name: textOf(info, 'name'),
    type: textOf(info, 'type'),
    channelCount: number('channel_count'),
    format: textOf(info, 'channel_format'),
    rateHz: number('nominal_srate'),
    sourceId: textOf(info, 'source_id'),
    uid: textOf(info, 'uid'),
    host: textOf(info, 'hostname'),
    address,
    dataPort: number('v4data_port'),
    servicePort: number('v4service_port'),
  }
  const { name, uid, channelCount, rateHz, dataPort, servicePort } = description
  const hasShape = Number.isSafeInteger(channelCount) && channelCount >= 0 && Number.isFinite(rateHz) && rateHz >= 0
  if (!name || !UID.test(uid) || !hasShape || !isPort(dataPort) || !isPort(servicePort)) return null
  return { ...description, channels: channelsOf(info, channelCount) }
}

function channelsOf(info: XmlElement, channelCount: number): ChannelDescription[] {
  const channels = childrenOf(childOf(childOf(info, 'desc'), 'channels'), 'channel')
  if (channels.length !== channelCount || channelCount > MAX_CHANNELS) return []
  return channels.map((channel) => ({
    label: (textOf(channel, 'label') || textOf(channel, 'name')).slice(0, LONGEST_LABEL),
    type: textOf(channel, 'type'),
    unit: textOf(channel, 'unit'),
    scalingFactor: Number(textOf(channel, 'scaling_factor')) || null,
  }))
}

/** Without the characters that could steer a terminal or reorder the text around them. */
function textOf(element: XmlElement, name: string): string {
  const text = childOf(element, name)
  if (typeof text !== 'string') return ''
  return text
    .slice(0, LONGEST_TEXT)
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ')
    .trim()
}

function isPort(value: number): boolean {
  return Number.isInteger(value) && value > 0 && value < 2 ** 16
}
