import { readFileSync } from 'node:fs'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { Places, withTables } from '../registry/support/places'
import { App, HOSTS } from './support/app'
import { PASSPHRASE, cliJson } from './support/cli'
import { writeSimulatedFile } from './support/simulated-file'
import { button, createStation, field, goTo, unlock } from './support/steps'
import { expectUsable } from './support/usability'

const places = new Places()
afterAll(() => places.remove())

describe.each(HOSTS)('an administrator in the %s host', (host) => {
  it('manages accounts, backs up, restores, and reads the audit log', async () => {
    const [store, backup] = [places.path(), places.path('site.tpbackup')]
    const app = await App.launch(host, { store })
    onTestFinished(() => app.close())
    const { page } = app
    const dialog = page.getByRole('dialog')
    const confirm = async (verb: string) => {
      await dialog.getByRole('button', { name: verb, exact: true }).click()
      await dialog.waitFor({ state: 'detached' })
    }
    const firstKey = await createStation(page)
    await cliJson(['enroll', 'badge-17', writeSimulatedFile(places.path('a.bdf'), 'ada'), '--consent'], { store })

    await goTo(page, 'Settings', 'Accounts')
    await button(page, 'Add an account').click()
    await field(page, 'Account name').fill('Front desk')
    await field(page, 'Passphrase').fill('password')
    await dialog.getByText('This passphrase is weak.').waitFor()
    await field(page, 'Passphrase').fill('words of the front desk')
    await dialog.getByText('This passphrase is weak.').waitFor({ state: 'detached' })
    await field(page, 'Type it again').fill('words of the front desk')
    await expectUsable(app, 'accounts-add')
    await confirm('Add')
    await page
      .getByRole('row', { name: /Front desk/ })
      .getByRole('button', { name: 'Change roles' })
      .click()
    await field(page, 'Clinician').check()
    await confirm('Save')
    await page.getByRole('cell', { name: 'Operator, clinician', exact: true }).waitFor()
    await expectUsable(app, 'accounts')

    await button(page, 'Make a new recovery key').click()
    await field(page, 'Your passphrase').fill(PASSPHRASE)
    await confirm('Make it')
    const recoveryKey = await field(page, 'Recovery key').innerText()
    expect(recoveryKey).not.toBe(firstKey)
    await expectUsable(app, 'accounts-recovery-key')

    await page.getByRole('tab', { name: 'Backup' }).click()
    await page.getByText('No backup is on record.').waitFor()
    await field(page, 'Save as').fill(backup)
    await button(page, 'Back up now').click()
    await page.getByText('1 person and 1 recording').waitFor()
    await cliJson(['erase', 'badge-17', '--yes'], { store })
    await field(page, 'Backup file').fill(backup)
    await field(page, 'Its passphrase or recovery key').fill(firstKey)
    await button(page, 'Check the backup').click()
    await page.getByText('does not open the backup').waitFor()
    await field(page, 'Its passphrase or recovery key').fill(recoveryKey)
    await button(page, 'Check the backup').click()
    await dialog.waitFor()
    await expectUsable(app, 'backup-confirm')
    await confirm('Replace the store')
    await page.getByText('erase them again: badge-17').waitFor()
    await page.getByText(/What it replaced is in .*before-restore/).waitFor()
    await expectUsable(app, 'backup')

    await button(page, 'Lock').click()
    await unlock(page, { passphrase: 'words of the front desk' })
    expect(await page.getByRole('link', { name: 'Audit' }).count()).toBe(0)
    await goTo(page, 'Settings', 'Accounts')
    expect(await button(page, 'Add an account').count()).toBe(0)
    await button(page, 'Change my passphrase').click()
    await field(page, 'Current passphrase').fill('words of the front desk')
    await field(page, 'New passphrase').fill('newer words')
    await field(page, 'Type it again').fill('newer words')
    await confirm('Change')
    await button(page, 'Lock').click()
    await unlock(page)

    await goTo(page, 'Audit')
    await page.getByText('The log is intact.').waitFor()
    await page.getByRole('row', { name: /Passphrase changed Front desk account: Front desk/ }).waitFor()
    await expectUsable(app, 'audit')
    await field(page, 'Person ID').fill('badge-17')
    await button(page, 'Find').click()
    await expect.poll(() => page.getByRole('row').count()).toBe(3)
    const csv = readFileSync(await app.download(() => button(page, 'Export CSV').click()), 'utf8')
    expect(
      csv
        .trim()
        .split('\r\n')
        .map((line) => line.split(',')[2]),
    ).toEqual(['action', 'consent', 'enrollment'])

    await withTables(store, (db) => db.deleteFrom('audit').where('sequence', '=', 2).execute())
    await button(page, 'Check again').click()
    await page.getByText('Entry 2 was removed.').waitFor()
    await expectUsable(app, 'audit-altered')
  })
})
