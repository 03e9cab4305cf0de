// The trace viewer on an hour of 64 channels: the station's answers through its worker, then frames in Chromium.
import { join } from 'node:path'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import type { Page } from 'playwright-core'
import { simulateRecording } from '@main/devices'
import { factsOf } from '@main/station/enroll/recording-digest'
import { median } from '@main/signal/statistics'
import { derivationsOf } from '@shared/montages'
import type { Montage } from '@shared/review'
import { App } from '../e2e/support/app'
import { APP_FOLDER } from '../e2e/support/cli'
import { VIEWPORT } from '../e2e/support/shell'
import { button, goTo, unlock } from '../e2e/support/steps'
import { DENSE_CAP as NAMES } from '../support/dense-cap'
import { PASSPHRASE, TestStation } from '../support/station'

const RATE_HZ = 250
const SAMPLES = 3600 * RATE_HZ
const MICROVOLTS_PER_COUNT = 1 / 32
const TURNS = 3
const ROWS_IN_VIEW = 22
const PAN_FRAMES = 180

/** A simulated minute in an amplifier's counts, repeated. */
async function storeRepeated(desk: TestStation, id: string, samples: number) {
  const minute = simulateRecording({
    person: id,
    task: 'baseline',
    seconds: 60,
    electrodes: NAMES,
    rateHz: RATE_HZ,
  })
  await desk.enroll(id, [minute], { task: 'math' })
  const channels = minute.channels.map(({ name, microvolts: simulated }) => {
    const piece = simulated.map((value) => Math.round(value / MICROVOLTS_PER_COUNT) * MICROVOLTS_PER_COUNT)
    const microvolts = new Float64Array(samples)
    for (let at = 0; at < samples; at += piece.length) microvolts.set(piece, at)
    return { name, microvolts }
  })
  const recording = { ...minute, channels }
  const workspace = await desk.workspace()
  const facts = factsOf(
    { recording, task: 'baseline' },
    { quality: { status: 'fair', score: 0 } },
    {
      purpose: 'enrollment',
      visit: 'repeated',
      source: 'simulated',
      recordedAt: new Date().toISOString(),
      expiresAt: null,
    },
  )
  return (await workspace.registry.recordings.add((await workspace.person(id)).uid, facts, recording)).uid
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

/** Pans on and back by a key on every frame. A frame counts only if the traces were drawn in it. */
async function framesPerSecond(page: Page, stepsOn: number, stepsBack: number) {
  return page.evaluate<number>(`(async () => {
    const viewer = document.querySelector('[role=application]')
    const context = document.querySelector('canvas[aria-busy]').getContext('2d')
    let drawn = false
    let frames = 0
    context.drawImage = (...args) => ((drawn = true), CanvasRenderingContext2D.prototype.drawImage.apply(context, args))
    const start = performance.now()
    for (let frame = 0; frame < ${PAN_FRAMES}; frame++) {
      viewer.dispatchEvent(new KeyboardEvent('keydown', { key: frame % ${stepsOn + stepsBack} < ${stepsOn} ? 'ArrowRight' : 'ArrowLeft' }))
      await new Promise(requestAnimationFrame)
      // A real key comes between frames, not within one.
      await new Promise((resolve) => setTimeout(resolve))
      frames += Number(drawn)
      drawn = false
    }
    return (1000 * frames) / (performance.now() - start)
  })()`)
}

async function measurePanning(page: Page, inView: string, stepsOn: number, stepsBack: number) {
  const devtools = await page.context().newCDPSession(page)
  for (const ratio of [1, 2]) {
    await devtools.send('Emulation.setDeviceMetricsOverride', { ...VIEWPORT, deviceScaleFactor: ratio, mobile: false })
    const rates: number[] = []
    while (rates.length < TURNS) rates.push(await framesPerSecond(page, stepsOn, stepsBack))
    const rate = median(rates).toFixed(0)
    console.log(`  Panning ${inView} in Chromium, pixel ratio ${ratio}: ${rate} frames a second (target 50)`)
  }
}

/** From the click in the queue, with nothing held in memory. It leaves the recording open and checked. */
async function millisecondsToOpen(page: Page, id: string) {
  await goTo(page, 'People')
  await goTo(page, 'Review')
  // Letting go of an hour takes a while, which must not be counted against the minute.
  await page.waitForTimeout(3000)
  const traces = await button(page, `${id}: open Baseline`).evaluate(async (link: HTMLElement) => {
    const start = performance.now()
    link.click()
    while (!document.querySelector('canvas[aria-busy=false]')) await new Promise(requestAnimationFrame)
    await new Promise(requestAnimationFrame)
    return performance.now() - start
  })
  const shownAt = performance.now()
  await button(page, 'Approve').waitFor({ timeout: 300_000 })
  return { traces, checks: traces + performance.now() - shownAt }
}

async function measureOpening(page: Page) {
  const turns: Record<'minute' | 'hour', { traces: number; checks: number }>[] = []
  while (turns.length < TURNS) {
    turns.push({ minute: await millisecondsToOpen(page, 'minute'), hour: await millisecondsToOpen(page, 'hour') })
  }
  const [minute, hour] = (['minute', 'hour'] as const).map((id) => median(turns.map((turn) => turn[id].traces)))
  console.log(
    `  First traces in Chromium: ${hour.toFixed(0)} ms, and ${minute.toFixed(0)} ms for one minute: ` +
      `${(hour / minute).toFixed(2)} times (target 2)`,
  )
  console.log(`  The hour's checks are done after ${median(turns.map((turn) => turn.hour.checks)).toFixed(0)} ms`)
}

async function measureWindow(app: App) {
  const { page } = await app.start()
  await unlock(page, { passphrase: PASSPHRASE })
  await measureOpening(page)
  await measurePanning(page, '10 s', 6, 4)
  for (let step = 0; step < 6; step++) await button(page, 'Zoom out').click()
  // As far back as on, since at the end of the hour a key would move nothing.
  await measurePanning(page, '11 min', 20, 20)
}

async function main() {
  console.log(`An hour of ${NAMES.length} channels at ${RATE_HZ} Hz, ${ROWS_IN_VIEW} rows in view. Medians.`)
  const app = new App('browser')
  try {
    const desk = await TestStation.open({ store: app.store, workerPath: join(APP_FOLDER, 'out', 'main', 'worker.js') })
    await storeRepeated(desk, 'minute', 60 * RATE_HZ)
      .then(() => storeRepeated(desk, 'hour', SAMPLES))
      .then((uid) => measureStation(desk, uid))
      .finally(() => desk.close())
    await measureWindow(app)
  } finally {
    await app.close()
  }
}

void main()
