import { z } from 'zod'
import type { Origin, Source } from './source'
import { MAX_CHANNELS } from './transfer'
import { UNITS } from './units'

/** A Daisy is found from the Cyton's banner, so it is no choice of its own. */
export const AMPLIFIER_KINDS = ['cyton', 'freeeeg32', 'thinkgear'] as const
export type AmplifierKind = (typeof AMPLIFIER_KINDS)[number]

const speed = z.number().min(0.1).max(100).optional()

export const deviceChoiceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(AMPLIFIER_KINDS), port: z.string().min(1).max(300) }),
  // Of streams with one name, `sourceId` says which is meant. `montage` and `unit` overrule what the stream states.
  z.strictObject({
    kind: z.literal('lsl'),
    name: z.string().min(1).max(200),
    address: z.ipv4().optional(),
    sourceId: z.string().max(200).optional(),
    montage: z.array(z.string().max(32)).min(1).max(MAX_CHANNELS).optional(),
    unit: z.enum(UNITS).optional(),
  }),
  z.strictObject({ kind: z.literal('replay'), path: z.string().min(1).max(4096), speed }),
  // `person` seeds who wears the cap, and `visit` how it sits today.
  z.strictObject({
    kind: z.literal('simulator'),
    person: z.string().min(1).max(100),
    visit: z.string().max(100).optional(),
    speed,
  }),
])
export type DeviceChoice = z.infer<typeof deviceChoiceSchema>
export type StreamChoice = Extract<DeviceChoice, { kind: 'lsl' }>

export interface PortInfo {
  path: string
  description: string
  /** The board that the port's USB identity suggests. Only a handshake can tell. */
  likely: AmplifierKind | null
}

/** A Lab Streaming Layer stream. All but `address` is the sender's own word. */
export interface StreamInfo {
  name: string
  type: string
  host: string
  address: string
  sourceId: string
  rateHz: number
  channels: number
  format: string
  /** Why it cannot be read as EEG. `eeg` is then null. */
  refusal: string | null
  eeg: { electrodes: string[]; namesKnown: boolean; unitKnown: boolean; leftOut: string[] } | null
}

export interface StreamList {
  streams: StreamInfo[]
  warning: string | null
}

export interface DeviceInfo {
  kind: DeviceChoice['kind']
  label: string
  source: Source
  /** Of live signal. */
  origin?: Origin
  rateHz: number
  /** One for each channel, in the order of the sample blocks. */
  electrodes: string[]
  rangeMicrovolts?: { low: number; high: number }
  /** What to know about how its channels are read. */
  notices?: string[]
  canMeasureImpedance: boolean
  canSelfTest: boolean
}

export interface Impedance {
  electrode: string
  kiloohms: number
  status: 'good' | 'fair' | 'bad'
}

/** A fault of contact as a headset reports it. `bad` holds recording up. */
export interface OwnContact {
  electrode: string
  severity: 'fair' | 'bad'
  reason: string
  advice: string
}

export interface SelfTestResult {
  passed: boolean
  channels: { electrode: string; passed: boolean; amplitudeMicrovolts: number }[]
}
