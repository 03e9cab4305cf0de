import { Problem } from '@shared/problem'
import type { Span } from '@shared/span'
import type { Marker } from '../../signal/recording'
import { viewOf } from '../bytes/reader'
import type { ByteSource } from '../bytes/source'
import { isEegChannel } from '../labels'
import { badField, noEeg } from '../refusals'
import { keepSignals, type Signal, type SignalFile } from '../signal-file'
import { startTimeOfStamp } from '../start-time'
import { sampleAtTick } from '../timeline'
import { FifContents, holdsSamples, shapeOf } from './contents'
import { forEachTag } from './tags'

const EEG_KIND = 2
const VOLTS = 107
/** MNE's mark on the zeros that it puts where nothing was recorded. */
const SKIP_LABEL = 'BAD_ACQ_SKIP'

function annotationsOf(contents: FifContents): { markers: Marker[]; filled: Span[] } {
  const { annotations, rateHz, firstSample, startSeconds, gaps } = contents
  const shift = annotations.originSeconds - startSeconds || 0
  const sampleOf = sampleAtTick(gaps)
  const at = (seconds: number): number => sampleOf(Math.round((seconds + shift) * rateHz) - firstSample)
  const all = annotations.onsets.map((onset, index) => ({
    label: annotations.labels[index] || 'event',
    start: at(onset),
    end: at(annotations.ends[index]),
  }))
  return {
    markers: all.flatMap(({ label, start }) => (label === SKIP_LABEL ? [] : [{ atSample: start, label }])),
    filled: all.filter(({ label, start, end }) => label === SKIP_LABEL && end > start),
  }
}

async function decode(
  source: ByteSource,
  channels: number,
  picks: readonly number[],
  span: Span,
): Promise<Float64Array[]> {
  const columns = picks.map(() => new Float64Array(span.end - span.start))
  let first = 0
  await forEachTag(source, async (tag) => {
    if (!holdsSamples(tag)) return false
    const { type, samples } = shapeOf(source.name, tag, channels)
    const [from, to] = [Math.max(0, span.start - first), Math.min(samples, span.end - first)]
    if (from < to) {
      const view = viewOf(await tag.read())
      picks.forEach((channel, position) => {
        const [values, shift] = [columns[position], first - span.start]
        for (let i = from; i < to; i++)
          values[shift + i] = type.read(view, (i * channels + channel) * type.bytes, false)
      })
    }
    return (first += samples) >= span.end
  })
  return columns
}

/** A raw FIF file, as MNE and Neuromag write it. */
export async function openFif(source: ByteSource): Promise<SignalFile> {
  const contents = new FifContents(source.name)
  const { cutShort } = await forEachTag(source, (tag) => contents.add(tag)).catch((cause: unknown) => {
    if (!(cause instanceof RangeError)) throw cause
    throw new Problem('unreadable-file', `${source.name} is a damaged FIF file; copy or save it again.`, { cause })
  })
  const { channels, longNames, samples, rateHz } = contents
  if (samples === 0) {
    const [what, remedy] = cutShort
      ? ['ends before its samples', 'copy it again']
      : ['holds no raw signal', 'choose the raw file']
    throw new Problem('unreadable-file', `${source.name} is a FIF file that ${what}; ${remedy}.`)
  }
  if (!(rateHz > 0)) throw badField(source.name, 'sample rate', String(rateHz))

  const labels = longNames.length === channels.length ? longNames : channels.map(({ name }) => name)
  const isEeg = (index: number): boolean =>
    channels[index].kind === EEG_KIND && channels[index].unit === VOLTS && isEegChannel(labels[index], '', labels)
  const signals = channels.map(({ calibration }, index): Signal => {
    const label = labels[index]
    if (isEeg(index) && !Number.isFinite(calibration)) throw badField(source.name, 'calibration', String(calibration))
    const bad = contents.badNames.includes(label) || contents.badNumbers.includes(index + 1)
    return { label, unit: 'V', resolution: calibration, leftOut: bad ? 'bad' : undefined }
  })
  if (!signals.some((_, index) => isEeg(index))) throw noEeg(source.name, labels)

  const { markers, filled } = annotationsOf(contents)
  const file: SignalFile = {
    format: 'FIF',
    // The rate is stored in single precision.
    rateHz: Number(rateHz.toPrecision(7)),
    startedAt: startTimeOfStamp(contents.startSeconds),
    samples,
    signals,
    gaps: contents.gaps,
    markers: [...markers, ...contents.triggers],
    warnings: [
      ...(cutShort ? ['The file is cut short; the samples before the cut were read.'] : []),
      ...(contents.continued ? ['The recording continues in another file, which was not read with this one.'] : []),
    ],
    async decode(picks, span) {
      const columns = await decode(source, channels.length, picks, span)
      const within = (sample: number): number => Math.max(0, sample - span.start)
      for (const { start, end } of filled) for (const values of columns) values.fill(NaN, within(start), within(end))
      return columns
    },
  }
  return keepSignals(file, (_, index) => isEeg(index))
}
