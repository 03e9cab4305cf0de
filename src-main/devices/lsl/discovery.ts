import { randomInt } from 'node:crypto'
import { createSocket, type RemoteInfo } from 'node:dgram'
import { lookup } from 'node:dns/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { LOOPBACK } from '@shared/source'
import { readDescription, type Description } from './description'
import { OUTLET_PORTS, QUERY_PORT, REQUESTS, SESSION } from './protocol'

/** Where streams are looked for, beside this computer. */
export interface Scope {
  hosts: readonly string[]
  /** Asks the whole local network, and takes anyone's answer. */
  discovery: boolean
}

export const THIS_COMPUTER: Scope = { hosts: [], discovery: false }

/** The part of a UDP socket that a search needs. */
export interface QuerySocket {
  /** Answers with its port. */
  bind(address: string, receive: (message: Buffer, from: Pick<RemoteInfo, 'address'>) => void): Promise<number>
  allowBroadcast(): void
  send(message: string, port: number, address: string): void
  close(): void
}

export interface Network {
  openSocket(): QuerySocket
  addressOf(host: string): Promise<string>
}

export interface Search {
  /** Goes on for some seconds, until this holds. Without it, the search only gives all outlets time to answer. */
  until?(found: Description[]): boolean
  network?: Network
  signal?: AbortSignal
}

/** Broadcast, and liblsl's multicast groups for a link and a site. */
const EVERYONE = ['255.255.255.255', '224.0.0.1', '224.0.0.183', '239.255.172.215']
const SITE_HOPS = 24
const LOOKUP_MS = 2000
const WAVE_MS = 200
const WAVES = { local: 2, network: 5, until: 25 }
const LONGEST_REPLY_BYTES = 8192

const MOST_STREAMS = 64
const MOST_REPLIES = 1000

/** The streams that answer, by name, and the named hosts that have no address. */
export async function findStreams(
  { hosts, discovery }: Scope,
  { until, network = SYSTEM_NETWORK, signal }: Search = {},
): Promise<{ found: Description[]; unknownHosts: string[] }> {
  const addresses = await Promise.all(hosts.map((host) => network.addressOf(host).catch(() => null)))
  const asked = new Set([LOOPBACK, ...addresses.filter((address) => address !== null)])
  const isLocal = asked.size === 1 && !discovery
  const replies = new Replies(String(randomInt(2 ** 47)))
  const socket = network.openSocket()
  try {
    const replyPort = await socket.bind(isLocal ? LOOPBACK : '0.0.0.0', (message, { address }) => {
      if (discovery || asked.has(address)) replies.add(message, address)
    })
    if (discovery) socket.allowBroadcast()
    const query = `${REQUESTS.shortInfo}\r\nsession_id='${SESSION}'\r\n${replyPort} ${replies.queryId}\r\n`
    const fewest = isLocal ? WAVES.local : WAVES.network
    for (let wave = 1; wave <= (until ? WAVES.until : fewest); wave++) {
      for (const address of asked) for (const port of [QUERY_PORT, ...OUTLET_PORTS]) socket.send(query, port, address)
      if (discovery) for (const address of EVERYONE) socket.send(query, QUERY_PORT, address)
      await sleep(WAVE_MS, undefined, { signal })
      if (wave >= fewest && until?.(replies.streams())) break
    }
  } finally {
    socket.close()
  }
  return { found: replies.streams(), unknownHosts: hosts.filter((_, index) => addresses[index] === null) }
}

class Replies {
  private readonly byUid = new Map<string, Description>()
  private readonly seen = new Set<string>()

  constructor(readonly queryId: string) {}

  add(message: Buffer, address: string): void {
    // A flood from the network must leave room for this computer's replies.
    if (message.length > LONGEST_REPLY_BYTES || this.seen.size >= (address === LOOPBACK ? 2 : 1) * MOST_REPLIES) return
    const [text, head] = [message.toString(), `${this.queryId}\r\n`]
    if (!text.startsWith(head) || this.seen.has(address + text)) return
    this.seen.add(address + text)
    const stream = readDescription(text.slice(head.length), address)
    // With discovery, an outlet on this computer answers from its network address too.
    if (stream && (address === LOOPBACK || !this.byUid.has(stream.uid))) this.byUid.set(stream.uid, stream)
  }

  /** This computer's come first, so that no other can crowd them out. */
  streams(): Description[] {
    const isRemote = ({ address }: Description): number => Number(address !== LOOPBACK)
    return [...this.byUid.values()]
      .sort((a, b) => isRemote(a) - isRemote(b) || a.name.localeCompare(b.name))
      .slice(0, MOST_STREAMS)
  }
}

const SYSTEM_NETWORK: Network = {
  openSocket() {
    const socket = createSocket('udp4')
    return {
      bind: (address, receive) =>
        new Promise((resolve, reject) => {
          // Later errors are of targets that cannot be reached, and those just do not answer.
          socket.on('error', reject).on('message', receive)
          socket.bind(0, address, () => resolve(socket.address().port))
        }),
      allowBroadcast() {
        socket.setBroadcast(true)
        socket.setMulticastTTL(SITE_HOPS)
      },
      send: (message, port, address) => socket.send(message, port, address),
      close: () => void socket.close(),
    }
  },
  addressOf: (host) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(reject, LOOKUP_MS)
      void lookup(host, 4)
        .then(({ address }) => resolve(address), reject)
        .finally(() => clearTimeout(timer))
    }),
}
