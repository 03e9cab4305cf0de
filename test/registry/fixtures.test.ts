import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { MIGRATIONS } from '@main/registry/database/migrations'
import { DATABASE_FILE } from '@main/registry/database/sqlite'
import type { Progress } from '@shared/contract/session'
import { describe, expect, it, onTestFinished } from 'vitest'
import { PASSPHRASE, TestStation } from '../support/station'
import { digestOfSamples, FIXTURES, IDS, OPERATOR, PIN, signalOf } from './fixtures/site'
import { KINDS } from './support/places'
import { open, places } from './support/stores'

describe.each(MIGRATIONS.map((_, index) => index + 1))('a site kept in format %i', (format) => {
  const kept = (name: string) => join(FIXTURES, `format-${format}`, name)

  async function expectWorking(store: string) {
    const desk = await TestStation.open({ store })
    onTestFinished(() => desk.close())
    const { registry } = await desk.workspace()
    expect(await digestOfSamples(registry)).toBe(readFileSync(kept('samples.sha256'), 'utf8').trim())
    expect((await desk.call('people.list', {})).people.map(({ id, name }) => [id, name])).toEqual(
      IDS.map((id) => [id, `Simulated ${id}`]),
    )
    expect((await desk.call('people.detail', { id: IDS[0] })).history).toMatchObject([{ outcome: 'reject' }])
    expect((await desk.call('settings.get')).fmr).toBe(0.02)
    expect((await desk.call('audit.check')).intact).toBe(true)

    await desk.call('session.unlock', { account: OPERATOR.name, passphrase: OPERATOR.passphrase })
    const progress: number[] = []
    desk.station.subscribe((event, payload) => event === 'progress' && progress.push((payload as Progress).fraction))
    const decide = async (person: string) =>
      (await desk.decide(IDS[0], signalOf(person, 20, 2), { source: 'simulated', pin: PIN })).outcome
    expect([await decide(IDS[0]), await decide(IDS[1])]).toEqual(['accept', 'reject'])
    // The first release's templates are rebuilt before the first decision, and only then.
    if (format === 1) expect(progress).toEqual([0, 1 / 3, 2 / 3, 1])
  }

  it('opens and works', async () => {
    const folder = places.path('')
    copyFileSync(kept(DATABASE_FILE), join(folder, DATABASE_FILE))
    await expectWorking(folder)
  })

  it.each(KINDS)('is restored from its backup onto %s', async (kind) => {
    const location = await places.location(kind)
    await (await open(location)).restore(kept('site.tpbackup'), PASSPHRASE, { accountUid: null })
    await expectWorking(location)
  })
})
