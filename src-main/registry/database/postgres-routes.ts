import { existsSync } from 'node:fs'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import type { ClientConfig } from 'pg'
import { badParameter, type ConnectionParameters } from './postgres-parameters'
import { encryptionsFor } from './postgres-tls'

/** One way to connect: to one server, with TLS or without. */
export type Route = ClientConfig & { requireChannelBinding: boolean }

/** libpq would wait without end, and a station must not. */
const CONNECT_TIMEOUT_SECONDS = 5
const USUAL_PORT = 5432
/** Where the builds of the Linux distributions, and PostgreSQL's own, put the socket. */
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp']

/** For each server that an address names, its routes; both in the order in which libpq tries them. */
export function routesOf(parameters: ConnectionParameters): Route[][] {
  const common = commonSettings(parameters)
  const negotiation = parameters.choice('sslnegotiation', ['postgres', 'direct'])
  return serversOf(parameters).map(({ name, host, port }) => {
    const encryptions = host.startsWith('/') ? [false] : encryptionsFor(name, parameters)
    return encryptions.map((ssl) => ({
      ...common,
      host,
      port,
      ssl,
      sslnegotiation: (ssl && negotiation) || 'postgres',
    }))
  })
}

function commonSettings(parameters: ConnectionParameters): Route {
  // Kerberos is not supported, so an address that insists on it is refused.
  parameters.choice('gssencmode', ['disable', 'prefer'])
  const user = parameters.text('user') || userInfo().username
  const binding = parameters.choice('channel_binding', ['disable', 'prefer', 'require'])
  const timeoutSeconds = parameters.integer('connect_timeout') ?? CONNECT_TIMEOUT_SECONDS
  return {
    user,
    database: parameters.text('dbname') || user,
    // Without one, pg looks in the password file.
    password: parameters.text('password') || undefined,
    options: parameters.text('options'),
    application_name: parameters.text('application_name') || 'thoughtprint',
    connectionTimeoutMillis: 1000 * Math.max(0, timeoutSeconds),
    keepAlive: parameters.integer('keepalives') !== 0,
    keepAliveInitialDelayMillis: 1000 * Math.max(0, parameters.integer('keepalives_idle') ?? 0),
    enableChannelBinding: binding !== 'disable',
    requireChannelBinding: binding === 'require',
  }
}

/** `host` is where to connect, and `name` is what the server's certificate must say. */
function serversOf(parameters: ConnectionParameters): { name: string; host: string; port: number }[] {
  const [names, addresses, ports] = (['host', 'hostaddr', 'port'] as const).map((list) =>
    parameters.text(list) === '' ? [] : parameters.text(list).split(','),
  )
  const count = Math.max(1, names.length, addresses.length)
  if (names.length > 0 && addresses.length > 0 && names.length !== addresses.length) {
    throw badParameter('hostaddr', 'give one for each host')
  }
  if (ports.length > 1 && ports.length !== count) throw badParameter('port', 'give one, or one for each host')
  return Array.from({ length: count }, (_, at) => {
    const port = Number((ports[at] ?? ports[0]) || USUAL_PORT)
    if (!Number.isInteger(port) || port < 1 || port > 65535) throw badParameter('port', 'give a number from 1 to 65535')
    const host = addresses[at] || names[at] || localServer(port)
    return { name: names[at] || host, host, port }
  })
}

function localServer(port: number): string {
  return SOCKET_FOLDERS.find((folder) => existsSync(join(folder, `.s.PGSQL.${port}`))) ?? 'localhost'
}
