import type { TrialProgress } from '@shared/contract/capture'
import type { DeviceInfo } from '@shared/devices'
import { Problem, isProblem } from '@shared/problem'
import { wordsOf } from '@shared/protocols/cue'
import type { GuidedTask } from '@shared/protocols/protocols'
import { ILLUSTRATIONS } from '@shared/protocols/scripts'
import { TIMING } from '@shared/protocols/timing'
import { type Recording, missingFrom, pickElectrodes } from '../../signal/recording'
import { throwIfCancelled, unlessCancelled } from '../cancellation'
import type { Compute } from '../compute/compute'
import type { DeviceConnection } from '../live/device-connection'
import type { LiveCheck } from '../live/jobs'
import { CONTACT_SECONDS } from '../live/monitor'
import type { Stream } from '../live/stream'
import { type Briefing, explain } from './briefing'
import type { Capture } from './captures'
import { introduce } from './introduction'
import { recordPictureBlock } from './picture-block'
import type { PromptPool } from './prompt-pool'
import type { TrialSetting } from './setting'
import type { Fault, RecordedTrial } from './recorded-trial'
import { recordTimedTrial } from './timed-trial'

/** A third failure in a row is no accident, and needs the operator. */
const TRIES = 3

export interface GuideOptions {
  connection: DeviceConnection
  compute: Compute
  /** The device that the capture began on. Its trials must all come from one like it. */
  device: DeviceInfo
  /** The electrodes whose faults matter. */
  electrodes: readonly string[]
  /** Whether the capture would still be of use with these left out. */
  canDoWithout: (electrodes: readonly string[]) => boolean
  mainsHz?: 50 | 60
  promptPool: PromptPool
  /** For an interactive capture. Without it nothing waits for Ready. */
  briefing?: Briefing
}

/** Leads a subject through trials: checks contact, prompts, records, and retakes what is unusable. */
export class Guide {
  private readonly done = new Set<GuidedTask>()
  /** The task that was recorded just now, from which the subject is due a break. */
  private justRecorded: GuidedTask | null = null
  private latest: Stream | null = null
  private checked: Stream | null = null
  /** The electrodes without which the last check that failed would have passed. */
  private atFault: string[] = []

  constructor(
    private readonly capture: Capture,
    private readonly options: GuideOptions,
  ) {}

  /**
   * Records a trial of a decision, or gives the fault that spoiled three tries in a row. Only the wait for the first
   * can be paused: whoever could drop a trial, or stop between two, could choose the signal that they are judged on.
   */
  record(index: number): Promise<RecordedTrial | Fault> {
    this.capture.update({ canPause: index === 0 })
    return this.pausable(() => this.tryTrial(index))
  }

  /** Records the trials of an enrollment that `takes` lacks. The operator may pause, and redo the last one. */
  async recordAll<Kept extends RecordedTrial>(trials: Kept[], keep: (trial: RecordedTrial) => Kept): Promise<void> {
    const count = this.capture.state.trials.length
    let canRedo = trials.length || null
    while (trials.length < count) {
      try {
        this.capture.update({ canPause: true, canRedo })
        trials.push(keep(await this.pausable(() => this.insistOn(trials.length))))
        canRedo = trials.length
        if (trials.length === count && this.options.briefing) await this.pausable(() => this.close(count))
      } catch (error) {
        if (!this.capture.interruptions.take('redo')) throw error
        trials.pop()
        canRedo = null
        this.dropRunningTrial()
        this.refuse(trials.length, 'The operator asked for it.')
      }
    }
    this.capture.update({ canPause: false, canRedo: null })
  }

  private get signal(): AbortSignal {
    return this.capture.interruptions.signal
  }

  /** Begins `work` anew after each pause. */
  private async pausable<Result>(work: () => Promise<Result>): Promise<Result> {
    const { capture } = this
    for (let isPaused = false; ; isPaused = true) {
      try {
        if (isPaused) await unlessCancelled(capture.resumed(), this.signal)
        return await work()
      } catch (error) {
        if (!capture.interruptions.take('pause')) throw error
        this.dropRunningTrial()
        capture.update({ phase: 'paused', pausedBy: 'operator', message: null, canLeaveOut: [] })
        capture.stage.say('wait', { title: 'stage.pausedTitle', instruction: 'stage.paused' })
      }
    }
  }

  private dropRunningTrial(): void {
    const running = this.capture.state.trials.findIndex(({ state }) => state === 'running')
    if (running >= 0) this.mark(running, { state: 'waiting' })
    this.checked = null
  }

  /** Thanks the subject, and leaves a moment in which the last trial can still be redone. */
  private async close(trial: number): Promise<void> {
    const { capture, checked: stream } = this
    if (!stream) return
    capture.update({ canRedo: trial })
    capture.stage.trial = null
    const note = this.justRecorded === 'eyes-closed' ? 'stage.openEyes' : undefined
    const words = wordsOf({ title: 'stage.doneTitle', instruction: 'stage.done', note })
    const cue = { phase: 'done', task: null, stimulus: { kind: 'none' }, seconds: TIMING.closingSeconds } as const
    // Every trial is in hand, so a device that is taken off now costs nothing.
    await capture.stage
      .present(stream, { ...cue, ...words, actions: ['ready'] }, this.signal)
      .catch((error: unknown) => {
        if (error !== stream.ending) throw error
      })
  }

  private async tryTrial(index: number): Promise<RecordedTrial | Fault> {
    const { task } = this.capture.state.trials[index]
    const { stage } = this.capture
    const trial = (stage.trial = { number: index + 1, of: this.capture.state.trials.length })
    for (let failures = 0; ;) {
      const stream = await this.stream()
      try {
        await this.awaitContact(stream)
        this.atFault = []
        this.capture.update({ phase: 'recording', message: null, canLeaveOut: [] })
        await this.introduce(stream)
        stage.trial = trial
        this.mark(index, { state: 'running' })
        const result = await this.attempt(task, stream, this.capture.state.trials[index].retakes.length > 0)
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

  /** As `tryTrial`, but waits for the operator after each run of failures, and never gives up. */
  private async insistOn(index: number): Promise<RecordedTrial> {
    for (;;) {
      const result = await this.tryTrial(index)
      if (!('fault' in result)) return result
      await this.stall(result.fault)
    }
  }

  private stall(fault: string): Promise<void> {
    this.holdUp('stalled', fault)
    return unlessCancelled(this.capture.resumed(), this.signal)
  }

  private async introduce(stream: Stream): Promise<void> {
    const { briefing, electrodes } = this.options
    if (!briefing || briefing.introduced) return
    const { stage, state } = this.capture
    stage.trial = null
    await introduce(stage, stream, missingFrom(state.electrodesLeftOut, electrodes), this.signal)
    briefing.introduced = true
  }

  private async attempt(task: GuidedTask, stream: Stream, isRetake: boolean): Promise<Recording | Fault> {
    const setting = this.settingFor(task, stream)
    try {
      await this.giveBreak(stream)
      await this.instruct(task, setting, isRetake)
      if (this.capture.state.kind !== 'enroll') this.capture.update({ canPause: false })
      this.justRecorded = task
      return await (task === 'picture' ? recordPictureBlock(setting) : recordTimedTrial(task, setting))
    } finally {
      stream.device.cue?.(null)
    }
  }

  private settingFor(task: GuidedTask, stream: Stream): TrialSetting {
    const { signal } = this
    let recordedFrom = stream.buffer.count
    return {
      stream,
      promptPool: this.options.promptPool,
      present: ({ instruction, note, ...cue }) => {
        const words = wordsOf({ title: `tasks.${task}.title`, instruction, note })
        return this.capture.stage.present(stream, { ...cue, ...words, task }, signal)
      },
      record: async (start, seconds) => {
        recordedFrom = start
        const end = start + stream.samplesIn(seconds)
        await unlessCancelled(stream.until(end), signal)
        return stream.buffer.read({ start, end })
      },
      faultOf: async (check, recording) => stream.contactFaultSince(recordedFrom) ?? this.faultOf(check, recording),
    }
  }

  /** In an interactive capture the next instruction is break enough, unless the eyes are closed. */
  private async giveBreak(stream: Stream): Promise<void> {
    const wereClosed = this.justRecorded === 'eyes-closed'
    const isDue = wereClosed || (this.justRecorded !== null && !this.options.briefing)
    this.justRecorded = null
    if (!isDue) return
    const words = wordsOf({ title: 'stage.breakTitle', instruction: wereClosed ? 'stage.openEyes' : 'stage.blink' })
    const cue = { phase: 'rest', task: null, stimulus: { kind: 'none' }, seconds: TIMING.restSeconds } as const
    await this.capture.stage.present(stream, { ...cue, ...words }, this.signal)
  }

  private async instruct(task: GuidedTask, setting: TrialSetting, isRetake: boolean): Promise<void> {
    const { briefing } = this.options
    if (briefing && !briefing.explained.includes(task)) {
      await explain(task, setting)
      briefing.explained.push(task)
      return
    }
    const isKnown = briefing !== undefined || this.done.has(task)
    await setting.present({
      phase: 'instruct',
      instruction: `tasks.${task}.${isKnown && !isRetake ? 'again' : 'instruction'}`,
      note: isRetake ? 'stage.retake' : briefing && 'stage.blink',
      stimulus: ILLUSTRATIONS[task],
      seconds: briefing && !isRetake ? TIMING.remindSeconds : TIMING.instructSeconds,
    })
    this.done.add(task)
  }

  private async stream(): Promise<Stream> {
    const { connection, device } = this.options
    // While a device is being closed its stream has ended, but the connection still says that it streams.
    if (connection.state.phase !== 'streaming' || this.latest?.ending) {
      this.holdUp(
        'device-lost',
        connection.state.problem?.message ?? 'The device is disconnected; connect it again to go on.',
      )
    }
    const stream = (this.latest = await connection.nextStream(this.signal))
    if (senderOf(stream.info) !== senderOf(device)) {
      throw new Problem('device', `This recording began on another source (${device.label}); start it again.`)
    }
    const identity = ({ source, rateHz, electrodes }: DeviceInfo): string => [source, rateHz, ...electrodes].join()
    if (identity(stream.info) === identity(device)) return stream
    throw new Problem('device', `This recording began on ${device.label} with other wiring; start it again.`)
  }

  /** Checked before the first trial, and after a reconnection, a pause or a refused trial. */
  private async awaitContact(stream: Stream): Promise<void> {
    while (this.checked !== stream) {
      const recording = stream.latest(CONTACT_SECONDS)
      const offHead = stream.contactFaultSince(stream.buffer.count - stream.samplesIn(CONTACT_SECONDS))
      const fault = offHead ?? (recording && (await this.faultOf('contactFault', recording)))
      if (recording && !fault) {
        this.checked = stream
      } else {
        this.holdUp('contact', fault)
        await unlessCancelled(stream.until(stream.buffer.count + stream.samplesIn(1)), this.signal)
      }
    }
  }

  private async faultOf(check: LiveCheck, all: Recording): Promise<string | null> {
    const { compute, electrodes, canDoWithout, mainsHz } = this.options
    const { signal } = this
    const { state } = this.capture
    const live = { recording: pickElectrodes(all, missingFrom(state.electrodesLeftOut, electrodes)), mainsHz }
    const fault = await unlessCancelled(compute.run('signal', check, live), signal)
    const cures = fault ? await unlessCancelled(compute.run('signal', 'curesOf', { ...live, check }), signal) : []
    // The operator may have left some out while this was being worked out.
    const isCurrent = state.electrodesLeftOut === this.capture.state.electrodesLeftOut
    this.atFault = cures.find((cure) => isCurrent && canDoWithout([...state.electrodesLeftOut, ...cure])) ?? []
    return fault
  }

  private holdUp(phase: 'contact' | 'device-lost' | 'stalled', message: string | null): void {
    const { stage } = this.capture
    throwIfCancelled(this.signal)
    this.capture.update({ phase, message, canLeaveOut: phase === 'device-lost' || !message ? [] : this.atFault })
    if (stage.cue?.texts.instruction !== 'stage.checking')
      stage.say('wait', { title: 'stage.waitTitle', instruction: 'stage.checking' })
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
