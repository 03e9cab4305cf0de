import type { CaptureState } from '@shared/contract/capture'
import type { Language } from '@shared/languages'
import { Problem, reportOf } from '@shared/problem'
import { missingFrom } from '../../signal/recording'
import type { EnrollmentProgress } from '../enroll/enrollment-progress'
import type { Emit } from '../events'
import type { Host } from '../host'
import { Interruptions } from './interruptions'
import { Stage } from './stage'

/** What a capture needs to go on after a lock. A PIN is never part of it: whoever typed it may have left. */
export type ResumeState = { enrollment: EnrollmentProgress } | { claim: { id: string | null; hadPin: boolean } }

export interface PausedCapture {
  state: CaptureState
  remainder: ResumeState
  language: Language
}

/** What the work of one capture may do while it runs. */
export interface Capture {
  readonly state: CaptureState
  readonly stage: Stage
  /** Aborted when the capture ends, by cancelling or otherwise. */
  readonly signal: AbortSignal
  readonly interruptions: Interruptions
  update(changes: Partial<CaptureState>): void
  /** Resolves when the operator says to go on. */
  resumed(): Promise<void>
  /** The value is read only when the station locks, so it may grow until then. */
  keepOnLock(remainder: ResumeState): void
  /** Lets the next capture that starts take this one's place. */
  allowReplacement(): void
}

export type CaptureResult = Pick<Partial<CaptureState>, 'enrollment' | 'decision'>

type InitialState = Pick<CaptureState, 'kind' | 'personId' | 'trials'> & Partial<CaptureState> & { language: Language }

/** Runs one capture at a time, and keeps the windows told of it. */
export class Captures {
  state: CaptureState | null = null
  readonly stage: Stage
  private running: AbortController | null = null
  private interruptions: Interruptions | null = null
  private update: Capture['update'] | null = null
  private onResume: (() => void) | null = null
  private remainder: ResumeState | null = null
  private isReplaceable = false

  constructor(
    private readonly emit: Emit,
    private readonly host: Host,
  ) {
    this.stage = new Stage(emit)
  }

  /** Whether it is getting on, or is about to be saved; not while it waits for the operator or the subject. */
  get busy(): boolean {
    return !this.stage.isWaiting && ['recording', 'computing', 'store-away'].includes(this.state?.phase ?? '')
  }

  get isRunning(): boolean {
    return this.running !== null
  }

  /** What a lock would have to keep of the running capture. */
  get paused(): PausedCapture | null {
    const { state, remainder } = this
    return state && remainder && { state, remainder, language: this.stage.language }
  }

  keepOnLock(remainder: ResumeState): void {
    if (this.running) this.remainder = remainder
  }

  start({ language, ...begin }: InitialState, work: (capture: Capture) => Promise<CaptureResult>): void {
    if (this.isReplaceable) this.close()
    if (this.running) throw new Problem('busy', 'A recording is under way; wait for it to end, or cancel it.')
    const controller = (this.running = new AbortController())
    const interruptions = (this.interruptions = new Interruptions(controller.signal))
    this.stage.language = language
    let state: CaptureState = {
      phase: 'contact',
      pausedBy: null,
      canPause: false,
      canRedo: null,
      saved: 'no',
      message: null,
      canLeaveOut: [],
      electrodesLeftOut: [],
      evidence: [],
      enrollment: null,
      decision: null,
      problem: null,
      ...begin,
    }
    const update = (changes: Partial<CaptureState>): void => {
      state = { ...state, ...changes }
      if (this.running === controller) this.publish(state)
    }
    const finish = (changes: Partial<CaptureState>): void => {
      if (this.running !== controller) return
      this.halt()
      this.publish({ ...state, message: null, canPause: false, canRedo: null, ...changes })
    }
    this.update = update
    this.host.capturing?.(true)
    update({})
    work({
      get state(): CaptureState {
        return state
      },
      stage: this.stage,
      signal: controller.signal,
      interruptions,
      update,
      resumed: () => new Promise((resolve) => (this.onResume = resolve)),
      keepOnLock: (remainder) => this.running === controller && this.keepOnLock(remainder),
      allowReplacement: () => this.running === controller && (this.isReplaceable = true),
    }).then(
      (result) => finish({ phase: 'done', ...result }),
      (error: unknown) => finish({ phase: 'failed', problem: reportOf(error) }),
    )
  }

  pause(): void {
    const { state, interruptions } = this
    if (state?.phase === 'paused') return
    if (state?.canPause) return interruptions?.raise('pause')
    throw new Problem(
      'bad-input',
      interruptions && state?.kind !== 'enroll'
        ? 'A verification cannot be paused once its first trial has begun; let it finish, or cancel it.'
        : 'Nothing is being recorded, so there is nothing to pause; start a recording first.',
    )
  }

  redo(trial: number): void {
    const { state, interruptions } = this
    if (state?.canRedo === trial) return interruptions?.raise('redo')
    throw new Problem(
      'bad-input',
      interruptions && state?.kind !== 'enroll'
        ? 'Every trial of a verification counts, so none can be redone; let it finish, or cancel it.'
        : `Trial ${trial} cannot be redone, since only the last kept trial of an enrollment can; look at the list of trials again.`,
    )
  }

  resume(): void {
    this.onResume?.()
    this.onResume = null
  }

  /** Takes up the offer to go on without some electrodes. One that has changed meanwhile must be read again. */
  leaveOut(electrodes: readonly string[]): void {
    const { state, update } = this
    if (!state || !update || missingFrom(state.electrodesLeftOut, electrodes).length === 0) return
    if (state.canLeaveOut.join() !== electrodes.join()) {
      throw new Problem('bad-input', 'The contact has changed meanwhile; look at the electrodes again.')
    }
    update({ canLeaveOut: [], electrodesLeftOut: [...state.electrodesLeftOut, ...electrodes] })
    this.resume()
  }

  /** Cancels a running capture, or dismisses a finished one. */
  close(): void {
    if (this.running) this.halt()
    this.publish(null)
  }

  private halt(): void {
    this.running?.abort()
    this.running = this.interruptions = this.update = this.onResume = this.remainder = null
    this.isReplaceable = false
    this.stage.clear()
    this.host.capturing?.(false)
  }

  private publish(state: CaptureState | null): void {
    this.state = state
    this.emit('capture.state', state)
  }
}
