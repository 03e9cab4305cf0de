import { createSocket } from 'node:dgram'
import { LOOPBACK } from '@shared/source'
import type { Description } from './description'
import { REQUESTS } from './protocol'

const PROBE_MS = 250
/** Four seconds, in which two clocks part by well under a millisecond. */
const KEPT_PROBES = 16
/** Stamps that are older than this, or newer, are from some clock of the app's own. */
const PLAUSIBLE_AGE_MS = { least: -20, most: 3000 }

export interface Probe {
  roundTrip: number
  /** The sender's clock less ours. */
  offset: number
}

/** From the four times of an exchange: sent, received there, answered there, and received here. */
export function probeOf(sent: number, reply: string, received: number): Probe {
  const [, , receivedThere, answeredThere] = reply.trim().split(/\s+/).map(Number)
  return {
    roundTrip: received - sent - (answeredThere - receivedThere),
    offset: (receivedThere - sent + (answeredThere - received)) / 2,
  }
}

const now = (): number => performance.now() / 1000

/** Follows the clock of an outlet's computer. The quickest recent probe is the one least bent by delays. */
export class SenderClock {
  private readonly socket = createSocket('udp4')
  private readonly timer = setInterval(() => this.ask(), PROBE_MS)
  private readonly sentAt = new Map<number, number>()
  private probes: Probe[] = []
  private wave = 0

  constructor(private readonly stream: Pick<Description, 'address' | 'servicePort'>) {
    // Without answers, markers go by arrival.
    this.socket.on('error', () => undefined)
    this.socket.on('message', (reply, { address }) => address === stream.address && this.hear(reply.toString('latin1')))
    this.socket.bind(0, stream.address === LOOPBACK ? LOOPBACK : '0.0.0.0', () => this.ask())
  }

  /** How long ago a stamp was, if that can be told. Some apps, such as muse-lsl, stamp with the time of day. */
  ageMs(stamp: number): number | undefined {
    const best = this.probes.reduce<Probe | null>((a, b) => (a && a.roundTrip <= b.roundTrip ? a : b), null)
    const ages = [
      best ? 1000 * (now() + best.offset - stamp) : NaN,
      this.stream.address === LOOPBACK ? Date.now() - 1000 * stamp : NaN,
    ]
    return ages.find((age) => age >= PLAUSIBLE_AGE_MS.least && age <= PLAUSIBLE_AGE_MS.most)
  }

  close(): void {
    clearInterval(this.timer)
    this.socket.close()
  }

  private ask(): void {
    const [wave, sent] = [++this.wave, now()]
    this.sentAt.set(wave, sent).delete(wave - KEPT_PROBES)
    this.socket.send(`${REQUESTS.time}\r\n${wave} ${sent}\r\n`, this.stream.servicePort, this.stream.address)
  }

  private hear(reply: string): void {
    const sent = this.sentAt.get(parseInt(reply))
    const probe = sent === undefined ? null : probeOf(sent, reply, now())
    if (probe && Number.isFinite(probe.offset)) this.probes = [...this.probes, probe].slice(-KEPT_PROBES)
  }
}
