import { isProblem } from '@shared/problem'
import pg, { type Pool, type PoolClient, type PoolConfig } from 'pg'
import { PostgresClient } from './postgres-client'
import { connectionProblem, type Failure, isRefusedRoute, postgresProblem, readOnly } from './postgres-faults'
import type { ConnectionParameters } from './postgres-parameters'
import { routesOf } from './postgres-routes'

const READ_ONLY = "current_setting('transaction_read_only')::boolean"
/** What must be true of a server, for each `target_session_attrs`. A store is written to, so no standby will do. */
const SUITABLE = { any: null, 'read-write': `not ${READ_ONLY}`, primary: 'not pg_is_in_recovery()' }

/** Connections by the first route that works. pg knows one route for each pool, where libpq tries several. */
export class PostgresPool {
  /** For each server, a pool for each route. */
  private readonly servers: Pool[][]
  private readonly suitable: string | null

  constructor(
    parameters: ConnectionParameters,
    private readonly label: string,
    settings: PoolConfig,
  ) {
    const wanted = parameters.choice('target_session_attrs', ['any', 'read-write', 'primary'])
    this.suitable = SUITABLE[wanted ?? 'any']
    this.servers = routesOf(parameters).map((routes) =>
      routes.map((route) => new pg.Pool({ ...route, ...settings, Client: PostgresClient }).on('error', () => {})),
    )
  }

  get ending(): boolean {
    return this.servers[0][0].ending
  }

  /** Each new connection begins with the first route, so one failure of TLS does not leave the station without it. */
  async connect(): Promise<PoolClient> {
    const idle = this.servers.flat().find((pool) => pool.idleCount > 0)
    if (idle) return this.connectBy([idle])
    for (const pools of this.servers.slice(0, -1)) {
      try {
        return await this.ifSuitable(await this.connectBy(pools))
      } catch (error) {
        // As in libpq, the next server is for when this one is away, not for when it has said no.
        if (!isProblem(error, 'store-unavailable')) throw error
      }
    }
    return this.ifSuitable(await this.connectBy(this.servers[this.servers.length - 1]))
  }

  async end(): Promise<void> {
    if (!this.ending) await Promise.all(this.servers.flat().map((pool) => pool.end()))
  }

  private async connectBy(pools: readonly Pool[]): Promise<PoolClient> {
    const failures: Failure[] = []
    for (const pool of pools) {
      try {
        return await pool.connect()
      } catch (error) {
        failures.push({ error, encrypted: Boolean(pool.options.ssl) })
        if (!isRefusedRoute(error)) break
      }
    }
    throw connectionProblem(failures, this.label)
  }

  private async ifSuitable(client: PoolClient): Promise<PoolClient> {
    try {
      if (!this.suitable || (await client.query(`select ${this.suitable} as suits`)).rows[0].suits) return client
      throw readOnly(this.label)
    } catch (error) {
      client.release(true)
      throw postgresProblem(error, this.label)
    }
  }
}
