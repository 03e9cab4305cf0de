import type { Page } from 'playwright-core'
import { PASSPHRASE } from './cli'

/** Long enough for a whole protocol on a busy machine. */
export const CAPTURE_TIMEOUT = { timeout: 300_000 }
const OUTCOMES = /^(Accepted|Rejected|Identified|Not identified|PIN needed|Nobody enrolled|Retake needed|Locked)$/

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })
export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true })
export const heading = (page: Page, name: string | RegExp) => page.getByRole('heading', { name, exact: true })
export const stage = (page: Page) => page.getByRole('main', { name: 'Stage' })

export async function goTo(page: Page, screen: string, tab?: string) {
  await page.getByRole('link', { name: screen, exact: true }).click()
  await page.getByRole('heading', { name: screen, exact: true, level: 1 }).waitFor()
  if (tab) await page.getByRole('tab', { name: tab, exact: true }).click()
}

export async function openDemo(page: Page) {
  await button(page, 'Open the demo station').click()
  await button(page, 'Leave the demo').waitFor(CAPTURE_TIMEOUT)
}

/** Goes through the first run, and gives the recovery key. */
export async function createStation(page: Page) {
  await field(page, 'Passphrase').fill(PASSPHRASE)
  await field(page, 'Type it again').fill(PASSPHRASE)
  await button(page, 'Create the station').click()
  const recoveryKey = await field(page, 'Recovery key').innerText()
  await field(page, 'I have put the key in a safe place').check()
  await button(page, 'Continue').click()
  await button(page, 'Lock').waitFor()
  return recoveryKey
}

export async function unlock(page: Page, { account = '', passphrase = PASSPHRASE } = {}) {
  await field(page, 'Account name').fill(account)
  await field(page, 'Passphrase').fill(passphrase)
  await button(page, 'Unlock').click()
  await button(page, 'Lock').waitFor()
}

export async function connectBoard(page: Page, port: string) {
  await goTo(page, 'Signal')
  await field(page, 'Port').fill(port)
  await button(page, 'Connect').click()
  await button(page, 'Disconnect').waitFor()
}

export interface PersonToImport {
  id: string
  name?: string
  pin?: string
  protocol?: string
  language?: string
}

/** Presses Ready wherever the page offers it, as a subject who knows the tasks would. */
export function keepPressingReady(page: Page, { endsStudy = true } = {}) {
  const selector = `[data-action=ready]${endsStudy ? '' : ':not([data-phase=study])'}`
  return page.evaluate((selector) => {
    const pressed = new WeakSet<Element>()
    const press = () => {
      const ready = document.querySelector<HTMLElement>(selector)
      if (!ready || pressed.has(ready)) return
      pressed.add(ready)
      ready.click()
    }
    window.readyPresser?.disconnect()
    window.readyPresser = new MutationObserver(press)
    window.readyPresser.observe(document.body, { childList: true, subtree: true })
    press()
  }, selector)
}

/** Goes through person, consent and contact, and starts the trials. They run on, unless `pressesReady` is false. */
export async function beginEnrolling(
  page: Page,
  { id, name, pin, protocol, language }: PersonToImport,
  { addVisit = false, pressesReady = true } = {},
) {
  await goTo(page, 'Enroll')
  if (await button(page, 'Enroll another').isVisible()) await button(page, 'Enroll another').click()
  await field(page, 'Person ID').fill(id)
  if (name) await field(page, 'Name (optional)').fill(name)
  if (pin) await field(page, 'PIN (optional)').fill(pin)
  if (language) await field(page, 'Language').selectOption(language)
  if (protocol) await field(page, 'Protocol').selectOption(protocol)
  await button(page, addVisit ? 'Continue with a further visit' : 'Continue').click()
  await field(page, 'The person has read this and consents').check()
  await button(page, 'Continue').click()
  // The study of the figure is left to run, which gives a test time to step in.
  if (pressesReady) await keepPressingReady(page, { endsStudy: false })
  await button(page, 'Start recording').click()
}

export async function enroll(page: Page, personToImport: PersonToImport, { addVisit = false } = {}) {
  await beginEnrolling(page, personToImport, { addVisit })
  await keepPressingReady(page)
  await heading(page, addVisit ? 'Visit added' : 'Enrolled').waitFor(CAPTURE_TIMEOUT)
}

/** Waits for the decision, and gives its heading. */
export function outcome(page: Page) {
  return heading(page, OUTCOMES).innerText(CAPTURE_TIMEOUT)
}

export async function verify(page: Page, id: string, { pin = '' } = {}) {
  await goTo(page, 'Verify')
  await button(page, 'Start').waitFor()
  if (await button(page, 'Done').isVisible()) await button(page, 'Done').click()
  await heading(page, OUTCOMES).waitFor({ state: 'detached' })
  await field(page, 'Person ID').fill(id)
  if (pin) await field(page, 'PIN').fill(pin)
  await button(page, 'Start').click()
  return outcome(page)
}
