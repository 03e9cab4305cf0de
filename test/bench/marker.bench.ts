// The error of a picture's marker, in software: the real stage logic and sample clock, on real timers, against a
// source whose true sample times are known. The delays of a display and a radio are not in it.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Device } from '@main/devices'
import { EmulatedOutlet } from '@main/devices/emulator/outlet'
import { steadySeconds } from '@main/devices/emulator/outlet-firmware'
import { openStream } from '@main/devices/lsl/open-stream'
import { Random } from '@main/signal/random'
import { mean, quantile } from '@main/signal/statistics'
import { Stage, onsetOf } from '@main/station/capture/stage'
import { Stream } from '@main/station/live/stream'

const RATE_HZ = 250
const PICTURES = 40
const FRAME_MS = 1000 / 60
const LINKS = [
  { name: 'prompt delivery, true clock', clumpMs: 1, clockError: 0 },
  { name: '16 ms clumps, clock 2.5 % fast', clumpMs: 16, clockError: 0.025 },
  { name: '100 ms clumps, clock 2.5 % slow', clumpMs: 100, clockError: -0.025 },
  { name: '500 ms clumps, clock 0.5 % fast', clumpMs: 500, clockError: 0.005 },
]

const wallClock = (atMs: number) => Date.now() - (performance.now() - atMs)

async function overSerial({ name, clumpMs, clockError }: (typeof LINKS)[number]) {
  const stream = new Stream({ info: { rateHz: RATE_HZ, electrodes: ['Oz'] } } as Device)
  const startMs = performance.now()
  const periodMs = 1000 / (RATE_HZ * (1 + clockError))
  const source = setInterval(() => {
    const due = Math.floor((performance.now() - startMs) / periodMs) + 1 - stream.buffer.count
    if (due > 0) stream.receive([new Float64Array(due)])
  }, clumpMs)
  await measure(name, stream, (sample) => startMs + sample * periodMs)
  clearInterval(source)
}

/** Through the real inlet, from an outlet whose clock is not this process's, and which sends a chunk now and then. */
async function overLsl(name: string, rateHz: number) {
  const outlet = await EmulatedOutlet.start({ name: `marker bench ${rateHz}`, rateHz, montage: ['Oz'] })
  outlet.inject({ kind: 'clumps', seconds: 0.25 })
  const device = await openStream({ name: outlet.offer.name })
  const stream = new Stream(device)
  await device.start({
    samples: (block, ageMs) => stream.receive(block, ageMs),
    gap: (lost) => stream.receiveGap(lost),
    fault: (problem) => stream.end(problem),
  })
  const startMs = performance.now() - 1000 * (steadySeconds() - outlet['app']['startSeconds'])
  await measure(name, stream, (sample) => startMs + (1000 * (sample + 1)) / rateHz)
  await Promise.all([device.close(), outlet.stop()])
}

async function measure(name: string, stream: Stream, takenAtMs: (sample: number) => number) {
  const random = new Random(name)
  await sleep(5000)

  const stage = new Stage(() => {})
  const cue = { phase: 'picture', task: 'picture', title: '', instruction: '', stimulus: { kind: 'none' } } as const
  const errorsMs: number[] = []
  while (errorsMs.length < PICTURES) {
    const presenting = stage.present(stream, { ...cue, seconds: 1.1 }, new AbortController().signal)
    await sleep(random.between(1, 2) * FRAME_MS)
    const frameMs = performance.now()
    await sleep(300)
    stage.noteShown(stage.cue!.id, wallClock(frameMs), 0)
    errorsMs.push(takenAtMs(onsetOf(await presenting, stream)!) - frameMs)
  }
  const sizes = errorsMs.map(Math.abs)
  const figures = [mean(errorsMs), quantile(sizes, 0.95), Math.max(...sizes)].map((ms) => ms.toFixed(1))
  console.log(`${name}: mean ${figures[0]} ms, 95 % within ${figures[1]} ms, largest ${figures[2]} ms`)
}

console.log(`Time of the marked sample less that of the picture's first frame (a sample is ${1000 / RATE_HZ} ms):`)
void Promise.all([
  ...LINKS.map(overSerial),
  overLsl('LSL in 250 ms chunks', RATE_HZ),
  overLsl('LSL at 2,048 Hz in 250 ms chunks', 2048),
])
