import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, it, onTestFinished } from 'vitest'
import { simulateRecording } from '@main/devices'
import { Emulator } from '@main/devices/emulator'
import { writeBdf } from '@main/formats/edf/write'
import { Random } from '@main/signal/random'
import { alter, blink } from '../quality/synthetic'
import { App, HOSTS } from './support/app'
import { cliJson, runCli } from './support/cli'
import { VIEWPORT } from './support/shell'
import { beginEnrolling, button, CAPTURE_TIMEOUT, connectBoard, field, goTo, unlock } from './support/steps'
import { expectUsable } from './support/usability'

const NAME = '<b>Noisy</b> & Co'
const REASON = 'O1 hums <and> pops: reseat it.'

function noisyFile(folder: string) {
  const random = new Random('noise')
  const recording = blink(simulateRecording({ person: 'noisy', task: 'baseline', seconds: 40 }), 2.8)
  alter(recording, 'O1', [0, 40], (value, seconds) => value + 700 * Math.sin(2 * Math.PI * 50 * seconds))
  alter(recording, 'C3', [6.3, 7.7], (value) => value + 60 * random.normal())
  alter(recording, 'P4', [24, 26], () => 0)
  const path = join(folder, 'noisy.bdf')
  writeFileSync(path, writeBdf(recording, { code: 'X' }))
  return path
}

const tab = (page: Page, name: string | RegExp) => page.getByRole('tab', { name, exact: true })
const traces = (page: Page) => page.locator('canvas[aria-busy=false]')
const keptSeconds = async (page: Page) => parseInt(await page.getByText(/kept for the template/).innerText())

/** The cursor, the gain, the polarity, a montage of one's own and an annotation. */
async function readLikeAClinician(app: App) {
  const { page } = app
  const viewer = page.getByRole('application', { name: 'Trace viewer' })
  const picture = () => traces(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL())
  await button(page, 'Edit or add a montage').click()
  await field(page, 'Name').fill('<i>Mine</i>')
  await field(page, 'Reference of row 1').selectOption('Average')
  await button(page, 'Move row 2 up').click()
  await expectUsable(app, 'review-montage')
  await button(page, 'Save montage').click()
  await page.getByRole('img', { name: /^Traces of C3–P3, Fp1–Avg, P3–O1/ }).waitFor()

  const gain = page.getByRole('spinbutton', { name: /^Gain/ })
  await gain.fill('70')
  await gain.press('Enter')
  await viewer.press('ArrowDown')
  expect(await gain.inputValue()).toBe('100')
  const positiveUp = await picture()
  await field(page, 'Negative up').check()
  await expect.poll(async () => (await picture()) === positiveUp).toBe(false)

  await viewer.press('Home')
  await traces(page).click({ position: { x: 10, y: 25 } })
  await page.mouse.move(0, 0)
  for (const key of ['Shift+ArrowDown', 'Shift+ArrowRight', 's', 'Shift+ArrowRight']) await viewer.press(key)
  await expect.poll(() => field(page, 'Cursor').innerText()).toMatch(/^0\.200\ss · Fp1–Avg: −?[\d.]+\sµV$/)
  await expect.poll(() => field(page, 'Selection').innerText()).toMatch(/^0\.100\ss \(10\.0\sHz.* peak to peak$/)
  await viewer.press('a')
  await field(page, 'Label').fill('<u>Spindle</u>')
  await page.keyboard.press('Enter')
  await button(page, /^Annotation: <u>Spindle<\/u>, 0\.1–0\.2\ss$/).waitFor()
}

/** At 200 % zoom, a mark across two recordings of a visit lands on both. */
async function markAcrossTheVisit(app: App) {
  const { page } = app
  await page.setViewportSize({ width: VIEWPORT.width / 2, height: VIEWPORT.height / 2 })
  await field(page, 'Whole visit').check()
  const viewer = page.getByRole('application', { name: 'Trace viewer' })
  await expect.poll(() => page.locator('.strip i').count()).toBe(4)
  for (const [label, seconds] of Object.entries({ From: '9', To: '11' })) {
    await field(page, `${label}, in seconds`).fill(seconds)
    await page.keyboard.press('Enter')
  }
  await viewer.press('b')
  await tab(page, 'Marks 2').click()
  await button(page, /^Bad: All electrodes, 10–11\ss$/).click()
  await expect.poll(async () => Math.round((await viewer.boundingBox())!.y)).toBeGreaterThanOrEqual(0)
  expect((await traces(page).boundingBox())!.width).toBeGreaterThan(VIEWPORT.width / 4)
  await expectUsable(app, 'review-visit-zoomed')
  await page.setViewportSize(VIEWPORT)
}

it.each(HOSTS)('goes from a noisy enrollment through review and retake to approval: %s', async (host) => {
  const app = new App(host)
  onTestFinished(() => app.close())
  const { store } = app
  const look = (name: string) => expectUsable(app, `review-${name}`)
  await cliJson(['enroll', 'p1', noisyFile(app.folder), '--consent', '--task', 'baseline', '--name', NAME], { store })
  const { page } = await app.start()
  await unlock(page)

  await goTo(page, 'Review')
  await page.getByRole('row', { name: /Baseline.*Bad.*To review/ }).waitFor()
  await look('queue')
  await button(page, `${NAME}: open Baseline`).press('Enter')
  await page
    .getByText(/^Mains hum at 50 Hz: /)
    .first()
    .waitFor()
  await traces(page).waitFor()
  await look('traces')

  // An artifact leads to its place in the traces.
  await tab(page, 'Artifacts').click()
  await page.getByRole('button', { name: /Flat.*24–26\ss · P4/ }).click()
  expect(await traces(page).getAttribute('aria-label')).toMatch(/20–30\ss$/)

  // Marks, from the keyboard and with the mouse, and their undoing.
  const viewer = page.getByRole('application', { name: 'Trace viewer' })
  const kept = await keptSeconds(page)
  await field(page, 'Electrodes to mark').selectOption('All electrodes')
  for (const [label, seconds] of [
    ['From', '0'],
    ['To', '10'],
  ]) {
    await field(page, `${label}, in seconds`).fill(seconds)
    await page.keyboard.press('Enter')
  }
  await viewer.press('b')
  await expect.poll(() => keptSeconds(page)).toBeLessThan(kept)
  await viewer.press('Control+z')
  await expect.poll(() => keptSeconds(page)).toBe(kept)
  await traces(page).dragTo(traces(page), { sourcePosition: { x: 170, y: 99 }, targetPosition: { x: 360, y: 99 } })
  await button(page, 'Mark good').click()
  await expect.poll(() => keptSeconds(page)).toBeGreaterThan(kept)
  await tab(page, 'Marks 1').click()
  await field(page, 'Montage').selectOption('bipolar')
  await page.getByRole('img', { name: /^Traces of Fp1–C3/ }).waitFor()
  if (host === 'browser') await readLikeAClinician(app)
  await look('marked')

  await tab(page, 'Notes').click()
  await field(page, 'New note').fill('<i>Jaw</i> at 7 s')
  await button(page, 'Add note').click()
  await tab(page, 'Notes 1').waitFor()
  const views = { Spectrum: /^Power of O1 by time/, 'Scalp maps': /^Alpha power/, Asymmetry: /^Asymmetry of each/ }
  for (const [view, content] of Object.entries(views)) {
    await tab(page, view).click()
    await page.getByRole(view === 'Asymmetry' ? 'group' : 'img', { name: content }).waitFor()
    await look(view.split(' ')[0].toLowerCase())
  }

  await button(page, 'Retake…').click()
  await field(page, 'Reason, for the operator').fill(REASON)
  await look('order')
  await button(page, 'Order the retake').click()
  await page.getByText('Too little signal is left to verify this person.').waitFor()

  // The operator sees the order and its reason, and records a new visit.
  await goTo(page, 'People')
  await page.getByText('A clinician ordered a retake.').waitFor()
  await page.getByText(REASON).waitFor()
  const emulator = await Emulator.start({ signal: { person: 'noisy', visit: '2' }, speed: 4 })
  onTestFinished(() => emulator.stop())
  await connectBoard(page, emulator.port)
  await beginEnrolling(page, { id: 'p1', protocol: 'quick' }, { addVisit: true })
  await page.getByText('The recordings and the template are saved.').waitFor(CAPTURE_TIMEOUT)

  await goTo(page, 'Review')
  await page.getByText('5 of 5 matching recordings').waitFor()
  await page
    .getByRole('button', { name: /: open / })
    .first()
    .click()
  for (let done = 0; done < 5; done++) {
    await button(page, 'Approve').click()
    await button(page, 'Undo the approval').waitFor()
    if (done < 4) await button(page, 'Next recording').click()
  }

  if (host === 'browser') await markAcrossTheVisit(app)

  const saved = readFileSync(await app.download(() => button(page, 'Save report').click()), 'utf8')
  expect(saved.match(/<td>Approved<\/td>/g)).toHaveLength(5)
  expect(saved).toContain('&#60;i&#62;Jaw')
  expect(saved).not.toContain('<b>Noisy')

  await button(page, 'Back to the queue').click()
  await page.getByText('No recording matches').waitFor()
  await field(page, 'State').selectOption('retake')
  await button(page, `${NAME}: open Baseline`).click()
  await tab(page, 'Visits').click()
  await page.getByRole('img', { name: 'Spectrum of O1 in 2 visits' }).waitFor()
  await look('visits')
  expect(await cliJson(['people'], { store })).toMatchObject([{ id: 'p1', retakeOrdered: false, method: 'fusion' }])
})

it('writes a report from the command line, on a person or a file, and over no recording', async () => {
  const app = new App('browser')
  onTestFinished(() => app.close())
  const options = { store: app.store, cwd: app.folder }
  const file = noisyFile(app.folder)
  await cliJson(['enroll', 'p1', file, '--consent'], options)
  for (const subject of ['p1', file]) {
    const { path } = await cliJson(['report', subject], options)
    expect(readFileSync(path, 'utf8')).toMatch(/no diagnosis[^]*Mains hum at 50 Hz/)
  }
  const refusals = [['nobody'], ['p1', '--out', file], ['p1', '--out', join(app.folder, 'absent', 'report.html')]]
  for (const words of refusals) {
    expect(await runCli(['report', ...words], options)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^.+; .+\.\n$/),
    })
  }
})
