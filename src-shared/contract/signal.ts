import { z } from 'zod'
import {
  type DeviceChoice,
  type DeviceInfo,
  type Impedance,
  type OwnContact,
  type PortInfo,
  type SelfTestResult,
  type StreamList,
  deviceChoiceSchema,
} from '../devices'
import type { ProblemReport } from '../problem'
import type { ChannelQuality } from '../quality'
import { command, nothing } from './command'

export interface DeviceState {
  /**
   * `lost`: it was streaming and stopped; `problem` says why, and connecting `choice` again goes on.
   * An LSL stream that comes back is connected again unasked.
   */
  phase: 'disconnected' | 'connecting' | 'streaming' | 'lost'
  choice: DeviceChoice | null
  info: DeviceInfo | null
  problem: ProblemReport | null
}

/** The newest samples, filtered for display (1 to 40 Hz), about 30 times a second. */
export interface TraceBlock {
  channels: Float32Array[]
  /** Where in this block samples are missing. */
  gapsAt: number[]
}

/** The state of the last few seconds, about twice a second. */
export interface SignalHealth {
  channels: ChannelQuality[]
  /** Whether recording may begin, and if not, why. */
  contact: { ready: boolean; reason: string | null }
  ownContact: OwnContact | null
  mainsHz: 50 | 60 | null
  /** Power in µV²/Hz, one array for each channel, from 0 Hz in steps of `stepHz`. */
  spectrum: { stepHz: number; power: Float32Array[] }
  /** Since connecting. */
  loss: { receivedSamples: number; lostSamples: number; gaps: number }
  measuredRateHz: number | null
  /** Whether markers are placed by the source's time stamps, and not by when samples arrive. */
  isStamped: boolean
  /** Faults in how the samples arrive, each with its remedy. */
  notices: string[]
}

const OPERATOR = ['operator'] as const

export const signalCommands = {
  'device.ports': command(OPERATOR, nothing).answers<{ ports: PortInfo[]; warning: string | null }>(),
  'device.streams': command(OPERATOR, nothing).answers<StreamList>(),
  'device.state': command('signed-in', nothing).answers<DeviceState>(),
  'device.connect': command(OPERATOR, z.strictObject({ choice: deviceChoiceSchema })).answers(),
  'device.disconnect': command(OPERATOR, nothing).answers(),
  'device.impedance': command(OPERATOR, nothing).answers<Impedance[]>(),
  'device.selfTest': command(OPERATOR, nothing).answers<SelfTestResult>(),
}

export interface SignalEvents {
  'device.state': DeviceState
  'signal.traces': TraceBlock
  'signal.health': SignalHealth
}
