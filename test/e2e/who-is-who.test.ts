import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { writeBdf } from '@main/formats/edf/write'
import { signalOf } from '../station/simulated'
import { PASSPHRASE, TestStation } from '../support/station'
import { App } from './support/app'
import { cliJson, runCli } from './support/cli'
import { button, field, goTo, unlock } from './support/steps'
import { expectUsable } from './support/usability'

it('holds a stranger, catches a double, and lets both be put right, by typing and by clicking', async () => {
  const app = new App('browser')
  onTestFinished(() => app.close())
  const options = { store: app.store, env: { THOUGHTPRINT_PASSPHRASE: PASSPHRASE, THOUGHTPRINT_PIN: '2468' } }
  let files = 0
  const enrolling = (id: string, person: string, ...flags: string[]) => {
    const path = join(app.folder, `${files++}.bdf`)
    writeFileSync(path, writeBdf(signalOf(person, 60), { code: 'X' }))
    return ['enroll', id, path, '--consent', ...flags]
  }
  const desk = await TestStation.open({ store: app.store })
  await desk.enroll('ada', [signalOf('p1', 60)], { name: 'Ada', pin: '2468' })
  for (const id of ['p2', 'p3', 'p4', 'p5']) await desk.enroll(id, [signalOf(id, 60)])
  await desk.enroll('p4', [signalOf('p3', 60)])
  await desk.close()
  expect(await cliJson(enrolling('ada', 'p3'), options)).toMatchObject({ held: true, visits: 1 })
  expect(await cliJson(['visits', 'p4'], options)).toMatchObject([{ held: false }, { number: 2, held: true }])
  await cliJson(['visits', 'remove', 'p4', '--yes'], options)
  expect(await runCli(enrolling('P2', 'p2'), options)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--different-person'),
  })
  expect(await cliJson(enrolling('P2', 'p2', '--different-person'), options)).toMatchObject({ doubleOf: 'p2' })

  const { page } = await app.start()
  const look = (name: string) => expectUsable(app, `who-${name}`)
  await unlock(page, { passphrase: PASSPHRASE })
  await goTo(page, 'Review')
  await page.getByRole('row', { name: /Ada.*Visit held/ }).waitFor()
  await page.getByRole('row', { name: /Ada.*Visit held/ }).click()
  await page.getByText('This visit is held.').waitFor()

  await goTo(page, 'Enroll')
  await field(page, 'Person ID').fill('ADA')
  await button(page, 'Continue').click()
  await field(page, 'This is a different person').waitFor()
  await look('namesake')
  await button(page, 'Use that ID').click()
  await button(page, 'Continue with a further visit').waitFor()

  await button(page, '2 identities to confirm').click()
  await page.getByText('Visit 2 is held.').waitFor()
  await look('held')
  await button(page, 'Check for mix-ups').click()
  await button(page, 'Check').click()
  await page.getByText(/ada \(visit 2\) is unlike the rest of ada.* with p3/).waitFor()
  await look('check')
  await button(page, 'Merge…').click()
  await look('merge')
  await button(page, 'Merge for good').click()
  await page.getByText('1 finding.').waitFor()
  await button(page, 'Show their visits').click()
  await button(page, 'Confirm…').click()
  await field(page, 'Their PIN').fill('2468')
  await look('confirm')
  await button(page, 'Yes, use the visit').click()
  await button(page, 'Remove visit 2').click()
  await button(page, 'Remove for good').click()
  await page.getByRole('table', { name: 'Visit 2' }).waitFor({ state: 'detached' })
  await button(page, 'Rename').click()
  await field(page, 'Person ID').fill('zoe')
  await button(page, 'Save').click()
  await page.getByText('ID zoe').waitFor()

  await cliJson(['rename', 'p5', 'p9', '--name', 'Nine'], options)
  const people = await cliJson(['people'], options)
  expect(
    people.map(({ id, name, visits, heldVisits }: Record<string, unknown>) => [id, name, visits, heldVisits]),
  ).toEqual([
    ['p2', '', 2, 0],
    ['p3', '', 1, 0],
    ['p4', '', 1, 0],
    ['p9', 'Nine', 1, 0],
    ['zoe', 'Ada', 1, 0],
  ])
})
