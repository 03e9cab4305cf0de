import { expect, it } from 'vitest'
import type { Device } from '@main/devices'
import { Stage, onsetOf } from '@main/station/capture/stage'
import { Stream } from '@main/station/live/stream'
import { finished, pass, useFakeClock } from '../../devices/rig'

useFakeClock()

const RATE_HZ = 250
const CUE = { phase: 'record', task: 'math', title: '', instruction: '', stimulus: { kind: 'none' } } as const

/** Sample `n` is taken `n` periods after the start. Clumps are handed over in three reads, `lateMs` after their end. */
async function source({ clumpMs = 500, lateMs = 0, clockShare = 1 }) {
  const stream = new Stream({ info: { rateHz: RATE_HZ, electrodes: ['Oz'] } } as Device)
  const [startMs, periodMs] = [Date.now(), 1000 / RATE_HZ / clockShare]
  const timer = setInterval(() => {
    const due = Math.floor((Date.now() - lateMs - startMs) / periodMs) + 1 - stream.buffer.count
    for (const count of [due >> 2, due >> 2, due - 2 * (due >> 2)].filter((each) => each > 0)) {
      const ageMs = Date.now() - startMs - (stream.buffer.count + count - 1) * periodMs
      stream.receive([new Float64Array(count)], lateMs > 0 ? ageMs : undefined)
    }
  }, clumpMs)
  await pass(6)
  const ticks: number[] = []
  const stage = new Stage((event) => event === 'stage.tick' && void ticks.push(Date.now()))
  const present = (seconds: number) => stage.present(stream, { ...CUE, seconds }, new AbortController().signal)
  return {
    stream,
    stage,
    present,
    ticks,
    stop: () => clearInterval(timer),
    sampleAt: (ms: number) => (ms - startMs) / periodMs,
  }
}

it.each([
  { clumpMs: 500 },
  { clumpMs: 480, clockShare: 1.025 },
  { clumpMs: 500, clockShare: 0.975 },
  { clumpMs: 50, lateMs: 300 },
])('keeps cues to their length and markers on their sample under %o', async (link) => {
  const { stream, stage, present, ticks, sampleAt } = await source(link)
  for (const waitSeconds of [0.01, 0.17, 0.33, 0.49]) {
    await pass(waitSeconds)
    ticks.length = 0
    const [sentMs, presenting] = [Date.now(), present(5.1)]
    await pass(0.12)
    const shownMs = Date.now()
    stage.noteShown(stage.cue!.id, shownMs, 0)
    const onset = onsetOf(await finished(presenting), stream)!
    expect(Math.abs(onset - sampleAt(shownMs))).toBeLessThanOrEqual(1)
    expect(Math.abs(ticks.at(-1)! - sentMs - 5100 / (link.clockShare ?? 1))).toBeLessThan(20)
    expect(ticks.length).toBeGreaterThanOrEqual(20)
  }
})

it('lets a cue run on for no more than a second once the clumps stop', async () => {
  const { stream, present, ticks, stop } = await source({})
  const presenting = present(5)
  stop()
  await pass(6)
  expect(ticks.length).toBeLessThanOrEqual(4)
  stream.end(new Error('stopped') as never)
  await expect(presenting).rejects.toThrow('stopped')
})
