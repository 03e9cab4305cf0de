import { Problem } from '@shared/problem'
import pg from 'pg'
import type { Route } from './postgres-routes'

/** pg's client, with what libpq does besides while it connects. */
export class PostgresClient extends pg.Client {
  constructor(route?: Route) {
    super(route)
    // A broken connection fails its next query, or is dropped from the pool. Unheard, its event would end the process.
    this.on('error', () => {})
    // Where pg gives up half way, as with no password, it leaves the socket open, and the process waits for the server.
    this.connection.on('error', () => this.connection.stream.destroy())
    if (route?.requireChannelBinding) this.insistOnChannelBinding()
  }

  /** These listeners come before pg's own, so the socket is closed before a password can be sent. */
  private insistOnChannelBinding(): void {
    const { connection } = this
    let bound = false
    const refuse = (): void => {
      const cause = 'The database server could not be authenticated by channel binding'
      connection.stream.destroy()
      connection.emit('error', new Problem('bad-input', `${cause}; use TLS and SCRAM, or change channel_binding.`))
    }
    connection.on('authenticationCleartextPassword', refuse).on('authenticationMD5Password', refuse)
    connection.on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      if (!this.ssl || !mechanisms.includes('SCRAM-SHA-256-PLUS')) refuse()
    })
    connection.on('authenticationSASLFinal', () => (bound = true))
    for (const event of ['authenticationOk', 'readyForQuery']) connection.once(event, () => bound || refuse())
  }
}
