import type { ChannelPlan } from './channels'
import type { Description } from './description'
import { streamProblem, StreamGone } from './problems'
import {
  BYTE_ORDER,
  END_OF_HEADERS,
  LONGEST_HEADERS,
  PATTERN_STAMP,
  REQUESTS,
  SESSION,
  STAMP_BYTES,
  TAG,
  VERSION,
  readHeaders,
  testPatterns,
  writeHeaders,
  type Format,
} from './protocol'

export interface Sample {
  /** Seconds on the sender's clock. Most samples of a chunk have none. */
  stamp: number | null
  microvolts: Float64Array
}

/** How much the outlet keeps for us while this computer is busy. */
const BACKLOG_SECONDS = 120

/** Our end of a feed: the request, and then the reply's bytes into samples. Where they are split makes no difference. */
export class FeedDecoder {
  private pending: Buffer = Buffer.alloc(0)
  /** Null until the headers are whole. */
  private littleEndian: boolean | null = null
  private readonly patterns: number[][]

  constructor(
    private readonly stream: Description,
    private readonly format: Format,
    private readonly picks: ChannelPlan['picks'],
  ) {
    this.patterns = testPatterns(format, stream.channelCount)
  }

  request(): string {
    return writeHeaders(`${REQUESTS.feed}/${VERSION} ${this.stream.uid}`, {
      'Native-Byte-Order': BYTE_ORDER.little,
      'Endian-Performance': 0,
      'Has-IEEE754-Floats': 1,
      'Supports-Subnormals': 1,
      'Value-Size': this.format.bytes,
      'Data-Protocol-Version': VERSION,
      'Max-Buffer-Length': Math.ceil(BACKLOG_SECONDS * this.stream.rateHz),
      'Max-Chunk-Length': 0,
      'Session-Id': SESSION,
    })
  }

  /** Throws a Problem at the first byte that breaks the protocol: nothing after it could be found again. */
  push(chunk: Buffer): Sample[] {
    this.pending = Buffer.concat([this.pending, chunk])
    this.littleEndian ??= this.takeHeaders()
    return this.littleEndian === null ? [] : this.takeSamples(this.littleEndian)
  }

  private takeHeaders(): boolean | null {
    const { stream } = this
    const end = this.pending.subarray(0, LONGEST_HEADERS).indexOf(END_OF_HEADERS)
    if (end < 0 && this.pending.length < LONGEST_HEADERS) return null
    const { firstLine, headers } = readHeaders(this.pending.toString('latin1', 0, Math.max(0, end)))
    if (!/^LSL\/\d+ 200\b/.test(firstLine)) throw streamProblem(stream, 'refuses to send its samples; restart its app')
    if ((headers.get('uid') ?? stream.uid) !== stream.uid) throw new StreamGone(stream, 'has restarted; connect again')
    const order = headers.get('byte-order') ?? '0'
    if (
      headers.get('data-protocol-version') !== String(VERSION) ||
      ![...Object.values(BYTE_ORDER), '0'].includes(order)
    ) {
      throw streamProblem(stream, 'does not use version 1.10 of the LSL protocol; update its app')
    }
    this.pending = this.pending.subarray(end + END_OF_HEADERS.length)
    return order !== BYTE_ORDER.big
  }

  private takeSamples(little: boolean): Sample[] {
    const { pending, format, picks } = this
    const view = new DataView(pending.buffer, pending.byteOffset, pending.length)
    const samples: Sample[] = []
    let at = 0
    while (at < pending.length) {
      const isStamped = pending[at] === TAG.stamped
      if (!isStamped && pending[at] !== TAG.unstamped) throw this.damaged()
      const valuesAt = at + 1 + (isStamped ? STAMP_BYTES : 0)
      const end = valuesAt + format.bytes * this.stream.channelCount
      if (end > pending.length) break
      const stamp = isStamped ? view.getFloat64(at + 1, little) : null
      const valueOf = (channel: number): number => format.read(view, valuesAt + format.bytes * channel, little)
      const pattern = this.patterns.shift()
      if (!pattern) {
        const microvolts = new Float64Array(picks.length)
        for (let k = 0; k < picks.length; k++) microvolts[k] = valueOf(picks[k].index) * picks[k].microvoltsPerValue
        samples.push({ stamp: Number.isFinite(stamp) ? stamp : null, microvolts })
      } else if (stamp !== PATTERN_STAMP || pattern.some((value, channel) => value !== valueOf(channel))) {
        throw this.damaged()
      }
      at = end
    }
    this.pending = pending.subarray(at)
    return samples
  }

  private damaged(): Error {
    return streamProblem(
      this.stream,
      'sends data that does not fit its description; restart its app, then connect again',
    )
  }
}
