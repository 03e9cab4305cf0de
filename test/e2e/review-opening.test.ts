import { expect, it, onTestFinished } from 'vitest'
import { simulateRecording } from '@main/devices'
import { withTables } from '../registry/support/places'
import { PASSPHRASE, TestStation } from '../support/station'
import { App } from './support/app'
import { button, field, goTo, unlock } from './support/steps'
import { expectUsable } from './support/usability'

it('shows traces before the checks, offers no verdict meanwhile, and reports damage further on: browser', async () => {
  const app = new App('browser')
  onTestFinished(() => app.close())
  const desk = await TestStation.open({ store: app.store })
  const recording = simulateRecording({ person: 'long', task: 'baseline', seconds: 80 })
  await desk.enroll('long', [recording]).finally(() => desk.close())
  const { page } = await app.start()

  // The request for the checks is held back, so that the screen stays as it is while they run.
  const held: (() => void)[] = []
  await page.routeWebSocket(/socket/, (socket) => {
    const station = socket.connectToServer()
    socket.onMessage((message) =>
      message.includes('"review.open"') ? held.push(() => station.send(message)) : station.send(message),
    )
  })
  await page.reload()
  await unlock(page, { passphrase: PASSPHRASE })
  await goTo(page, 'Review')
  await button(page, 'long: open Baseline').click()
  const traces = page.locator('canvas[aria-busy=false]')
  await traces.waitFor()
  await page.getByText('Still checking').waitFor()
  const viewer = page.getByRole('application', { name: 'Trace viewer' })
  await viewer.press('ArrowRight')
  await field(page, 'From, in seconds').fill('4')
  await field(page, 'From, in seconds').press('Tab')
  for (const key of ['b', 'a']) await viewer.press(key)
  await expect.poll(() => field(page, 'Selection').innerText()).toMatch(/\sµV peak to peak/)
  for (const name of ['Export', 'Save report', 'Mark bad', 'Mark good', 'Annotate…']) {
    expect([name, await button(page, name).isDisabled()]).toEqual([name, true])
  }
  expect(await button(page, 'Approve').or(page.getByRole('dialog')).count()).toBe(0)
  // Held where the bar has slid past the end of its track, which the check would otherwise meet only now and then.
  await page.locator('[role=progressbar] > div').evaluate((bar) => {
    const [sliding] = bar.getAnimations()
    sliding.pause()
    sliding.currentTime = 1000
  })
  await expectUsable(app, 'review-checking')

  const place = await traces.getAttribute('aria-label')
  held.pop()?.()
  await button(page, 'Approve').waitFor()
  expect(await traces.getAttribute('aria-label')).toBe(place)
  expect(await page.getByRole('tab', { name: /^Marks/ }).innerText()).toBe('Marks')
  for (const name of ['Export', 'Save report', 'Mark bad']) expect(await button(page, name).isEnabled()).toBe(true)

  await goTo(page, 'People')
  await withTables(app.store, (db) => db.deleteFrom('samples').where('part', '=', 2).execute())
  await goTo(page, 'Review')
  await button(page, 'long: open Baseline').click()
  await page.getByText('Still checking').waitFor()
  held.pop()?.()
  await page.getByRole('alert').getByText('a recording failed its integrity check').waitFor()
  await app.screenshots('review-damaged')
  expect(await traces.or(button(page, 'Approve')).count()).toBe(0)
})
