import type { TrialProgress } from '@shared/contract/capture'
import type { DeviceInfo } from '@shared/devices'
import { Problem, isProblem } from '@shared/problem'
import type { GuidedTask } from '@shared/protocols/protocols'
import { SCRIPTS } from '@shared/protocols/scripts'
import { TIMING } from '@shared/protocols/timing'
import { TASK_TITLES } from '@shared/tasks'
import { type Recording, missingFrom, pickElectrodes } from '../../signal/recording'
import { throwIfCancelled, unlessCancelled } from '../cancellation'
import type { Compute } from '../compute/compute'
import type { Desk } from '../live/desk'
import type { LiveCheck } from '../live/jobs'
import { CONTACT_SECONDS } from '../live/monitor'
import type { Stream } from '../live/stream'
import type { Capture } from './captures'
import { recordPictureBlock } from './picture-block'
import type { PromptDeck } from './prompt-deck'
import type { TrialSetting } from './setting'
import type { Fault, Take } from './take'
import { recordTimedTrial } from './timed-trial'

/** A third failure in a row is no accident, and needs the operator. */
const TRIES = 3

export interface GuideOptions {
  desk: Desk
  compute: Compute
  /** The device that the capture began on. Its trials must all come from one like it. */
  device: DeviceInfo
  /** The electrodes whose faults matter. */
  electrodes: readonly string[]
  /** Whether the capture would still be of use with these left out. */
  canDoWithout: (electrodes: readonly string[]) => boolean
  mainsHz?: 50 | 60
  deck: PromptDeck
}

/** Leads a subject through trials: checks contact, prompts, records, and retakes what is unusable. */
export class Guide {
  private readonly done = new Set<GuidedTask>()
  private checked: Stream | null = null
  /** The electrodes without which the last check that failed would have passed. */
  private atFault: string[] = []

  constructor(
    private readonly capture: Capture,
    private readonly options: GuideOptions,
  ) {}

  /** Records the capture's trial at `index`, or gives the fault that spoiled three tries in a row. */
  async record(index: number): Promise<Take | Fault> {
    const { task } = this.capture.state.trials[index]
    this.capture.stage.trial = { number: index + 1, of: this.capture.state.trials.length }
    for (let failures = 0; ;) {
      const stream = await this.stream()
      try {
        await this.awaitContact(stream)
        this.mark(index, { state: 'running' })
        const result = await this.attempt(task, stream)
        if (!('fault' in result)) {
          this.mark(index, { state: 'kept' })
          const leftOut = this.capture.state.electrodesLeftOut
          return {
            recording: result,
            task,
            origin: stream.info.origin,
            measuredRateHz: stream.measuredRateHz(),
            leftOut,
          }
        }
        this.refuse(index, result.fault)
        if (++failures < TRIES) continue
        if (this.atFault.length === 0) return result
        await this.stall(result.fault)
        failures = 0
      } catch (error) {
        if (!isProblem(error) || error !== stream.ending) throw error
        if (this.capture.state.trials[index].state === 'running') this.refuse(index, error.message)
      }
    }
  }

  /** As `record`, but waits for the operator after each run of failures, and never gives up. */
  async insistOn(index: number): Promise<Take> {
    for (;;) {
      const result = await this.record(index)
      if (!('fault' in result)) return result
      await this.stall(result.fault)
    }
  }

  private stall(fault: string): Promise<void> {
    this.pause('stalled', fault)
    return unlessCancelled(this.capture.resumed(), this.capture.signal)
  }

  private async attempt(task: GuidedTask, stream: Stream): Promise<Recording | Fault> {
    const { stage, signal } = this.capture
    let recordedFrom = stream.buffer.count
    const setting: TrialSetting = {
      stream,
      deck: this.options.deck,
      present: (cue) => stage.present(stream, { ...cue, task, title: TASK_TITLES[task] }, signal),
      record: async (start, seconds) => {
        recordedFrom = start
        const end = start + stream.samplesIn(seconds)
        await unlessCancelled(stream.until(end), signal)
        return stream.buffer.read({ start, end })
      },
      faultOf: async (check, recording) => stream.contactFaultSince(recordedFrom) ?? this.faultOf(check, recording),
    }
    this.atFault = []
    this.capture.update({ phase: 'recording', message: null, canLeaveOut: [] })
    if (this.done.size > 0) {
      const instruction = 'Open your eyes, blink, and rest for a moment.'
      const rest = { task: null, title: 'Rest', instruction, seconds: TIMING.restSeconds }
      await stage.present(stream, { ...rest, phase: 'rest', stimulus: { kind: 'none' } }, signal)
    }
    const { instruction, again, illustration } = SCRIPTS[task]
    await setting.present({
      phase: 'instruct',
      instruction: (this.done.has(task) && again) || instruction,
      stimulus: illustration,
      seconds: TIMING.instructSeconds,
    })
    this.done.add(task)
    try {
      return await (task === 'picture' ? recordPictureBlock(setting) : recordTimedTrial(task, setting))
    } finally {
      stream.device.cue?.(null)
    }
  }

  private async stream(): Promise<Stream> {
    const { desk, device } = this.options
    if (desk.state.phase !== 'streaming') {
      this.pause('device-lost', desk.state.problem?.message ?? 'The device is disconnected; connect it again to go on.')
    }
    const stream = await desk.nextStream(this.capture.signal)
    if (senderOf(stream.info) !== senderOf(device)) {
      throw new Problem('device', `This recording began on another source (${device.label}); start it again.`)
    }
    const identity = ({ source, rateHz, electrodes }: DeviceInfo): string => [source, rateHz, ...electrodes].join()
    if (identity(stream.info) === identity(device)) return stream
    throw new Problem('device', `This recording began on ${device.label} with other wiring; start it again.`)
  }

  /** Checked before the first trial, after a reconnection and after every refused trial. */
  private async awaitContact(stream: Stream): Promise<void> {
    while (this.checked !== stream) {
      const recording = stream.latest(CONTACT_SECONDS)
      const offHead = stream.contactFaultSince(stream.buffer.count - stream.samplesIn(CONTACT_SECONDS))
      const fault = offHead ?? (recording && (await this.faultOf('contactFault', recording)))
      if (recording && !fault) {
        this.checked = stream
      } else {
        this.pause('contact', fault)
        await unlessCancelled(stream.until(stream.buffer.count + stream.samplesIn(1)), this.capture.signal)
      }
    }
  }

  private async faultOf(check: LiveCheck, all: Recording): Promise<string | null> {
    const { compute, electrodes, canDoWithout, mainsHz } = this.options
    const { signal, state } = this.capture
    const live = { recording: pickElectrodes(all, missingFrom(state.electrodesLeftOut, electrodes)), mainsHz }
    const fault = await unlessCancelled(compute.run('signal', check, live), signal)
    const cures = fault ? await unlessCancelled(compute.run('signal', 'curesOf', { ...live, check }), signal) : []
    // The operator may have left some out while this was being worked out.
    const isCurrent = state.electrodesLeftOut === this.capture.state.electrodesLeftOut
    this.atFault = cures.find((cure) => isCurrent && canDoWithout([...state.electrodesLeftOut, ...cure])) ?? []
    return fault
  }

  private pause(phase: 'contact' | 'device-lost' | 'stalled', message: string | null): void {
    const { stage, signal } = this.capture
    throwIfCancelled(signal)
    this.capture.update({ phase, message, canLeaveOut: phase === 'device-lost' || !message ? [] : this.atFault })
    if (stage.cue?.phase !== 'wait') stage.say('wait', 'One moment', 'Sit comfortably while the signal is checked.')
  }

  private refuse(index: number, reason: string): void {
    this.checked = null
    this.mark(index, { state: 'waiting', retakes: [...this.capture.state.trials[index].retakes, reason] })
  }

  private mark(index: number, changes: Partial<TrialProgress>): void {
    const trials = this.capture.state.trials.map((trial, at) => (at === index ? { ...trial, ...changes } : trial))
    this.capture.update({ trials })
  }
}

/** A board may come back on another port, but a stream from elsewhere is another sender's. */
function senderOf({ origin }: DeviceInfo): string | null {
  return origin?.via === 'lsl' ? `${origin.address} ${origin.name}` : null
}

export function waitingTrial(task: GuidedTask): TrialProgress {
  return { task, state: 'waiting', retakes: [] }
}
