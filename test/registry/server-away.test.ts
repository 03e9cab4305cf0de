import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { Cluster } from './support/cluster'
import { assertWhole, enroll, idsIn, PASSPHRASE, writePerson } from './support/people'
import { onServer, POSTGRES } from './support/places'
import { open, problem } from './support/stores'

describe.runIf(POSTGRES)('a PostgreSQL server', () => {
  let cluster: Cluster
  beforeAll(async () => void (cluster = await Cluster.create()))
  afterAll(() => cluster.remove())

  it('that stops in the middle of an enrollment saves none of it, and is found again', async () => {
    const { registry } = await (await open(cluster.url)).create(PASSPHRASE)
    await enroll(registry, 'ada')
    const interrupted = registry.transaction(async (tx) => {
      await writePerson(tx, 'bob')
      await cluster.stop()
    })
    await expect(interrupted).rejects.toMatchObject(problem('store-unavailable'))
    await expect(registry.people.find('ada')).rejects.toMatchObject(problem('store-unavailable'))
    await cluster.start()
    expect(await idsIn(registry)).toEqual(['ada'])
    await enroll(registry, 'bob')
    await assertWhole(registry, 'bob')
    expect((await registry.audit.check()).intact).toBe(true)
  })

  it('that falls silent is given up on, not waited for', async () => {
    await onServer(cluster.url, 'create database silent')
    const { registry } = await (await open(cluster.url.replace(/postgres$/, 'silent'))).create(PASSPHRASE)
    const { rows } = await onServer(cluster.url, "select pid from pg_stat_activity where datname = 'silent'")
    const signal = (name: string) => rows.forEach(({ pid }) => process.kill(pid, name))
    signal('SIGSTOP')
    await expect(registry.people.count().finally(() => signal('SIGCONT'))).rejects.toThrow('does not answer')
    expect(await registry.people.count()).toBe(0)
  })

  it('says which part of the address it refuses', async () => {
    await onServer(cluster.url, "create role desk login password 'right'")
    await onServer(cluster.url, 'create database site')
    const rules = join(cluster.folder, 'pg_hba.conf')
    writeFileSync(rules, `host all desk 127.0.0.1/32 scram-sha-256\n${readFileSync(rules, 'utf8')}`)
    await cluster.stop()
    await cluster.start()
    const at = (user: string, rest: string) => open(`postgres://${user}@127.0.0.1:${cluster.port}/${rest}`)
    await expect(at('desk:wrong', 'site')).rejects.toThrow('refused the user name or password')
    await expect(at('desk', 'site')).rejects.toThrow('refused the user name or password')
    await expect(at('desk:right', 'none')).rejects.toThrow('no database of that name')
    await expect(at('desk:right', 'site')).rejects.toThrow('owner of the database')
    await expect(at('desk:right', 'site?sslmode=verify-full')).rejects.toThrow('TLS')
    await expect(at('desk:right', 'site?sslmode=verify-full&sslrootcert=/no/such/file')).rejects.toThrow('TLS')
    await onServer(cluster.url, 'alter database site owner to desk')
    const { registry } = await (await at('desk:right', 'site')).create(PASSPHRASE)
    await registry.people.erase(await enroll(registry, 'ada'))
  })
})
