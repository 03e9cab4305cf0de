import type { TraceRequest } from '@shared/contract/review'
import { Problem } from '@shared/problem'
import type { Derivation, TracePage } from '@shared/review'
import { overlaps, type Span } from '@shared/span'
import { continuousSpans, type Recording, sampleCount } from '../../../signal/recording'
import { displayFilter, settlingSamples } from './display-filters'
import { LruCache } from './lru-cache'

export type PageRequest = Omit<TraceRequest, 'uid'>

/** A row is filtered in tiles, so that a pan costs one tile and not the hour. */
const TILE = 2 ** 15

/** Zoomed far out, columns are made from the extremes of blocks, which are small enough to keep for every tile. */
const BLOCK = 64
const FEWEST_BLOCKS_PER_COLUMN = 2

/** About 33 MB of filtered samples, and 33 MB of block extremes: four views of 64 channels and an hour. */
const KEPT_TILES = 256
const KEPT_OUTLINES = 8192

interface Extremes {
  low: Float32Array
  high: Float32Array
}

/** Pages of one recording's traces. The recording's own samples are only read. */
export class TracePages {
  private readonly tiles = new LruCache<Float32Array>(KEPT_TILES)
  private readonly outlines = new LruCache<Extremes>(KEPT_OUTLINES)
  private readonly averages = new LruCache<Float64Array>(64)
  private readonly spans: Span[]

  constructor(private readonly recording: Recording) {
    this.spans = continuousSpans(recording)
  }

  page(request: PageRequest): TracePage {
    requireInside(request, sampleCount(this.recording), this.recording.channels.length)
    const start = request.span.start
    const end = Math.min(request.span.end, sampleCount(this.recording))
    const columns = Math.min(request.columns, end - start)
    const rows = request.rows.map((row) => ({ label: row.label, ...this.row(row, request, { start, end }, columns) }))
    return { start, end, rows }
  }

  private row(row: Derivation, request: PageRequest, { start, end }: Span, columns: number): Extremes {
    const view = JSON.stringify([row.channel, row.minus === 'average' ? request.averageOf : row.minus, request.filters])
    const unit = (end - start) / columns >= FEWEST_BLOCKS_PER_COLUMN * BLOCK ? BLOCK : 1
    const extremesOf = (tile: number): Extremes => {
      const key = `${tile} ${view}`
      const samples = (): Float32Array => this.tiles.get(key, () => this.filteredTile(row, request, tile))
      return unit === 1 ? { low: samples(), high: samples() } : this.outlines.get(key, () => blockExtremes(samples()))
    }
    const low = new Float32Array(columns).fill(Infinity)
    const high = new Float32Array(columns).fill(-Infinity)
    let tile = -1
    let source: Extremes = { low, high }
    for (let column = 0, at = start - (start % unit); column < columns; column++) {
      for (const stop = start + Math.floor(((column + 1) * (end - start)) / columns); at < stop; at += unit) {
        if (at >= (tile + 1) * TILE) source = extremesOf((tile = Math.floor(at / TILE)))
        const index = (at - tile * TILE) / unit
        if (source.low[index] < low[column]) low[column] = source.low[index]
        if (source.high[index] > high[column]) high[column] = source.high[index]
      }
    }
    return { low, high }
  }

  /** No filter reaches across a gap. */
  private filteredTile(row: Derivation, { filters, averageOf }: PageRequest, index: number): Float32Array {
    const { rateHz } = this.recording
    const tile = { start: index * TILE, end: Math.min((index + 1) * TILE, sampleCount(this.recording)) }
    const filter = displayFilter(filters, rateHz)
    const margin = settlingSamples(filters, rateHz)
    const wide = { start: Math.max(0, tile.start - margin), end: tile.end + margin }
    const derived = this.derived(row, averageOf, wide)
    const filtered = new Float32Array(tile.end - tile.start)
    for (const span of this.spans.filter((span) => overlaps(span, tile))) {
      const from = Math.max(span.start, wide.start)
      const part = derived.subarray(from - wide.start, span.end - wide.start)
      const result = filter(part)
      const first = Math.max(from, tile.start)
      filtered.set(result.subarray(first - from, tile.end - from), first - tile.start)
    }
    return filtered
  }

  private derived({ channel, minus }: Derivation, averageOf: number[], span: Span): Float64Array {
    const part = (index: number): Float64Array =>
      this.recording.channels[index].microvolts.subarray(span.start, span.end)
    const own = part(channel)
    if (minus === null) return own
    const reference =
      minus === 'average'
        ? this.averages.get(JSON.stringify([span, averageOf]), () => meanOf(averageOf.map(part), own.length))
        : part(minus)
    const difference = new Float64Array(own.length)
    for (let at = 0; at < own.length; at++) difference[at] = own[at] - reference[at]
    return difference
  }
}

/** A span may run past the end, but must begin before it. */
export function requireInside(
  { span, rows, averageOf }: Omit<PageRequest, 'columns'>,
  samples: number,
  channels: number,
): void {
  const used = [...averageOf, ...rows.flatMap(({ channel, minus }) => [channel, minus])]
  if (
    Math.min(span.end, samples) <= span.start ||
    used.some((index) => typeof index === 'number' && index >= channels)
  ) {
    throw new Problem('bad-input', 'That part lies outside the recording; open the recording again.')
  }
}

function meanOf(channels: readonly Float64Array[], length: number): Float64Array {
  const mean = new Float64Array(length)
  const weight = 1 / channels.length
  for (const samples of channels) for (let at = 0; at < length; at++) mean[at] += weight * samples[at]
  return mean
}

function blockExtremes(samples: Float32Array): Extremes {
  const low = new Float32Array(Math.ceil(samples.length / BLOCK))
  const high = new Float32Array(low.length)
  for (let block = 0, at = 0; block < low.length; block++) {
    let least = Infinity
    let most = -Infinity
    for (const end = Math.min(samples.length, at + BLOCK); at < end; at++) {
      if (samples[at] < least) least = samples[at]
      if (samples[at] > most) most = samples[at]
    }
    low[block] = least
    high[block] = most
  }
  return { low, high }
}
