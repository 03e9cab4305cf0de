import { electrodeKey, isScalpElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import type { Span } from '@shared/span'
import { unitOf } from '@shared/units'
import { recordBlocks, type ByteSource } from '../bytes/source'
import { isEegLabel, isNumberedLabel } from '../labels'
import { badField, noEeg } from '../refusals'
import type { ReadOptions, Signal, SignalFile } from '../signal-file'
import { leadingSite } from '../site-names'
import { isAnnotations, PADDING_LABEL, readEdfTimeline } from './annotations'
import { fieldNumber, readEdfHeader, type EdfHeader, type EdfSignal, type SignalFields } from './header'

/** physical = digital × gain + shift */
interface Calibration {
  gain: number
  shift: number
}

/** Voltages by their unit. Where the unit is blank, only the label can show that it is EEG. */
function eegAmong(signals: readonly EdfSignal[]): EdfSignal[] {
  const possible = signals.filter(
    // Some recorders fill unused places with signals that are labelled by a dash or a dot.
    (s) => !isAnnotations(s) && s.perRecord > 0 && isEegLabel(s.fields.label) && !/^[-.]+\d?$/.test(s.fields.label),
  )
  const isBlank = (unit: string): boolean => /^(n\/a|\?*)$/i.test(unit)
  const saysEeg = (label: string): boolean => isScalpElectrode(label) || isNumberedLabel(label) || /^EEG/i.test(label)
  const sure = possible.filter(({ fields: { label, unit } }) => unitOf(unit) || (isBlank(unit) && saysEeg(label)))
  if (sure.length > 0) return sure
  return possible.filter(({ fields: { label, unit } }) => isBlank(unit) || isScalpElectrode(leadingSite(label)))
}

/** A recording has one rate: that of the channels asked for, or else the one that most scalp electrodes share. */
function atOneRate(fileName: string, eeg: EdfSignal[], wanted: readonly string[] = []): EdfSignal[] {
  const groups = [...new Set(eeg.map((signal) => signal.perRecord))].map((perRecord) =>
    eeg.filter((signal) => signal.perRecord === perRecord),
  )
  const keys = new Set(wanted.map(electrodeKey))
  const asked = groups.filter((group) => group.some(({ fields }) => keys.has(electrodeKey(fields.label))))
  if (asked.length > 1) {
    throw new Problem(
      'bad-input',
      `The chosen channels of ${fileName} have different sample rates; choose channels that share one.`,
    )
  }
  const scalp = (group: EdfSignal[]): number =>
    group.filter(({ fields }) => isScalpElectrode(leadingSite(fields.label))).length
  return (
    asked[0] ?? groups.sort((a, b) => scalp(b) - scalp(a) || b.length - a.length || b[0].perRecord - a[0].perRecord)[0]
  )
}

function calibrationOf(fileName: string, fields: SignalFields): Calibration {
  const range = (kind: 'physical' | 'digital'): number[] => {
    const [low, high] = ([`${kind} minimum`, `${kind} maximum`] as const).map((field) => {
      const value = fieldNumber(fields[field])
      if (!Number.isFinite(value)) throw badField(fileName, `${field} of ${fields.label}`, fields[field])
      return value
    })
    if (low === high) throw badField(fileName, `${kind} minimum and maximum of ${fields.label}`, String(low))
    return [low, high]
  }
  const [physicalLow, physicalHigh] = range('physical')
  const [digitalLow, digitalHigh] = range('digital')
  const gain = (physicalHigh - physicalLow) / (digitalHigh - digitalLow)
  return { gain, shift: physicalLow - digitalLow * gain }
}

function describe({ fields }: EdfSignal, position: number): Signal {
  const ends = [fields['physical minimum'], fields['physical maximum']].map(fieldNumber)
  const limits = { low: Math.min(...ends), high: Math.max(...ends) }
  return { label: fields.label, position, unit: unitOf(fields.unit) ?? null, limits }
}

function decode16(block: Buffer, at: number, into: Float64Array, from: number, to: number, by: Calibration): void {
  const { gain, shift } = by
  for (let i = from; i < to; i++, at += 2) into[i] = (((block[at] << 16) | (block[at + 1] << 24)) >> 16) * gain + shift
}

function decode24(block: Buffer, at: number, into: Float64Array, from: number, to: number, by: Calibration): void {
  const { gain, shift } = by
  for (let i = from; i < to; i++, at += 3) {
    into[i] = (((block[at] << 8) | (block[at + 1] << 16) | (block[at + 2] << 24)) >> 8) * gain + shift
  }
}

async function decode(
  source: ByteSource,
  header: EdfHeader,
  signals: EdfSignal[],
  span: Span,
): Promise<Float64Array[]> {
  const { dataStart, recordBytes, sampleBytes } = header
  const { perRecord } = signals[0]
  const calibrations = signals.map(({ fields }) => calibrationOf(source.name, fields))
  const columns = signals.map(() => new Float64Array(span.end - span.start))
  const decodeRun = sampleBytes === 2 ? decode16 : decode24
  const first = Math.floor(span.start / perRecord)
  const records = Math.ceil(span.end / perRecord) - first

  let recordStart = first * perRecord - span.start
  for await (const block of recordBlocks(source, dataStart + first * recordBytes, recordBytes, records)) {
    for (let at = 0; at < block.length; at += recordBytes, recordStart += perRecord) {
      const from = Math.max(0, recordStart)
      const to = Math.min(columns[0].length, recordStart + perRecord)
      const skipped = at + (from - recordStart) * sampleBytes
      for (let i = 0; i < signals.length; i++) {
        decodeRun(block, skipped + signals[i].offset, columns[i], from, to, calibrations[i])
      }
    }
  }
  return columns
}

/** EDF, EDF+, BDF and BDF+, continuous or not. */
export async function openEdf(source: ByteSource, options: ReadOptions): Promise<SignalFile> {
  const header = await readEdfHeader(source)
  const eeg = eegAmong(header.signals)
  if (eeg.length === 0) {
    const labels = header.signals.map((signal) => (isAnnotations(signal) ? 'annotations' : signal.fields.label))
    throw noEeg(source.name, labels)
  }
  if (!(header.recordSeconds > 0)) throw badField(source.name, 'record duration', String(header.recordSeconds))

  const signals = atOneRate(source.name, eeg, options.channels)
  const { perRecord } = signals[0]
  const rateOf = (signal: EdfSignal): number => Number((signal.perRecord / header.recordSeconds).toPrecision(12))
  const others = eeg
    .filter((signal) => signal.perRecord !== perRecord)
    .map((s) => `${s.fields.label} (${rateOf(s)} Hz)`)
  const { gaps, markers, warnings } = await readEdfTimeline(source, header, perRecord)
  if (others.length > 0) {
    warnings.push(`Signals at other sample rates were left out: ${others.join(', ')} (--channels reads any of them).`)
  }
  const stored = header.records * perRecord
  const padding = markers.find(({ atSample, label }) => label === PADDING_LABEL && atSample > stored - perRecord)
  const channels = header.signals.filter((signal) => !isAnnotations(signal))
  return {
    format: header.format,
    startedAt: header.startedAt,
    rateHz: rateOf(signals[0]),
    samples: padding?.atSample ?? stored,
    signals: signals.map((signal) => describe(signal, channels.indexOf(signal))),
    allChannels: channels.length,
    gaps,
    markers,
    warnings: [...header.warnings, ...warnings],
    decode: (picks, span) =>
      decode(
        source,
        header,
        picks.map((index) => signals[index]),
        span,
      ),
  }
}
