import { expect, it, onTestFinished } from 'vitest'
import { Emulator } from '@main/devices/emulator'
import { countFailure } from '@main/station/verify/lockout'
import { withTables } from '../registry/support/places'
import { enrollPeople } from '../station/simulated'
import { PASSPHRASE, TestStation } from '../support/station'
import { App } from './support/app'
import { cliJson } from './support/cli'
import { beginEnrolling, button, connectBoard, field, goTo, heading, stage, unlock } from './support/steps'

it('counts a double click once, lifts a lockout, names the damaged, and keeps a capture through a lock', async () => {
  const app = new App('browser')
  onTestFinished(() => app.close())
  const desk = await TestStation.open({ store: app.store })
  onTestFinished(() => desk.close())
  const cli = (...words: string[]) => cliJson(words, { store: app.store, env: { THOUGHTPRINT_PASSPHRASE: PASSPHRASE } })
  await enrollPeople(desk, ['p1', 'p2'])
  const workspace = await desk.workspace()
  const [p1, p2] = [await workspace.person('p1'), await workspace.person('p2')]
  const lockOut = () => workspace.registry.transaction((tx) => countFailure(tx, { personUid: p1.uid }, 12))
  const { page } = await app.start()
  await unlock(page, { passphrase: PASSPHRASE })

  await goTo(page, 'Review')
  await page.getByRole('button', { name: /^p1: open / }).click()
  await button(page, 'Approve').dblclick({ delay: 100 })
  await button(page, 'Undo the approval').click({ trial: true })
  // The second half of a slow double click, and Enter held down from the first press.
  await page.mouse.down({ clickCount: 2 })
  await page.mouse.up({ clickCount: 2 })
  await button(page, 'Undo the approval').focus()
  await page.keyboard.down('Enter')
  await button(page, 'Approve').click({ trial: true })
  await page.keyboard.down('Enter')
  await page.keyboard.up('Enter')

  await lockOut()
  await goTo(page, 'People')
  await button(page, 'Lift the lockout').waitFor()
  await app.screenshots('person-locked-out')
  await button(page, 'Lift the lockout').dblclick()
  await button(page, 'Lift it').dblclick()
  await page.getByText('Locked after repeated failures.').waitFor({ state: 'detached' })
  const reviews = await desk.call('audit.list', { action: 'review' })
  expect(reviews.map(({ details }) => details.change)).toEqual(['reopened', 'approved'])
  await lockOut()
  expect(await cli('unlock', 'p1')).toEqual({ id: 'p1', lifted: true })

  await withTables(app.store, (db) => db.deleteFrom('features').where('person_uid', '=', p2.uid).execute())
  expect(await cli('erase', '--damaged', '--list')).toMatchObject({ people: [{ id: 'p2', parts: ['features'] }] })
  await goTo(page, 'Settings', 'Backup')
  await button(page, "Check everyone's data").click()
  await page.getByText('p2: features').waitFor()
  await app.screenshots('damaged-entries')
  await button(page, 'Erase for good').click()
  await expect.poll(() => workspace.registry.people.count()).toBe(1)

  const board = await Emulator.start({ signal: { person: 'ada' }, speed: 10 })
  onTestFinished(() => board.stop())
  await connectBoard(page, board.port)
  await beginEnrolling(page, { id: 'ada', protocol: 'quick' })
  await button(page, 'Operator view (Esc)').click()
  await page.getByText(/^[1-4] of 5 kept/).waitFor()
  await button(page, 'Lock').dblclick()
  await heading(page, 'A capture is under way').waitFor()
  await app.screenshots('lock-question')
  await button(page, 'Pause and lock').click()
  await page.getByText('A capture is paused.').waitFor()
  await app.screenshots('locked-with-capture')
  await unlock(page, { passphrase: PASSPHRASE })
  await page.getByText('Paused while the station was locked.').waitFor()
  await page.getByText(/^[1-4] of 5 kept/).waitFor()
  await app.screenshots('capture-paused')
  await field(page, 'Port').fill(board.port)
  await button(page, 'Connect').click()
  await button(page, 'Go on').click()
  await stage(page).waitFor()
})
