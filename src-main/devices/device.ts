import type { DeviceInfo, Impedance, OwnContact, SelfTestResult } from '@shared/devices'
import type { Problem } from '@shared/problem'
import type { TaskId } from '@shared/tasks'

/** Waits for a source to come back, and opens it again. */
export type Reopen = (signal: AbortSignal) => Promise<Device>

export interface DeviceListener {
  /**
   * New samples in microvolts, one array for each channel. The listener may keep them. A source that stamps its samples
   * also tells how long ago the newest was taken.
   */
  samples(block: Float64Array[], ageMs?: number): void
  /** Samples are missing before the next block. Null where their number is unknown. */
  gap(lostSamples: number | null): void
  /**
   * The stream has ended for good and the device has let go of its port. Open it again to go on, with `reopen`
   * where it may come back by itself.
   */
  fault(problem: Problem, reopen?: Reopen): void
}

/** A source of EEG that has been opened: an amplifier, an LSL stream, a replayed file or the simulator. */
export interface Device {
  readonly info: DeviceInfo
  start(listener: DeviceListener): Promise<void>
  close(): Promise<void>
  /** An amplifier's samples per second by this computer's clock. Null during the first seconds. */
  measuredRateHz?(): number | null
  /** What a headset that judges its own contact said last. Null while that is good. */
  ownContact?(): OwnContact | null
  /** Tells a simulated person what the stage now asks of them. Each `picture` cue is one picture's onset. */
  cue?(task: TaskId | null): void
  /** Both interrupt the stream, and report that as a gap. */
  measureImpedance?(): Promise<Impedance[]>
  selfTest?(): Promise<SelfTestResult>
}
