import { execFile } from 'node:child_process'
import { appendFileSync, copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { openEngine } from '@main/registry/database/location'
import { parsePostgresAddress } from '@main/registry/database/postgres-address'
import { ConnectionParameters } from '@main/registry/database/postgres-parameters'
import { routesOf } from '@main/registry/database/postgres-routes'
import { sql } from 'kysely'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest'
import { makeCertificate } from './support/certificates'
import { Cluster, freePort, program } from './support/cluster'
import { onServer, POSTGRES } from './support/places'
import { places } from './support/stores'

let home: string
beforeEach(() => {
  for (const name of Object.keys(process.env)) if (name.startsWith('PG')) vi.stubEnv(name, undefined)
  vi.stubEnv('HOME', (home = places.path('')))
})
afterEach(() => void vi.unstubAllEnvs())

const routes = (url: string) => routesOf(new ConnectionParameters(parsePostgresAddress(url)!.parameters))

it('reads lists of hosts, sockets and escapes as libpq does', () => {
  expect(routes('postgres://d%C3%A9sk:a+b%2F100%@[::1]:5433,%2Frun%2Fpg/my%20site?options=-c%20x=a+b')).toMatchObject([
    [
      {
        user: 'désk',
        password: 'a+b/100%',
        host: '::1',
        port: 5433,
        database: 'my site',
        options: '-c x=a+b',
        ssl: {},
      },
      { host: '::1', ssl: false },
    ],
    [{ host: '/run/pg', port: 5432, ssl: false }],
  ])
  expect(routes('postgres://desk@/?host=/run/pg&sslmode=require')).toMatchObject([[{ database: 'desk', ssl: false }]])
})

it('refuses what it cannot honour, and shows no part of a password', () => {
  for (const option of ['sslmod=require', 'sslmode=on', 'gssencmode=require', 'service=site', 'port=0', 'port=1,2']) {
    expect(() => routes(`postgres://127.0.0.1/site?${option}`)).toThrow(option.split('=')[0])
  }
  expect(() => routes('postgres://127.0.0.1/site?sslrootcert=system&sslmode=require')).toThrow('needs verify-full')
  expect(() => routes('postgres://127.0.0.1/site?password=a&s3cret=b')).toThrow('has a parameter,')
})

const RULES = `
host      all thoughtprint,limited 127.0.0.1/32 trust
host      all either               127.0.0.1/32 scram-sha-256
hostssl   all encrypted            127.0.0.1/32 scram-sha-256
hostnossl all plain                127.0.0.1/32 trust
hostssl   all certified            127.0.0.1/32 cert
hostssl   all cleartext            127.0.0.1/32 password`

const HOW = "select case when ssl then 'TLS' else 'plain' end as how from pg_stat_ssl where pid = pg_backend_pid()"

/** `TLS`, `plain`, or why there is no connection. */
async function ours(url: string) {
  try {
    const engine = await openEngine(url)
    const { rows } = await engine.write((db) => sql.raw<{ how: string }>(HOW).execute(db)).finally(() => engine.close())
    return rows[0].how
  } catch (error) {
    return (error as Error).message
  }
}

const psqls = (url: string) =>
  promisify(execFile)(program('psql'), ['-XAtw', '-c', HOW, url]).then(
    ({ stdout }) => stdout.trim(),
    () => 'refused',
  )

describe.runIf(POSTGRES)('an address of a server with TLS on', () => {
  let cluster: Cluster
  const files = places.path('')
  const urlOf = (user: string, options = '') =>
    `postgres://${user}@127.0.0.1:${cluster.port}/postgres?${options.replace(/\w+\.(crt|key)/g, (name) => join(files, name))}`

  /** Both connect in this way, or both fail and we give this cause. */
  async function expectAsPsql(url: string, expected: string) {
    const [theirs, own] = await Promise.all([psqls(url), ours(url)])
    if (['TLS', 'plain'].includes(expected)) expect([theirs, own]).toEqual([expected, expected])
    else expect([theirs, own]).toEqual(['refused', expect.stringContaining(expected)])
  }

  beforeAll(async () => {
    for (const authority of ['ca', 'other']) makeCertificate(files, authority, authority)
    makeCertificate(files, 'server', '127.0.0.1', 'ca')
    makeCertificate(files, 'client', 'certified', 'ca')
    cluster = await Cluster.create((folder) => {
      for (const name of ['server.crt', 'server.key', 'ca.crt']) copyFileSync(join(files, name), join(folder, name))
      appendFileSync(join(folder, 'postgresql.conf'), "ssl = on\nssl_ca_file = 'ca.crt'\n")
      writeFileSync(join(folder, 'pg_hba.conf'), RULES)
    })
    const users = ['either', 'encrypted', 'plain', 'certified', 'cleartext', 'unlisted']
    const statements = users.map((user) => `create user ${user} password 'right'`)
    await onServer(cluster.url, [...statements, 'create user limited connection limit 0'].join(';'))
  })
  afterAll(() => cluster.remove())

  it.each([
    ['either:right', '', 'TLS'],
    ['either:right', 'sslmode=disable', 'plain'],
    ['either:right', 'sslmode=allow', 'plain'],
    ['either:right', 'sslmode=prefer', 'TLS'],
    ['either:right', 'sslmode=prefer&sslrootcert=other.crt', 'plain'],
    ['either:right', 'sslmode=require', 'TLS'],
    ['either:right', 'sslmode=disable&ssl=true', 'TLS'],
    ['either:right', 'sslmode=require&sslrootcert=absent.crt', 'TLS'],
    ['either:right', 'sslmode=require&sslrootcert=other.crt', 'trusted TLS'],
    ['either:right', 'sslmode=verify-ca', 'root.crt'],
    ['either:right', 'sslmode=verify-ca&sslrootcert=other.crt', 'trusted TLS'],
    ['either:right', 'sslmode=verify-ca&sslrootcert=ca.crt&host=db.invalid&hostaddr=127.0.0.1', 'TLS'],
    ['either:right', 'sslmode=verify-full&sslrootcert=ca.crt&host=db.invalid&hostaddr=127.0.0.1', 'another name'],
    ['either:right', 'sslmode=verify-full&sslrootcert=ca.crt', 'TLS'],
    ['either:right', 'sslmode=verify-full', 'trusted TLS'],
    ['either:right', 'channel_binding=require', 'TLS'],
    ['either:right', 'channel_binding=require&sslmode=disable', 'channel binding'],
    ['cleartext:right', 'channel_binding=require', 'channel binding'],
    ['thoughtprint', 'channel_binding=require', 'channel binding'],
    ['encrypted:right', '', 'TLS'],
    ['encrypted:right', 'sslmode=allow', 'TLS'],
    ['encrypted:right', 'sslmode=disable', 'requires TLS'],
    ['encrypted:right', 'sslrootcert=other.crt', 'trusted TLS'],
    ['encrypted:wrong', '', 'user name or password'],
    ['encrypted:wrong', 'sslmode=allow', 'user name or password'],
    ['encrypted', '', 'user name or password'],
    ['plain', '', 'plain'],
    ['plain', 'sslmode=require', 'does not allow'],
    ['unlisted:right', '', 'does not allow'],
    ['certified', 'sslcert=client.crt&sslkey=client.key', 'TLS'],
    ['certified', '', 'client certificate'],
    ['limited', '', 'limit of connections'],
    ['thoughtprint', 'dbname=none', 'no database of that name'],
    ['thoughtprint', 'target_session_attrs=read-write', 'TLS'],
    ['thoughtprint', 'target_session_attrs=read-write&options=-cdefault_transaction_read_only%3Don', 'read-only'],
  ])('means what it means to psql: %s with "%s" gives %s', (user, options, expected) =>
    expectAsPsql(urlOf(user, options), expected),
  )

  it("takes what it lacks from psql's variables and files", async () => {
    writeFileSync(join(home, '.pgpass'), '127.0.0.1:*:*:encrypted:right\n', { mode: 0o600 })
    await expectAsPsql(urlOf('encrypted'), 'TLS')
    vi.stubEnv('PGPASSWORD', 'right')
    vi.stubEnv('PGSSLMODE', 'disable')
    await expectAsPsql(urlOf('either'), 'plain')
    await expectAsPsql(urlOf('either', 'sslmode=require'), 'TLS')
    mkdirSync(join(home, '.postgresql'))
    copyFileSync(join(files, 'other.crt'), join(home, '.postgresql', 'root.crt'))
    await expectAsPsql(urlOf('either', 'sslmode=require'), 'trusted TLS')
  })

  it('leads to the next host where the first is away', async () => {
    const hosts = `127.0.0.1:${await freePort()},127.0.0.1:${cluster.port}`
    await expectAsPsql(`postgres://either:right@${hosts}/postgres`, 'TLS')
  })
})
