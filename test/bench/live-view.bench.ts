// Frames a second of the Signal screen, with traces, head map and spectrum all live, drawn without a GPU.
import { randomUUID } from 'node:crypto'
import type { Page } from 'playwright-core'
import { SWEEP_SECONDS } from '@renderer/signal/sweep'
import { App, HOSTS, type HostName } from '../e2e/support/app'
import { spawnCli } from '../e2e/support/cli'
import { endProcess, printed } from '../e2e/support/processes'
import { button, createStation, field, goTo } from '../e2e/support/steps'
import { DENSE_CAP } from '../support/dense-cap'

const SIMULATED_CHANNELS = 16
const STREAM_RATE_HZ = 1000
const TARGET_FPS = 50
const SECONDS = 15

/**
 * Runs in the page. A frame counts only if new signal was drawn on the trace canvas in it. A frame's last strip
 * begins at the pen, so the strips tell how many times the pen has crossed the canvas.
 */
const MEASURE = `new Promise((resolve) => {
  const context = document.querySelector('canvas[aria-label^="Live traces"]').getContext('2d')
  const { width } = context.canvas
  const times = []
  let drawn = false
  let sweeps = 0
  let strip
  let pen
  context.stroke = () => ((drawn = true), CanvasRenderingContext2D.prototype.stroke.call(context))
  context.rect = (...box) => ((strip = box[0] / width), CanvasRenderingContext2D.prototype.rect.apply(context, box))
  const start = performance.now()
  requestAnimationFrame(function frame(now) {
    if (drawn) {
      times.push(now)
      const moved = strip - (pen ?? strip)
      sweeps += moved - Math.round(moved)
      pen = strip
    }
    drawn = false
    if (now - start < ${1000 * SECONDS}) requestAnimationFrame(frame)
    else resolve({ times, sweeps })
  })
})`

interface Source {
  title: string
  channels: number
  choose(page: Page): Promise<void>
}

const SIMULATOR: Source = {
  title: `${SIMULATED_CHANNELS} simulated channels`,
  channels: SIMULATED_CHANNELS,
  async choose(page) {
    await goTo(page, 'Settings')
    await button(page, `${SIMULATED_CHANNELS} channels`).click()
    await button(page, 'Save').click()
    await page.getByText(/^\s*Saved/).waitFor()
    await goTo(page, 'Signal')
    await field(page, 'Simulator').check()
  },
}

const streamNamed = (name: string): Source => ({
  title: `${DENSE_CAP.length} channels at ${STREAM_RATE_HZ} Hz over LSL`,
  channels: DENSE_CAP.length,
  async choose(page) {
    await goTo(page, 'Signal')
    await page.getByRole('button', { name }).click()
  },
})

async function measure(host: HostName, { title, channels, choose }: Source) {
  const app = await App.launch(host)
  try {
    const { page } = app
    await createStation(page)
    await choose(page)
    await button(page, 'Connect').click()
    await page.getByRole('img', { name: `Live traces of ${channels} electrodes` }).waitFor()
    await page.getByText('Ready to record').waitFor()

    const devtools = await page.context().newCDPSession(page)
    await devtools.send('Performance.enable', { timeDomain: 'threadTicks' })
    const { times, sweeps }: { times: number[]; sweeps: number } = await page.evaluate(MEASURE)
    const { metrics } = await devtools.send('Performance.getMetrics')
    const busySeconds = metrics.find(({ name }) => name === 'TaskDuration').value
    const periods = times
      .slice(1)
      .map((time, index) => time - times[index])
      .sort((a, b) => a - b)
    const fps = times.length / SECONDS
    const fact = (term: string) => page.locator(`dt:text-is("${term}") + dd`).innerText()
    const [lost, gaps] = [await fact('Samples lost'), await fact('Gaps')]
    await app.screenshots(`live-view-${channels}-${host}`)
    console.log(
      `${host}, ${title}: ${fps.toFixed(1)} frames a second (target ${TARGET_FPS}: ${fps >= TARGET_FPS ? 'met' : 'MISSED'}); ` +
        `99 % of frames within ${periods[Math.floor(0.99 * periods.length)].toFixed(0)} ms; ` +
        `${((1000 * busySeconds) / times.length).toFixed(1)} ms of the page's CPU time a frame\n` +
        `  ${lost} of samples lost, in ${gaps} gaps (target none: ${gaps === '0' ? 'met' : 'MISSED'}); ` +
        `${(sweeps * SWEEP_SECONDS).toFixed(1)} s of signal drawn in ${SECONDS} s`,
    )
  } finally {
    await app.close()
  }
}

async function main() {
  for (const host of HOSTS) await measure(host, SIMULATOR)
  const name = `cap ${randomUUID()}`
  const outlet = spawnCli(['emulate', '--lsl', name, '--channels', DENSE_CAP.join(), '--rate', String(STREAM_RATE_HZ)])
  try {
    await printed(outlet, / is on (lsl:.+)\n/)
    for (const host of HOSTS) await measure(host, streamNamed(name))
  } finally {
    await endProcess(outlet)
  }
}

void main()
