import { Problem } from '@shared/problem'
import { taskOfLabel } from '@shared/tasks'
import { readBytes, type ByteSource } from '../bytes/source'
import { matVariable, MAX_MAT_BYTES, type MatValue } from '../mat/elements'
import { decodeRecording } from '../recording-file'
import { decodeFrom, type SignalFile } from '../signal-file'
import type { DatasetEntry } from './dataset'
import { entryNamed } from './entry'

type Matrix = Extract<MatValue, { kind: 'numbers' }>

const RATE_HZ = 250
/** The seventh row is the EOG. */
const ELECTRODES = ['C3', 'C4', 'P3', 'P4', 'O1', 'O2']
const ROWS = 7
/** Subjects did five trials of each task in a day, and came back on another day for more. */
const TRIALS_PER_SESSION = 5
const TASK_LABELS = new Map([
  ['multiplication', 'math'],
  ['lettercomposing', 'letter'],
])

function nameOf(subject: string, task: string, trial: string): string | null {
  const [person, run] = [subject, trial].map((text) => Number(/\d+/.exec(text)?.[0]))
  const letters = task.toLowerCase().replace(/[^a-z]/g, '')
  if (Number.isNaN(person + run) || !letters) return null
  return `sub-${person}_ses-${Math.ceil(run / TRIALS_PER_SESSION)}_task-${TASK_LABELS.get(letters) ?? letters}_run-${run}`
}

function electrodeRows({ columns, at }: Matrix): Float64Array[] {
  return ELECTRODES.map((_, row) => new Float64Array(columns).map((_, column) => at(column * ROWS + row)))
}

function hasSignal({ columns, at }: Matrix): boolean {
  for (let column = 0; column < columns; column++) {
    if (ELECTRODES.every((_, row) => Number.isFinite(at(column * ROWS + row)))) return true
  }
  return false
}

function entryOf(name: string, matrix: Matrix): DatasetEntry {
  const entry = entryNamed(name, (options = {}) => {
    const file: SignalFile = {
      format: 'Keirn and Aunon MAT',
      rateHz: RATE_HZ,
      samples: matrix.columns,
      signals: ELECTRODES.map((label) => ({ label, unit: 'uV' })),
      gaps: [],
      markers: [],
      warnings: [],
      decode: decodeFrom(electrodeRows(matrix)),
    }
    return decodeRecording(name, file, taskOfLabel(entry.taskLabel), options)
  })
  return entry
}

/** The trials of `eegdata.mat`: its variable `data` holds cells of subject, task, trial and a 7 by 2500 matrix. */
export async function keirnAunonEntries(source: ByteSource): Promise<{ entries: DatasetEntry[]; warnings: string[] }> {
  const unlike = (what: string): Problem =>
    new Problem(
      'unreadable-file',
      `${source.name} is not the Keirn and Aunon dataset (${what}); give their eegdata.mat, or a BIDS folder.`,
    )
  if (source.size > MAX_MAT_BYTES) throw unlike('it is over 512 MB')
  const data = matVariable(source.name, await readBytes(source), 'data')
  if (data?.kind !== 'cells') throw unlike('it has no cell array named data')

  const entries = new Map<string, DatasetEntry>()
  const warnings: string[] = []
  data.cells.forEach((cell, index) => {
    const [subject, task, trial, matrix] = cell.kind === 'cells' ? cell.cells : []
    const worded = subject?.kind === 'text' && task?.kind === 'text' && trial?.kind === 'text'
    const name = worded ? nameOf(subject.text, task.text, trial.text) : null
    if (!name || matrix?.kind !== 'numbers' || matrix.rows !== ROWS) {
      throw unlike(`cell ${index + 1} is not a subject, a task, a trial and a matrix of 7 rows`)
    }
    if (entries.has(name)) warnings.push(`${name} is there more than once; cell ${index + 1} was left out.`)
    else if (hasSignal(matrix)) entries.set(name, entryOf(name, matrix))
    else warnings.push(`${name} holds only NaN and was left out.`)
  })
  return { entries: [...entries.values()], warnings }
}
