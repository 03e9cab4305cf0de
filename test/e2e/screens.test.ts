import { expect, it, onTestFinished } from 'vitest'
import { Emulator } from '@main/devices/emulator'
import { App } from './support/app'
import { PASSPHRASE } from './support/cli'
import {
  CAPTURE_TIMEOUT,
  beginEnrolling,
  button,
  connectBoard,
  createStation,
  field,
  goTo,
  heading,
  openDemo,
  outcome,
  stage,
  unlock,
  verify,
} from './support/steps'
import { expectUsable } from './support/usability'
import { expectReadableZoomed } from './support/zoom'

async function launch() {
  const app = await App.launch('browser')
  onTestFinished(() => app.close())
  return app
}

async function expectUsableAtAnyZoom(app: App, name: string) {
  await expectUsable(app, name)
  await expectReadableZoomed(app, name)
}

/** Every screen in the navigation, and every tab on it, so that a new one is checked without being listed here. */
async function tour(app: App, prefix: string, only?: string[]) {
  const { page } = app
  const named = (...words: string[]) => [prefix, ...words].join('-').toLowerCase().replace(/\W+/g, '-')
  for (const screen of only ?? (await page.getByRole('navigation').getByRole('link').allInnerTexts())) {
    await goTo(page, screen)
    await expectUsableAtAnyZoom(app, named(screen))
    for (const tab of (await page.getByRole('tab').allInnerTexts()).slice(1)) {
      await page.getByRole('tab', { name: tab, exact: true }).click()
      await expectUsableAtAnyZoom(app, named(screen, tab))
    }
  }
}

it('first run, every empty screen, lock and recovery', async () => {
  const app = await launch()
  const { page } = app
  await field(page, 'Passphrase').fill(PASSPHRASE)
  await expectUsableAtAnyZoom(app, 'welcome')
  await field(page, 'Type it again').fill('something else')
  expect(await page.locator('input:invalid').count()).toBe(1)
  await page.keyboard.press('Enter')
  expect(await page.getByRole('alert').innerText()).toMatch(/passphrases differ/)
  await field(page, 'Type it again').fill(PASSPHRASE)
  await page.keyboard.press('Enter')
  const recoveryKey = await field(page, 'Recovery key').innerText()
  await expectUsableAtAnyZoom(app, 'recovery-key')
  await field(page, 'I have put the key in a safe place').check()
  await button(page, 'Continue').click()
  await button(page, 'Lock').waitFor()

  await tour(app, 'empty')

  await button(page, 'Lock').click()
  await field(page, 'Passphrase').fill('not the passphrase')
  await page.keyboard.press('Enter')
  await page.getByRole('alert').waitFor()
  await expectUsableAtAnyZoom(app, 'locked')
  await button(page, 'Use the recovery key').click()
  await field(page, 'Recovery key').fill(recoveryKey)
  for (const label of ['New passphrase', 'Type it again']) await field(page, label).fill('a new passphrase to keep')
  await expectUsable(app, 'recover')
  await button(page, 'Recover').click()
  await button(page, 'Lock').click()
  await unlock(page, { passphrase: 'a new passphrase to keep' })
})

it('every screen with people on it, a change of method, and erasure', async () => {
  const app = await launch()
  const { page } = app
  await openDemo(page)
  await tour(app, 'demo', ['Verify', 'People', 'Review', 'Accuracy', 'Audit'])

  await goTo(page, 'Verify')
  await field(page, 'Pace of the simulation').selectOption('8')
  await field(page, 'Identify').check()
  await button(page, 'Start').click()
  expect(await outcome(page)).toBe('Identified')
  expect(await page.getByRole('region', { name: 'Decision' }).innerText()).toMatch(/Closest people\s+sim-01/)
  await expectUsableAtAnyZoom(app, 'identified')

  await button(page, 'Help').click()
  await heading(page, 'Verifying').waitFor()
  await expectUsableAtAnyZoom(app, 'help')
  await page.keyboard.press('Escape')

  const changeMethod = async (name: RegExp) => {
    await goTo(page, 'Settings', 'Matching')
    await page.getByRole('radio', { name }).check()
    await button(page, 'Save and rebuild templates').click()
    await page.getByText(/^\s*Saved/).waitFor(CAPTURE_TIMEOUT)
  }
  await changeMethod(/^Two-stage/)
  await goTo(page, 'Verify')
  await field(page, 'Verify a claim').check()
  await button(page, 'Start').click()
  await page.getByText(/Th1 .* Th2 /).waitFor(CAPTURE_TIMEOUT)
  await expectUsableAtAnyZoom(app, 'published-rule')

  await changeMethod(/^Picture gamma/)
  expect(await field(page, 'People who kept their old template').innerText()).toMatch(/sim-01.*sim-12.*picture/)
  await expectUsable(app, 'method-left-behind')

  await changeMethod(/^Multivariate AR hash/)
  await goTo(page, 'People')
  await button(page, 'Reissue key').click()
  await button(page, 'Reissue').click()
  await page.getByText('The old key is revoked').waitFor()
  await button(page, 'Erase').click()
  await expectUsableAtAnyZoom(app, 'erase')
  await button(page, 'Erase for good').click()
  await page.getByText('11 people enrolled').waitFor()
})

it('a board with a bad electrode, a replug in mid-enrollment, and a PIN', async () => {
  const app = await launch()
  const { page } = app
  const board = await Emulator.start({ signal: { person: 'first' } })
  onTestFinished(() => board.stop())
  await createStation(page)
  await connectBoard(page, board.port)

  board.inject({ kind: 'electrode', electrode: 'C3', state: 'railed' })
  await field(page, 'Advice').getByText(/: C3$/).first().waitFor()
  await button(page, 'Measure impedance').click()
  await page.getByRole('img', { name: /Head map\. Fp1 .* \d+k;/ }).waitFor()
  board.inject({ kind: 'lose-packets', count: 20 })
  await expectUsableAtAnyZoom(app, 'signal')
  board.inject({ kind: 'electrode', electrode: 'C3', state: 'good' })
  await button(page, 'Self-test').click()
  await page.getByText('Every channel works.').waitFor()
  await expectUsable(app, 'self-check')
  await page.keyboard.press('Escape')

  await goTo(page, 'Enroll')
  await field(page, 'Person ID').fill('p1')
  await button(page, 'Continue').click()
  await field(page, 'The person has read this and consents').check()
  await expectUsable(app, 'consent')
  await button(page, 'Continue').click()
  await expectUsable(app, 'contact')
  await button(page, 'Back').click()

  board.setSpeed(4)
  await beginEnrolling(page, { id: 'p1', name: '<b>Ünal</b> & "co"', pin: '2468', protocol: 'quick' })
  await stage(page).getByText('Trial 3 of 5').waitFor(CAPTURE_TIMEOUT)
  await board.unplug()
  await button(page, 'Connect again').waitFor()
  await page.getByText('2 of 5 kept').waitFor()
  await expectUsable(app, 'device-lost')
  await board.replug()
  await button(page, 'Connect again').click()
  await stage(page).getByText('Trial 3 of 5').waitFor()
  await heading(page, 'Enrolled').waitFor(CAPTURE_TIMEOUT)
  await page.getByText('<b>Ünal</b> & "co"').waitFor()
  await expectUsable(app, 'enrolled')

  expect(await verify(page, 'p1', { pin: '1357' })).toBe('Rejected')
  expect(await verify(page, 'p1', { pin: '2468' })).toBe('Accepted')
  await page.getByText('Provisional', { exact: true }).waitFor()
  await expectUsableAtAnyZoom(app, 'accepted')

  await field(page, 'Identify').check()
  await button(page, 'Done').waitFor({ state: 'detached' })
  await button(page, 'Start').click()
  expect(await outcome(page)).toBe('PIN needed')
  expect(await page.getByRole('region', { name: 'Decision' }).innerText()).not.toMatch(/p1|Ünal|Rejected|Score/)
  await page.keyboard.type('24')
  await page.keyboard.press('Enter')
  expect(await page.getByRole('alert').innerText()).toBe('Enter 4 to 12 digits.')
  await expectUsableAtAnyZoom(app, 'pin-needed')
  await field(page, 'Their PIN').fill('2468')
  await page.getByRole('alert').waitFor({ state: 'detached' })
  await page.keyboard.press('Enter')
  await heading(page, 'Identified').waitFor()
})
