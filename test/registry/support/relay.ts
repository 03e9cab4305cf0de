import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'

/** When the line breaks: before the server hears the commit, or just before or after the desk hears the answer. */
type Moment = 'before-commit' | 'before-answer' | 'after-answer'

/** Stands between a desk and a server on loopback, and breaks the line at the commit of an enrollment. */
export class Relay {
  /** While true, it hangs up on everyone. */
  away = false
  private planned: { moment: Moment; staysAway: boolean } | null = null
  private readonly sockets = new Set<Socket>()
  private readonly server = createServer((desk) => this.carry(desk))

  private constructor(private readonly target: URL) {}

  static async start(url: string) {
    const relay = new Relay(new URL(url))
    await once(relay.server.listen(0, '127.0.0.1'), 'listening')
    return relay
  }

  get url() {
    const url = new URL(this.target)
    url.host = `127.0.0.1:${(this.server.address() as AddressInfo).port}`
    url.searchParams.set('sslmode', 'disable')
    return url.href
  }

  breakAt(moment: Moment, { staysAway = false } = {}) {
    this.planned = { moment, staysAway }
  }

  get hasBroken() {
    return this.planned === null
  }

  async stop() {
    for (const socket of this.sockets) socket.destroy()
    await once(this.server.close(), 'close')
  }

  private carry(desk: Socket) {
    if (this.away) return void desk.destroy()
    const server = connect(Number(this.target.port || 5432), this.target.hostname)
    for (const [socket, other] of [
      [desk, server],
      [server, desk],
    ]) {
      this.sockets.add(socket.setNoDelay())
      socket.on('error', () => {}).on('close', () => other.end())
    }
    let enrolling = false
    let committing = false
    const breakIf = (moment: Moment) => {
      if (!committing || this.planned?.moment !== moment) return false
      this.away = this.planned.staysAway
      this.planned = null
      for (const socket of this.sockets) socket.end()
      return true
    }
    desk.on('data', (bytes) => {
      committing = enrolling && bytes.includes('commit\0')
      enrolling = !committing && (enrolling || bytes.includes('insert into "recordings"'))
      if (!breakIf('before-commit')) server.write(bytes)
    })
    server.on('data', (bytes) => {
      if (!breakIf('before-answer')) desk.write(bytes)
      breakIf('after-answer')
    })
  }
}
