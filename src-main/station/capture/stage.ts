import type { TraceBlock } from '@shared/contract/signal'
import type { Language } from '@shared/languages'
import { type Cue, type CueAction, type CueTexts, wordsOf } from '@shared/protocols/cue'
import { throwIfCancelled, unlessCancelled } from '../cancellation'
import type { Emit } from '../events'
import type { Stream } from '../live/stream'

const TICK_SECONDS = 0.25

export type CueContent = Omit<Cue, 'id' | 'trial' | 'language'>

/** A cue that was sent to the stage, and what the stage has said of it. */
export interface ShownCue {
  id: number
  seconds: number | null
  sentAtMs: number
  /** How many samples had arrived by then, and how many had been taken. */
  sentAtSample: number
  takenWhenSent: number
  frame: { atMs: number; dropped: number } | null
  answer: string | null
  action: CueAction | null
}

/** The station's end of the subject's display: it sends cues, times them by the stream, and hears what was shown. */
export class Stage {
  cue: Cue | null = null
  trial: Cue['trial'] = null
  language: Language = 'en'
  private showing: ShownCue | null = null
  private onReply: (() => void) | null = null
  private nextId = 0

  constructor(private readonly emit: Emit) {}

  /** Whether the cue stays until somebody acts on it. */
  get isWaiting(): boolean {
    return this.cue?.seconds === null && this.cue.actions !== undefined
  }

  /** Shows a message that stays until the next cue. */
  say(phase: 'wait' | 'done', texts: CueTexts): void {
    this.send({ phase, task: null, ...wordsOf(texts), stimulus: { kind: 'none' }, seconds: null })
  }

  /** Shows a cue for its seconds of signal, or until the subject answers it or acts on it. */
  async present(
    stream: Stream,
    content: CueContent,
    signal: AbortSignal,
    newTraces?: () => TraceBlock | null,
  ): Promise<ShownCue> {
    throwIfCancelled(signal)
    const showing: ShownCue = {
      id: this.nextId,
      seconds: content.seconds,
      sentAtMs: Date.now(),
      sentAtSample: stream.buffer.count,
      takenWhenSent: stream.taken(),
      frame: null,
      answer: null,
      action: null,
    }
    this.showing = showing
    this.send(content)
    let taken = showing.takenWhenSent
    const end = taken + stream.samplesIn(content.seconds ?? Infinity)
    while (taken < end && showing.answer === null && showing.action === null) {
      const next = Math.min(end, taken + stream.samplesIn(TICK_SECONDS))
      const replied = new Promise<void>((resolve) => (this.onReply = resolve))
      await unlessCancelled(Promise.race([stream.untilTaken(next), replied]), signal)
      taken = Math.max(next, stream.taken())
      const traces = newTraces?.()
      if (traces) this.emit('stage.traces', traces)
      if (content.seconds === null) continue
      const remainingSeconds = Math.max(0, end - taken) / stream.info.rateHz
      this.emit('stage.tick', { cue: showing.id, remainingSeconds })
    }
    return showing
  }

  /** The first report stands. A time before the cue was sent, or yet to come, is from a clock that cannot be trusted. */
  noteShown(cue: number, atMs: number, dropped: number): void {
    // A frame's time is that of its start, which may come just before the cue that it draws.
    const slackMs = 50
    if (this.showing?.id !== cue || atMs < this.showing.sentAtMs - slackMs || atMs > Date.now() + slackMs) return
    this.showing.frame ??= { atMs, dropped }
  }

  noteAnswer(cue: number, choice: string): void {
    if (this.showing?.id === cue && this.cue?.phase === 'question') this.showing.answer ??= choice
  }

  /** An action that comes too late, or that the cue does not offer, does nothing. */
  noteAction(cue: number, action: CueAction): void {
    if (this.showing?.id !== cue || this.cue?.id !== cue || !this.cue.actions?.includes(action)) return
    this.showing.action ??= action
    this.onReply?.()
  }

  clear(): void {
    this.cue = this.showing = this.trial = null
    this.emit('stage.cue', null)
  }

  private send(content: CueContent): void {
    this.cue = { ...content, id: this.nextId++, trial: this.trial, language: this.language }
    this.emit('stage.cue', this.cue)
  }
}

/** The sample that was being taken when a cue appeared; null if the stage never said. */
export function onsetOf(showing: ShownCue, stream: Stream): number | null {
  const sample = showing.frame && stream.clock.sampleAt(showing.frame.atMs)
  return sample === null ? null : Math.max(sample, showing.sentAtSample)
}
