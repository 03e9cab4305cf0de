import { sampleCount, type Channel, type Marker, type Recording } from '../../signal/recording'
import { markersWithBreaks } from '../timeline'
import { END_OF_TEXT, PADDING_LABEL } from './annotations'
import { FIELD_WIDTHS, SIGNAL_FIELD_WIDTHS, type SignalFields } from './header'
import { planRecords, type RecordPlan } from './record-plan'

/** What a header may say of its subject. */
export interface BdfIdentity {
  code: string
  /** Left out, the header has no date. It is written in UTC. */
  startedAt?: Date
}

const [DIGITAL_LOW, DIGITAL_HIGH] = [-(2 ** 23), 2 ** 23 - 1]
/** The widest range that fits a header field: ten volts. */
const MOST_MICROVOLTS = 9_999_999
const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC']

/** A header holds printable ASCII only. */
export function headerText(text: string, width: number): string {
  const unaccented = text.normalize('NFKD').replace(/\p{M}/gu, '')
  return unaccented.replace(/[^ -~]/gu, '_').slice(0, width)
}

/** The amplifier's range where it is known; otherwise one with room to spare, which no reader takes for a rail. */
function physicalRange({ microvolts, rangeMicrovolts }: Channel): [number, number] {
  let [low, high] = [rangeMicrovolts?.low ?? Infinity, rangeMicrovolts?.high ?? -Infinity]
  for (const value of microvolts) {
    if (value < low) low = value
    if (value > high) high = value
  }
  const room = rangeMicrovolts ? 0 : 1 + (high - low) / 10
  return [Math.max(-MOST_MICROVOLTS, Math.floor(low - room)), Math.min(MOST_MICROVOLTS, Math.ceil(high + room))]
}

const onset = (seconds: number): string => `+${seconds.toFixed(7).replace(/\.?0+$/, '')}`
const duration = (seconds: number): string => `\x15${onset(seconds).slice(1)}`

/** Each record's start time, then its share of the markers: one may stand in any record, so they are spread evenly. */
function annotationLists(markers: Marker[], rateHz: number, { records, recordSeconds }: RecordPlan): Buffer[] {
  const entries = markers.map(
    ({ atSample, label, samples }) =>
      `${onset(atSample / rateHz)}${samples ? duration(samples / rateHz) : ''}${END_OF_TEXT}${label.replace(/\p{Cc}/gu, ' ')}${END_OF_TEXT}\0`,
  )
  const share = Math.ceil(entries.length / records)
  return Array.from({ length: records }, (_, record) => {
    const start = `${onset(record * Number(recordSeconds))}${END_OF_TEXT}${END_OF_TEXT}\0`
    return Buffer.from(start + entries.slice(record * share, (record + 1) * share).join(''))
  })
}

function layOut<K extends string>(widths: Record<K, number>, rows: Record<K, string>[]): string {
  const fields = Object.keys(widths) as K[]
  return fields
    .flatMap((field) => rows.map((row) => headerText(row[field], widths[field]).padEnd(widths[field])))
    .join('')
}

function signalFields(label: string, unit: string, [low, high]: [number, number], perRecord: number): SignalFields {
  return {
    label,
    transducer: '',
    unit,
    'physical minimum': String(low),
    'physical maximum': String(high),
    'digital minimum': String(DIGITAL_LOW),
    'digital maximum': String(DIGITAL_HIGH),
    prefilter: '',
    'samples per record': String(perRecord),
    reserved: '',
  }
}

function headerOf({ code, startedAt }: BdfIdentity, plan: RecordPlan, signals: SignalFields[]): Buffer {
  const [year, month, day, ...time] = (startedAt ?? new Date('1985-01-01')).toISOString().split(/\D/)
  const date = startedAt ? `${day}-${MONTHS[Number(month) - 1]}-${year}` : 'X'
  const main = layOut(FIELD_WIDTHS, [
    {
      version: ' BIOSEMI',
      patient: `${headerText(code, 64).replaceAll(' ', '_')} X X X`,
      recording: `Startdate ${date} X X Thoughtprint`,
      'start date': `${day}.${month}.${year.slice(2)}`,
      'start time': time.slice(0, 3).join('.'),
      'header size': String(256 * (signals.length + 1)),
      reserved: 'BDF+C',
      'record count': String(plan.records),
      'record duration': plan.recordSeconds,
      'signal count': String(signals.length),
    },
  ])
  return Buffer.from(`\xff${main.slice(1)}${layOut(SIGNAL_FIELD_WIDTHS, signals)}`, 'latin1')
}

/** BDF+, whose 24 bits keep an amplifier's resolution. Gaps become markers, since many readers ignore BDF+D times. */
export function writeBdf(recording: Recording, identity: BdfIdentity): Uint8Array {
  const { channels, rateHz } = recording
  const samples = sampleCount(recording)
  const plan = planRecords(samples, rateHz)
  const padding = plan.records * plan.perRecord > samples ? [{ atSample: samples, label: PADDING_LABEL }] : []
  const lists = annotationLists([...markersWithBreaks(recording), ...padding], rateHz, plan)
  const listSamples = Math.ceil(lists.reduce((most, list) => Math.max(most, list.length), 0) / 3)
  const ranges = channels.map(physicalRange)
  const header = headerOf(identity, plan, [
    ...channels.map(({ name }, index) => signalFields(name, 'uV', ranges[index], plan.perRecord)),
    signalFields('BDF Annotations', '', [-1, 1], listSamples),
  ])

  const bytes = Buffer.alloc(header.length + plan.records * 3 * (channels.length * plan.perRecord + listSamples))
  let at = header.copy(bytes)
  lists.forEach((list, record) => {
    channels.forEach(({ microvolts }, index) => {
      const [low, high] = ranges[index]
      const steps = (DIGITAL_HIGH - DIGITAL_LOW) / (high - low)
      for (let i = record * plan.perRecord; i < (record + 1) * plan.perRecord; i++) {
        const value = Math.min(high, Math.max(low, microvolts[Math.min(i, samples - 1)]))
        at = bytes.writeIntLE(Math.round((value - low) * steps) + DIGITAL_LOW, at, 3)
      }
    })
    list.copy(bytes, at)
    at += 3 * listSamples
  })
  return bytes
}
