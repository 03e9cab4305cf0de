import { indexOfElectrode, isScalpElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import type { Span } from '@shared/span'
import { unitOf } from '@shared/units'
import type { Gap, Marker } from '../../signal/recording'
import { viewOf } from '../bytes/reader'
import type { ByteSource } from '../bytes/source'
import { isEegChannel, numberedLabel } from '../labels'
import { checkChannelCount, checkRate } from '../limits'
import { noEeg, quoted } from '../refusals'
import { keepSignals, type ReadOptions, type Signal, type SignalFile } from '../signal-file'
import { leadingSite } from '../site-names'
import { timingOf } from '../table/timing'
import { CHUNK, forEachChunk, samplesIn } from './chunks'
import { sampleAtTime, synchronized } from './clock'
import { readStreams, type Stream } from './streams'

/** Programs stamp a block of samples when it arrives, which shifts it by up to about this much. */
const JITTER_SECONDS = 0.04

/** The stream that has the channels asked for; or else the one with most scalp electrodes, channels and samples. */
function chooseStream(eeg: readonly Stream[], asked: readonly string[] = []): Stream {
  const merits = ({ header, stamps }: Stream): number[] => {
    const sites = header.channels.map(({ label }) => leadingSite(label))
    const found = asked.filter((name) => indexOfElectrode(sites, leadingSite(name)) >= 0).length
    return [Number(header.rateHz > 0), found, sites.filter(isScalpElectrode).length, header.channelCount, stamps.length]
  }
  return eeg.reduce((best, stream) => {
    const toBeat = merits(best)
    const lead = merits(stream).map((merit, at) => merit - toBeat[at])
    return (lead.find((difference) => difference !== 0) ?? 0) > 0 ? stream : best
  })
}

/** Stamps that were made from a count of samples never come early, and show the loss of a single one. */
function areCounted(stamps: Float64Array, rateHz: number): boolean {
  let onTime = 0
  for (let i = 1; i < stamps.length; i++) {
    const periods = (stamps[i] - stamps[i - 1]) * rateHz
    if (periods < 0.75 && periods > -rateHz) return false
    if (Math.abs(periods - 1) < 0.02) onTime++
  }
  return onTime > 0.9 * stamps.length
}

function markersOf(streams: readonly Stream[], times: Float64Array, gaps: readonly Gap[]): Marker[] {
  const edges = [0, ...gaps.map(({ atSample }) => atSample), times.length]
  return streams.flatMap(({ stamps, offsets, markers }) => {
    const own = synchronized(stamps.take(), offsets)
    return markers.map(({ atSample, label }) => ({ atSample: sampleAtTime(times, edges, own[atSample]), label }))
  })
}

async function decode(
  source: ByteSource,
  { id, header }: Stream,
  picks: readonly number[],
  span: Span,
): Promise<Float64Array[]> {
  const { channelCount, format } = header
  const columns = picks.map(() => new Float64Array(span.end - span.start))
  let first = 0
  await forEachChunk(source, (tag, content) => {
    if (tag !== CHUNK.samples || content.readUInt32LE(0) !== id || format === 'string') return false
    const { starts } = samplesIn(content, channelCount, format)
    const view = viewOf(content)
    const [from, to] = [Math.max(0, span.start - first), Math.min(starts.length, span.end - first)]
    picks.forEach((channel, position) => {
      const [values, shift] = [columns[position], first - span.start]
      for (let i = from; i < to; i++) values[shift + i] = format.read(view, starts[i] + channel * format.bytes, true)
    })
    return (first += starts.length) >= span.end
  })
  return columns
}

/** The EEG stream of a Lab Streaming Layer recording, with the markers of its other streams. */
export async function openXdf(source: ByteSource, options: ReadOptions): Promise<SignalFile> {
  const { streams, startedAt, warnings } = await readStreams(source)
  const eeg = streams.filter(({ role, stamps }) => role === 'eeg' && stamps.length > 0)
  if (eeg.length === 0 && (warnings.length > 0 || streams.some(({ role }) => role === 'eeg'))) {
    const cause =
      warnings.length > 0 ? 'is damaged before its first sample of EEG' : 'has an EEG stream without samples'
    throw new Problem('unreadable-file', `${source.name} ${cause}; copy or record it again.`)
  }
  if (eeg.length === 0)
    throw noEeg(
      source.name,
      streams.map(({ header }) => `${header.name} (${header.type})`),
    )

  const stream = chooseStream(eeg, options.channels)
  const { name, channelCount, channels } = stream.header
  const rateHz = stream.header.rateHz || options.rateHz
  if (!rateHz) {
    throw new Problem(
      'needs-rate',
      `The stream ${quoted(name)} of ${source.name} is marked as irregular; if it does have a fixed sample rate, give it (--rate HZ).`,
    )
  }
  checkRate(source.name, rateHz)
  checkChannelCount(source.name, channelCount)
  if (eeg.length > 1) {
    const others = eeg.filter((other) => other !== stream).map(({ header }) => quoted(header.name))
    warnings.push(
      `Of several EEG streams, ${quoted(name)} was read and not ${others.join(', ')} (--channels chooses by electrode).`,
    )
  }
  const described = channels.length === channelCount ? channels : []
  if (channels.length > described.length) {
    warnings.push(`The stream names ${channels.length} channels and holds ${channelCount}, so its names were not used.`)
  }
  const signals = Array.from({ length: channelCount }, (_, index): Signal => {
    const { label = '', unit = '', resolution } = described.at(index) ?? {}
    return { label: label || numberedLabel(index), unit: unitOf(unit) ?? null, resolution }
  })

  const stamps = stream.stamps.take()
  const timing = timingOf(
    source.name,
    { times: stamps.slice(), clockIsText: false, counts: new Float64Array() },
    {
      statedRateHz: rateHz,
      clock: { unitSeconds: 1, leastLossSeconds: areCounted(stamps, rateHz) ? 0 : JITTER_SECONDS },
    },
    undefined,
  )
  const markerStreams = streams.filter(({ role }) => role === 'markers')
  const labels = signals.map(({ label }) => label)
  const file: SignalFile = {
    format: 'XDF',
    rateHz,
    startedAt,
    samples: stamps.length,
    signals,
    gaps: timing.gaps,
    markers: [...stream.markers, ...markersOf(markerStreams, synchronized(stamps, stream.offsets), timing.gaps)],
    warnings: [...warnings, ...timing.warnings],
    decode: (picks, span) => decode(source, stream, picks, span),
  }
  return keepSignals(file, ({ label }, index) => isEegChannel(label, described[index]?.type ?? '', labels))
}
