import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { Emulator } from '@main/devices/emulator'
import { Cluster } from '../registry/support/cluster'
import { POSTGRES } from '../registry/support/places'
import { App } from './support/app'
import { cliJson } from './support/cli'
import { writeSimulatedFile } from './support/simulated-file'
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
} from './support/steps'
import { expectUsable } from './support/usability'

/** Loaded before a command, it sets that process's clock back by two years. */
const LONG_AGO = `const Real = Date, now = () => Real.now() - 730 * 86400000
globalThis.Date = new Proxy(Real, {
  construct: (_, words) => new Real(...(words.length ? words : [now()])),
  get: (_, key) => (key === 'now' ? now : Real[key]),
})`

function newApp() {
  const app = new App('browser')
  onTestFinished(() => app.close())
  return app
}

it('shows each role only what it may use, and flags a person past retention', async () => {
  const app = newApp()
  const { store, folder } = app
  writeFileSync(join(folder, 'long-ago.cjs'), LONG_AGO)
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, 'long-ago.cjs'))}` }
  await cliJson(['enroll', 'p1', writeSimulatedFile(join(folder, 'p1.bdf'), 'p1'), '--consent'], { store, env })
  const screensOf = {
    operator: ['Signal', 'Enroll', 'Verify', 'People', 'Accuracy', 'Settings'],
    clinician: ['People', 'Review', 'Accuracy', 'Settings'],
  }
  for (const role of Object.keys(screensOf))
    await cliJson(['accounts', 'add', role, '--roles', role], {
      store,
      env: { THOUGHTPRINT_NEW_PASSPHRASE: `words of the ${role}` },
    })
  const { page } = await app.start()

  for (const [role, screens] of Object.entries(screensOf)) {
    await unlock(page, { account: role, passphrase: `words of the ${role}` })
    expect(await page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual(screens)
    await button(page, '1 due for erasure').click()
    await page.getByText('Their retention period ended').waitFor()
    expect(await button(page, 'Erase').count()).toBe(0)
    expect(await button(page, 'Add a visit').count()).toBe(role === 'operator' ? 1 : 0)
    await expectUsable(app, `past-retention-${role}`)
    await button(page, 'Lock').click()
  }
})

it('counts down a lockout after five rejections', async () => {
  const app = await newApp().start()
  const { page } = app
  await openDemo(page)
  await field(page, 'Who wears the simulated cap').selectOption('stranger')
  await field(page, 'Pace of the simulation').selectOption('8')
  const outcomes: string[] = []
  while (outcomes.length < 6) {
    await button(page, 'Start').click()
    outcomes.push(await outcome(page))
    if (outcomes.length === 1) await expectUsable(app, 'rejected')
    if (outcomes.length < 6) await button(page, 'Done').click()
    if (outcomes.length < 6) await button(page, 'Done').waitFor({ state: 'detached' })
  }
  expect(outcomes).toEqual([...Array(5).fill('Rejected'), 'Locked'])
  await page.getByText(/The next try is allowed in \d+ s/).waitFor()
  await expectUsable(app, 'locked-out')
})

it('says why a store cannot be opened, and takes another', async () => {
  const app = newApp()
  writeFileSync(app.store, 'A file where a folder should be.')
  const { page } = await app.start()
  await heading(page, 'The store cannot be opened').waitFor()
  await expectUsable(app, 'store-unavailable')
  await field(page, 'Folder or PostgreSQL address').fill(join(app.folder, 'another'))
  await button(page, 'Use this store').click()
  await button(page, 'Restore a backup').click()
  await expectUsable(app, 'restore-into-new')
  await button(page, 'Back').click()
  await heading(page, 'Set up this station').waitFor()
})

it.runIf(POSTGRES)('moves to a server in Settings, and keeps an enrollment in hand while it is away', async () => {
  const cluster = await Cluster.create()
  onTestFinished(() => cluster.remove())
  const app = await newApp().start()
  const { page } = app
  await createStation(page)
  await goTo(page, 'Settings', 'Store')
  await field(page, 'Folder or PostgreSQL address').fill(cluster.url)
  await button(page, 'Use this store').click()
  await heading(page, 'Set up this station').waitFor()
  await createStation(page)
  const board = await Emulator.start({ signal: { person: 'p1' }, speed: 6 })
  onTestFinished(() => board.stop())
  await connectBoard(page, board.port)

  await beginEnrolling(page, { id: 'p1', protocol: 'quick' })
  await stage(page).waitFor()
  await cluster.stop()
  await page.getByText('Not saved yet.').waitFor(CAPTURE_TIMEOUT)
  await page.getByText('The store cannot be reached.', { exact: true }).waitFor()
  await expectUsable(app, 'server-away')
  await cluster.start()
  await heading(page, 'Enrolled').waitFor()
  await goTo(page, 'People')
  await page.getByText('1 person enrolled').waitFor()
})
