// The trace viewer on an hour of 64 channels: the station's answers through its worker, then frames in Chromium.
import { join } from 'node:path'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import type { Page } from 'playwright-core'
import { simulateRecording } from '@main/devices'
import { factsOf } from '@main/station/enroll/recording-digest'
import { median } from '@main/signal/statistics'
import { derivationsOf } from '@shared/montages'
import type { Montage } from '@shared/review'
import { SCALP_PLACES } from '@shared/scalp'
import { App } from '../e2e/support/app'
import { APP_FOLDER } from '../e2e/support/cli'
import { button, goTo, unlock } from '../e2e/support/steps'
import { PASSPHRASE, TestStation } from '../support/station'

const NAMES = SCALP_PLACES.map(({ name }) => name)
  .filter((name) => !/^[NIM]|^A\d|9$|10$/.test(name))
  .slice(0, 64)
const RATE_HZ = 250
const SAMPLES = 3600 * RATE_HZ
const ROWS_IN_VIEW = 22
const PAN_FRAMES = 180

/** A simulated minute, repeated: only its size matters here. */
async function storeAnHour(desk: TestStation) {
  const minute = simulateRecording({
    person: 'long',
    task: 'baseline',
    seconds: 60,
    electrodes: NAMES,
    rateHz: RATE_HZ,
  })
  await desk.enroll('long', [minute], { task: 'math' })
  const channels = minute.channels.map(({ name, microvolts: piece }) => {
    const microvolts = new Float64Array(SAMPLES)
    for (let at = 0; at < SAMPLES; at += piece.length) microvolts.set(piece, at)
    return { name, microvolts }
  })
  const recording = { ...minute, channels }
  const workspace = await desk.workspace()
  const facts = factsOf(
    { recording, task: 'baseline' },
    { quality: { status: 'fair', score: 0 } },
    {
      purpose: 'enrollment',
      visit: 'hour',
      source: 'simulated',
      recordedAt: new Date().toISOString(),
      expiresAt: null,
    },
  )
  return (await workspace.registry.recordings.add((await workspace.person('long')).uid, facts, recording)).uid
}

async function time(title: string, times: number, work: (turn: number) => Promise<unknown>, target = '') {
  const milliseconds: number[] = []
  for (let turn = 0; turn < times; turn++) {
    const start = performance.now()
    await work(turn)
    milliseconds.push(performance.now() - start)
  }
  const slowest = times > 1 ? `, slowest ${Math.max(...milliseconds).toFixed(0)} ms` : ''
  console.log(`  ${title}: ${median(milliseconds).toFixed(0)} ms${slowest}${target && ` (target ${target})`}`)
}

async function measureStation(desk: TestStation, uid: string) {
  const page = (start: number, length: number, montage: Montage = 'referential') =>
    desk.call('review.traces', {
      uid,
      span: { start, end: start + length },
      columns: 1000,
      rows: derivationsOf(montage, NAMES).slice(0, ROWS_IN_VIEW),
      averageOf: NAMES.map((_, index) => index),
      filters: { highpassHz: 0.5, lowpassHz: 70, notchHz: 50 },
    })
  const view = 15 * RATE_HZ
  const delay = monitorEventLoopDelay({ resolution: 5 })
  delay.enable()
  await time('Open: decrypt and check every window', 1, () => desk.call('review.open', { uid }))
  await time('Pan', 100, (turn) => page(turn * 2 * RATE_HZ, view), '20 ms')
  await time('Jump to an unseen place', 20, (turn) => page(100_000 + turn * 39_000, view), '100 ms')
  await time('The same, average montage', 20, (turn) => page(100_000 + turn * 39_000, view, 'average'), '100 ms')
  await time('The whole hour, first time', 1, () => page(0, SAMPLES))
  await time('Half an hour, panned', 20, (turn) => page(turn * 20_000, SAMPLES / 2), '20 ms')
  await time('Spectrogram', 3, (channel) => desk.call('review.spectrogram', { uid, channel }))
  console.log(`  Longest stall of the main thread: ${(delay.max / 1e6).toFixed(0)} ms`)
}

/** Pans to and fro by a key on every frame. A frame counts only if the traces were drawn in it. */
async function framesPerSecond(page: Page) {
  const rate: number = await page.evaluate(`(async () => {
    const viewer = document.querySelector('[role=application]')
    const context = document.querySelector('canvas[aria-busy]').getContext('2d')
    let drawn = false
    let frames = 0
    context.stroke = (...path) => ((drawn = true), CanvasRenderingContext2D.prototype.stroke.apply(context, path))
    const start = performance.now()
    for (let frame = 0; frame < ${PAN_FRAMES}; frame++) {
      viewer.dispatchEvent(new KeyboardEvent('keydown', { key: frame % 10 < 6 ? 'ArrowRight' : 'ArrowLeft' }))
      await new Promise(requestAnimationFrame)
      // A real key comes between frames, not within one.
      await new Promise((resolve) => setTimeout(resolve))
      frames += Number(drawn)
      drawn = false
    }
    return (1000 * frames) / (performance.now() - start)
  })()`)
  return rate.toFixed(0)
}

async function measureWindow(app: App) {
  const { page } = await app.start()
  await unlock(page, { passphrase: PASSPHRASE })
  await goTo(page, 'Review')
  await button(page, 'long: open Baseline').click()
  await page.locator('canvas[aria-busy=false]').waitFor({ timeout: 300_000 })
  console.log(`  Panning 10 s in Chromium: ${await framesPerSecond(page)} frames a second (target 50)`)
  for (let step = 0; step < 6; step++) await button(page, 'Zoom out').click()
  console.log(`  Panning 11 min in Chromium: ${await framesPerSecond(page)} frames a second (target 50)`)
}

async function main() {
  console.log(`An hour of ${NAMES.length} channels at ${RATE_HZ} Hz, ${ROWS_IN_VIEW} rows in view. Medians.`)
  const app = new App('browser')
  try {
    const desk = await TestStation.open({ store: app.store, workerPath: join(APP_FOLDER, 'out', 'main', 'worker.js') })
    await storeAnHour(desk)
      .then((uid) => measureStation(desk, uid))
      .finally(() => desk.close())
    await measureWindow(app)
  } finally {
    await app.close()
  }
}

void main()
