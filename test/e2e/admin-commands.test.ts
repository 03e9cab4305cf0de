import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, it, onTestFinished } from 'vitest'
import { POSTGRES, Places, withTables } from '../registry/support/places'
import { Relay } from '../registry/support/relay'
import { App } from './support/app'
import { cliJson, runCli } from './support/cli'
import { writeSimulatedFile } from './support/simulated-file'
import { goTo, unlock } from './support/steps'

const places = new Places()
afterAll(() => places.remove())

const fileOf = (person: string) => writeSimulatedFile(places.path('signal.bdf'), person)
const enroll = (id: string, store: string) => cliJson(['enroll', id, fileOf(id), '--consent'], { store })
const idsIn = async (store: string) => (await cliJson(['people'], { store })).map(({ id }: { id: string }) => id)

it('makes nothing of a mistyped store, and answers nothing from it', async () => {
  const [cwd, file] = [places.path(''), fileOf('ada')]
  const commands = [
    ['identify', file],
    ['verify', 'ada', file],
    ['audit', '--check'],
    ['export', 'ada'],
    ['erase', '--damaged', '--yes'],
    ['backup', 'site.tpbackup'],
    ['accounts', 'recovery-key'],
  ]
  for (const words of commands) {
    const result = await runCli(words, { store: 'mistyped', cwd })
    expect(result, words[0]).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('There is no store') })
  }
  expect((await runCli(['report', 'ada'], { store: 'mistyped', cwd })).status).toBe(2)
  expect(readdirSync(cwd)).toEqual([])
})

it('backs up, checks and restores from the command line', async () => {
  const [store, copy, backup] = [places.path(), places.path(), places.path('site.tpbackup')]
  expect([(await runCli(['backup', backup], { store })).status, existsSync(backup)]).toEqual([2, false])
  await enroll('ada', store)
  expect(await cliJson(['backup', backup], { store })).toMatchObject({ path: backup, people: 1 })
  expect(await cliJson(['restore', backup, '--check'], { store: copy })).toMatchObject({ people: 1 })
  expect(existsSync(copy)).toBe(false)

  const refused = await runCli(['restore', backup], { store: copy, env: { THOUGHTPRINT_BACKUP_PASSPHRASE: 'a guess' } })
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('does not open the backup') })
  await cliJson(['restore', backup], { store: copy })
  expect(await cliJson(['verify', 'ada', fileOf('ada')], { store: copy })).toMatchObject({ outcome: 'accept' })

  await cliJson(['erase', 'ada', '--yes'], { store })
  await enroll('bob', store)
  const { stdout, stderr } = await runCli(['restore', backup], { store })
  expect(stderr).toMatch(/were dropped: bob\.\n.*erase them again: ada/)
  expect(stdout).toContain(join(store, 'backups', readdirSync(join(store, 'backups'))[0]))
  expect(await idsIn(store)).toEqual(['ada'])
})

it('manages accounts, and lists, exports and checks the audit log', async () => {
  const [store, csv] = [places.path(), places.path('audit.csv')]
  await enroll('badge-17', store)
  const withNew = (passphrase: string) => ({ store, env: { THOUGHTPRINT_NEW_PASSPHRASE: passphrase } })
  const added = await runCli(['accounts', 'add', 'desk', '--roles', 'operator'], withNew('desk words'))
  expect(added).toMatchObject({ status: 0, stderr: expect.stringContaining('This passphrase is weak.') })
  expect(await cliJson(['accounts'], { store })).toMatchObject([{ name: 'administrator' }, { roles: ['operator'] }])
  const asOperator = await runCli(['audit'], { store, env: { THOUGHTPRINT_PASSPHRASE: 'desk words' } })
  expect(asOperator).toMatchObject({ status: 2, stderr: expect.stringContaining('administrator role') })

  const listed = await cliJson(['audit'], { store })
  expect(listed).toMatchObject({ intact: true, total: listed.entries.length })
  const overStore = await runCli(['audit', '--csv', join(store, 'registry.db')], { store })
  expect(overStore).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining("the store's own file") })
  await cliJson(['audit', '--csv', csv], { store })
  for (const text of [JSON.stringify(listed), readFileSync(csv, 'utf8')]) {
    expect([text.includes('enrollment'), text.includes('badge-17')]).toEqual([true, false])
  }
  await withTables(store, (db) => db.deleteFrom('audit').where('sequence', '=', 3).execute())
  expect(await runCli(['audit'], { store })).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('3 was removed'),
  })

  const { recoveryKey } = await cliJson(['accounts', 'recovery-key'], { store })
  const env = { THOUGHTPRINT_RECOVERY_KEY: recoveryKey, THOUGHTPRINT_NEW_PASSPHRASE: 'recovered' }
  expect(await cliJson(['accounts', 'recover'], { store, env })).toMatchObject({ name: 'administrator' })
  expect((await runCli(['people'], { store })).status).toBe(2)
})

it.runIf(POSTGRES)('reports an enrollment as saved if the server goes away just after the commit', async () => {
  const store = await places.location('postgres')
  const relay = await Relay.start(store)
  onTestFinished(() => relay.stop())
  relay.breakAt('after-answer', { staysAway: true })
  expect(await enroll('ada', relay.url)).toMatchObject({ id: 'ada', notices: [expect.stringContaining('is saved')] })
  expect(await idsIn(store)).toEqual(['ada'])
})

it.runIf(POSTGRES)('moves a site to PostgreSQL, where one process enrolls and others verify and watch', async () => {
  const [local, store, backup] = [places.path(), await places.location('postgres'), places.path('site.tpbackup')]
  await enroll('ada', local)
  await cliJson(['backup', backup], { store: local })
  await cliJson(['restore', backup], { store })

  const app = await App.launch('browser', { store })
  onTestFinished(() => app.close())
  await unlock(app.page)
  await goTo(app.page, 'People')
  const listed = (id: string) => app.page.getByRole('option', { name: id })
  await listed('ada').waitFor()
  await enroll('bob', store)
  await listed('bob').waitFor()
  expect(await cliJson(['verify', 'bob', fileOf('bob')], { store })).toMatchObject({ outcome: 'accept' })
  await cliJson(['erase', 'ada', '--yes'], { store })
  await listed('ada').waitFor({ state: 'detached' })
})
