import { afterEach, beforeEach, vi } from 'vitest'
import { openAmplifier } from '@main/devices/amplifiers'
import { BOARDS, type BoardId } from '@main/devices/boards'
import { EmulatedBoard, type EmulatorOptions } from '@main/devices/emulator/emulated-board'
import type { Link } from '@main/devices/serial/link'
import type { Recording } from '@main/signal/recording'
import type { AmplifierKind } from '@shared/devices'
import { Transcript } from './transcript'

export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers())
  afterEach(() => void vi.useRealTimers())
}

export const pass = (seconds: number) => vi.advanceTimersByTimeAsync(1000 * seconds)

/** Lets the fake clock run until `work` is over. */
export async function finished<T>(work: Promise<T>): Promise<T> {
  let over = false
  work.finally(() => (over = true)).catch(() => undefined)
  while (!over) await pass(0.05)
  return work
}

/** A serial port in memory. `answer` is whatever is at its far end. */
export class MemoryLink implements Link {
  readonly path = 'PORT'
  lost = false
  closed = false
  written = ''
  /** Rewrites the far end's bytes on their way here. */
  tamper = (text: string) => text
  private receiver: ((bytes: Buffer) => void) | null = null

  constructor(public answer: (bytes: Buffer) => void = () => undefined) {}

  write(bytes: Buffer) {
    if (this.closed) return
    this.written += bytes.toString('latin1')
    setTimeout(() => this.answer(bytes), 1)
  }

  deliver(bytes: Buffer) {
    const text = this.tamper(bytes.toString('latin1'))
    if (text && !this.closed) this.receiver?.(Buffer.from(text, 'latin1'))
  }

  listen(receiver: ((bytes: Buffer) => void) | null) {
    this.receiver = receiver
  }

  async close() {
    this.closed = this.lost = true
  }

  open(kind: AmplifierKind, montage?: string[]) {
    return finished(openAmplifier({ kind, port: this.path }, montage, async () => this))
  }
}

export function plugIn(options: EmulatorOptions = {}) {
  const board = new EmulatedBoard(options)
  const link = new MemoryLink((bytes) => board.receive(bytes))
  board.connect({ send: (bytes) => link.deliver(bytes), congested: false })
  return { board, link }
}

export const kindOf = (board: BoardId) => (board === 'daisy' ? 'cyton' : board)

const RAMP_SAMPLES = 4096
const CHANNEL_STEP = 10_000

/** A signal whose every value, in converter counts, tells its channel and its place in time. */
export function ramp(id: BoardId): Recording {
  const { wiring, microvoltsPerCount, rateHz } = BOARDS[id]
  const channels = wiring.map((name, channel) => ({
    name,
    microvolts: new Float64Array(RAMP_SAMPLES).map((_, i) => (i - 2048 + channel * CHANNEL_STEP) * microvoltsPerCount),
  }))
  return { rateHz: id === 'daisy' ? 250 : rateHz, channels, gaps: [], markers: [] }
}

/** An emulated board that plays the ramp to its driver. */
export async function streamRamp(id: BoardId, options: EmulatorOptions = {}) {
  const offsetsMicrovolts = BOARDS[id].wiring.map(() => 0)
  const { board, link } = plugIn({ board: id, signal: ramp(id), offsetsMicrovolts, ...options })
  const device = await link.open(kindOf(id))
  const heard = new Transcript()
  await device.start(heard)
  return { board, link, device, heard }
}

/** Which sample of the ramp each row is. Throws at a row that the board never sent. */
export function rampIndices(id: BoardId, { rows }: Transcript) {
  return rows.map((row) => {
    const counts = row.map(
      (value, channel) => Math.round(value / BOARDS[id].microvoltsPerCount) - channel * CHANNEL_STEP,
    )
    // The Daisy's channels are converted one step before the main board's.
    const inStep = counts.every((count, channel) => count === counts[0] - Number(id === 'daisy' && channel >= 8))
    if (!inStep) throw new Error(`Never sent: ${counts}`)
    return id === 'daisy' ? Math.floor((counts[0] + 2048) / 2) : counts[0] + 2048
  })
}
