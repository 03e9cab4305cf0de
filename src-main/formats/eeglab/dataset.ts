import { Problem } from '@shared/problem'
import { MAX_FILE_BYTES } from '@shared/transfer'
import type { Marker } from '../../signal/recording'
import { readMat, type MatValue, type MatVariable } from '../mat/elements'
import { notARecording } from '../refusals'
import { startTimeOf } from '../start-time'

/** The fields of EEGLAB's `EEG` structure that describe a recording. A number that is absent is NaN. */
export interface EeglabDataset {
  srate: number
  nbchan: number
  pnts: number
  trials: number
  /** The samples, or the name of the file that holds them. */
  data: MatValue
  channels: { label: string; type: string }[]
  markers: Marker[]
  startedAt: string | null
}

type Fields = (name: string) => MatValue | undefined

/** EEGLAB's type for a boundary where event types are numbers. */
const NUMERIC_BOUNDARY = '-99'

function numberOf(value: MatValue | undefined): number {
  if (value?.kind === 'cells') return numberOf(value.cells[0])
  return value?.kind === 'numbers' && value.rows * value.columns > 0 ? value.at(0) : NaN
}

function textOf(value: MatValue | undefined): string {
  if (value?.kind === 'cells') return textOf(value.cells[0])
  if (value?.kind === 'text') return value.text.replaceAll('\0', '').trim()
  return Number.isNaN(numberOf(value)) ? '' : String(numberOf(value))
}

/** One field of each element of a struct array. SciPy saves a list of them as cells. */
function column(value: MatValue | undefined, name: string): (MatValue | undefined)[] {
  if (value?.kind === 'cells') return value.cells.map((cell) => column(cell, name)[0])
  return value?.kind === 'struct' ? value.field(name) : []
}

/** The fields are those of a variable `EEG`, or since EEGLAB 2021 variables of their own. */
function fieldsAmong(fileName: string, variables: readonly MatVariable[]): Fields {
  let fields: Fields = (name) => variables.find((variable) => variable.name === name)?.value()
  if (fields('ALLEEG') && !fields('EEG')) {
    throw new Problem('unreadable-file', `${fileName} holds several EEGLAB datasets; save each in a file of its own.`)
  }
  while (fields('EEG')?.kind === 'struct') {
    const struct = fields('EEG')
    fields = (name) => column(struct, name)[0]
  }
  if (fields('srate') && fields('data') && fields('nbchan')) return fields
  throw notARecording(
    fileName,
    'a MATLAB file without an EEGLAB dataset (the Keirn and Aunon set can be used only to measure accuracy)',
  )
}

/** Latencies count samples from 1, on through all epochs. A boundary lies halfway between two samples. */
function markersOf(events: MatValue | undefined): Marker[] {
  const types = column(events, 'type').map(textOf)
  return column(events, 'latency').flatMap((latency, index) => {
    const label = types[index] === NUMERIC_BOUNDARY ? 'boundary' : types[index] || 'event'
    const atSample = (label === 'boundary' ? Math.ceil : Math.round)(numberOf(latency) - 1)
    return Number.isFinite(atSample) ? [{ atSample, label }] : []
  })
}

/** Imports through BioSig keep the start in `etc.T0`, as year, month, day, hour, minute and second. */
function startOf(etc: MatValue | undefined): string | null {
  const [start] = column(etc, 'T0')
  if (start?.kind !== 'numbers' || start.rows * start.columns !== 6) return null
  const parts = Array.from({ length: 6 }, (_, index) => String(Math.floor(start.at(index))).padStart(2, '0'))
  return startTimeOf(`${parts.slice(0, 3).join('-')}T${parts.slice(3).join(':')}`)
}

export function eeglabDataset(fileName: string, bytes: Buffer): EeglabDataset {
  return readMat(fileName, bytes, MAX_FILE_BYTES, (variables) => {
    const fields = fieldsAmong(fileName, [...variables])
    const [srate, nbchan, pnts, trials] = ['srate', 'nbchan', 'pnts', 'trials'].map((name) => numberOf(fields(name)))
    const [labels, types] = ['labels', 'type'].map((name) => column(fields('chanlocs'), name).map(textOf))
    return {
      srate,
      nbchan,
      pnts,
      trials,
      data: fields('data') ?? { kind: 'other' },
      channels: labels.map((label, index) => ({ label, type: types[index] ?? '' })),
      markers: markersOf(fields('event')),
      startedAt: startOf(fields('etc')),
    }
  })
}
