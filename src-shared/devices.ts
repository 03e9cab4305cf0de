import { z } from 'zod'
import type { Origin, Source } from './source'

/** A Daisy is found from the Cyton's banner, so it is no choice of its own. */
export const AMPLIFIER_KINDS = ['cyton', 'freeeeg32', 'thinkgear'] as const
export type AmplifierKind = (typeof AMPLIFIER_KINDS)[number]

const speed = z.number().min(0.1).max(100).optional()

export const deviceChoiceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(AMPLIFIER_KINDS), port: z.string().min(1).max(300) }),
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

export interface PortInfo {
  path: string
  description: string
  /** The board that the port's USB identity suggests. Only a handshake can tell. */
  likely: AmplifierKind | null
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
