import { randomUUID } from 'node:crypto'
import { createSocket, type RemoteInfo, type Socket as UdpSocket } from 'node:dgram'
import { once } from 'node:events'
import { createServer, type AddressInfo, type Socket } from 'node:net'
import { hostname } from 'node:os'
import { html } from '@shared/markup'
import { LOOPBACK } from '@shared/source'
import {
  BYTE_ORDER,
  END_OF_HEADERS,
  FORMATS,
  LONGEST_HEADERS,
  OUTLET_PORTS,
  PATTERN_STAMP,
  QUERY_PORT,
  REQUESTS,
  SESSION,
  VERSION,
  testPatterns,
  writeHeaders,
  type FormatId,
} from '../lsl/protocol'
import type { Wire } from './emulated-board'
import { encodeSample, steadySeconds } from './outlet-firmware'
import { meetsQuery } from './outlet-query'

export interface OutletDescription {
  name: string
  sourceId: string
  rateHz: number
  format: FormatId
  channels: { label?: string; type?: string; unit?: string }[]
}

const element = (name: string, content: string): string => `<${name}>${content}</${name}>`
const elements = (texts: Iterable<[string, string]>): string =>
  Array.from(texts, ([name, text]) => element(name, html`${text}`.markup)).join('')

/** An outlet's sockets, on this computer's loopback address alone. As a wire, it leads to every subscriber. */
export class OutletServer implements Wire {
  private readonly uid: string = randomUUID()
  private readonly createdAt = steadySeconds()
  private readonly server = createServer((socket) => this.accept(socket))
  private readonly service = createSocket('udp4')
  private readonly shared = createSocket({ type: 'udp4', reuseAddr: true })
  private readonly sockets = new Set<Socket>()
  private readonly feeds = new Set<Socket>()

  /** `onDemand` hears when the first subscriber comes and when the last one goes. */
  constructor(
    private readonly offer: OutletDescription,
    private readonly onDemand: (isWanted: boolean) => void,
  ) {}

  async listen(): Promise<void> {
    await onFreePort((port) => once(this.server.listen(port, LOOPBACK), 'listening'))
    await onFreePort((port) => bound(this.service, port))
    // Where another program keeps that port to itself, the outlet is still found on its own.
    await bound(this.shared, QUERY_PORT).catch(() => undefined)
    this.service.on('message', (message, from) => this.answer(message.toString(), from))
    this.shared.on('message', (message, from) => {
      this.answer(message.toString(), from)
      // Only one outlet gets what is sent to the shared port, and the others would never be found.
      for (const port of OUTLET_PORTS) this.shared.send(message, port, LOOPBACK)
    })
    for (const socket of [this.service, this.shared]) socket.on('error', () => undefined)
  }

  send(bytes: Buffer): void {
    for (const feed of this.feeds) feed.write(bytes)
  }

  get congested(): boolean {
    return [...this.feeds].some((feed) => feed.writableNeedDrain)
  }

  async close(): Promise<void> {
    this.feeds.clear()
    for (const socket of this.sockets) socket.destroy()
    await Promise.all([this.server, this.service, this.shared].map((each) => once(each.close(), 'close')))
  }

  private answer(message: string, from: RemoteInfo): void {
    const heardAt = steadySeconds()
    const [request, argument = '', last = ''] = message.split('\n').map((line) => line.trim())
    if (request === REQUESTS.time) this.service.send(` ${argument} ${heardAt} ${steadySeconds()}`, from.port, LOOPBACK)
    const [, port, queryId] = /^([1-9]\d*) (\S+)$/.exec(last) ?? []
    if (request !== REQUESTS.shortInfo || !(Number(port) < 2 ** 16) || !meetsQuery(argument, this.fields())) return
    this.service.send(`${queryId}\r\n${this.description('')}`, Number(port), LOOPBACK)
  }

  private accept(socket: Socket): void {
    this.sockets.add(socket.setNoDelay())
    socket.on('error', () => undefined)
    socket.on('close', () => {
      this.sockets.delete(socket)
      if (this.feeds.delete(socket) && this.feeds.size === 0) this.onDemand(false)
    })
    let request = ''
    const read = (bytes: Buffer): void => {
      request += bytes.toString('latin1')
      const wantsFeed = request.startsWith(`${REQUESTS.feed}/`)
      if (!request.includes(wantsFeed ? END_OF_HEADERS : '\r\n') && request.length < LONGEST_HEADERS) return
      socket.off('data', read)
      if (wantsFeed) return this.beginFeed(socket, request.split('\r\n')[0].split(' ').at(1))
      const channels = this.offer.channels.map((channel) => element('channel', elements(Object.entries(channel))))
      socket.end(request.startsWith(REQUESTS.fullInfo) ? this.description(element('channels', channels.join(''))) : '')
    }
    socket.on('data', read)
  }

  private beginFeed(socket: Socket, uid = this.uid): void {
    if (uid !== this.uid) return void socket.end(`LSL/${VERSION} 404 Not found`)
    const headers = { UID: uid, 'Byte-Order': BYTE_ORDER.little, 'Suppress-Subnormals': 0 }
    socket.write(writeHeaders(`LSL/${VERSION} 200 OK`, { ...headers, 'Data-Protocol-Version': VERSION }))
    const format = FORMATS[this.offer.format]
    for (const values of testPatterns(format, this.offer.channels.length)) {
      socket.write(encodeSample(format, PATTERN_STAMP, values))
    }
    if (this.feeds.add(socket).size === 1) this.onDemand(true)
  }

  private description(details: string): string {
    return `<?xml version="1.0"?>\n${element('info', elements(this.fields()) + element('desc', details))}\n`
  }

  /** liblsl fails on a description that lacks any of the numbers. */
  private fields(): Map<string, string> {
    const { name, sourceId, rateHz, format, channels } = this.offer
    const fields = {
      name,
      type: 'EEG',
      channel_count: channels.length,
      channel_format: format,
      source_id: sourceId,
      nominal_srate: rateHz,
      version: VERSION / 100,
      created_at: this.createdAt,
      uid: this.uid,
      session_id: SESSION,
      hostname: hostname(),
      v4address: '',
      v4data_port: (this.server.address() as AddressInfo | null)?.port ?? 0,
      v4service_port: this.service.address().port,
      v6address: '',
      v6data_port: 0,
      v6service_port: 0,
    }
    return new Map(Object.entries(fields).map(([key, value]) => [key, String(value)]))
  }
}

function bound(socket: UdpSocket, port: number): Promise<unknown> {
  const listening = once(socket, 'listening')
  socket.bind(port, LOOPBACK)
  return listening
}

/** As liblsl does: the first of its ports that is free, or else any. */
async function onFreePort(listen: (port: number) => Promise<unknown>): Promise<void> {
  for (const port of OUTLET_PORTS) {
    if (await listen(port).catch(() => null)) return
  }
  await listen(0)
}
