import { indexOfElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import { unitOf } from '@shared/units'
import { isNumberedLabel } from '../labels'
import { quoted } from '../refusals'
import { keepSignals, type Signal, type SignalFile } from '../signal-file'
import type { Row } from './tsv'

const OTHER_TYPE = /^(AUDIO|[HV]?EOG|ECG|EMG|EYEGAZE|GSR|MISC|PPG|PUPIL|REF|RESP|SYSCLOCK|TEMP|TRIG)$/

const wordIn = (cell: string = ''): string =>
  cell
    .normalize('NFKC')
    .replace(/[\s.]+$/, '')
    .toUpperCase()
const isEegRow = (row: Row | undefined): boolean => ['', 'EEG'].includes(wordIn(row?.type))

/** BIDS lists channels in the file's order, so a table of the right length still fits a file whose labels differ. */
function rowsByPosition({ signals, allChannels = signals.length }: SignalFile, rows: readonly Row[]): Row[] | null {
  if (rows.length === allChannels) return signals.map(({ position }, index) => rows[position ?? index])
  // Converters leave out a trigger channel, which comes last.
  const leading = signals.every(({ position }, index) => (position ?? index) === index)
  return leading && rows.length === signals.length ? [...rows] : null
}

/** Each signal's row: by its name, or by its place where the names differ. */
function matchRows(file: SignalFile, rows: readonly Row[]): { matched: (Row | undefined)[]; renames: boolean } {
  const names = rows.map(({ name = '' }) => name)
  const byName = file.signals.map(
    ({ label }): Row | undefined => rows[names.includes(label) ? names.indexOf(label) : indexOfElectrode(names, label)],
  )
  const unlisted = byName.filter((row) => !row).length
  const byPosition = unlisted > 0 ? rowsByPosition(file, rows) : null
  // A few labels may match by chance, as socket C3 does the site; a few misses in their own places are renamings.
  const fits = unlisted > byName.length / 2 || byName.every((row, index) => !row || row === byPosition?.[index])
  return byPosition && fits ? { matched: byPosition, renames: true } : { matched: byName, renames: false }
}

/** Applies channels.tsv: which channels are EEG, which are bad, their units, and their names where those differ. */
export function withChannelTable(fileName: string, file: SignalFile, rows: readonly Row[]): SignalFile {
  if (rows.length === 0 || file.signals.length === 0) return file
  const { matched, renames } = matchRows(file, rows)
  const types = [...new Set(matched.flatMap((row) => (isEegRow(row) ? [] : wordIn(row?.type))))]
  if (!matched.some(isEegRow)) {
    throw new Problem(
      'unreadable-file',
      `${fileName} holds no EEG according to its channels.tsv, only ${types.slice(0, 8).map(quoted).join(', ')}; ` +
        'give its electrodes the type EEG there.',
    )
  }
  const signals = file.signals.map((signal, index): Signal => {
    const { name = '', units = '', status } = matched[index] ?? {}
    const saysMore = renames && (isNumberedLabel(signal.label) || !isNumberedLabel(name))
    return {
      ...signal,
      name: saysMore ? name : signal.name,
      sidecarUnit: unitOf(units),
      leftOut: !isEegRow(matched[index]) ? 'other' : wordIn(status) === 'BAD' ? 'bad' : signal.leftOut,
    }
  })

  const warnings = [...file.warnings]
  const unlisted = signals.filter((_, index) => !matched[index]).map(({ label }) => quoted(label))
  const unknown = types.filter((type) => !OTHER_TYPE.test(type)).map(quoted)
  if (renames) warnings.push("The file's labels differ from the names in channels.tsv, which were used in their order.")
  if (unlisted.length > 0)
    warnings.push(`channels.tsv does not list ${unlisted.join(', ')}; check that it belongs to this file.`)
  if (unknown.length > 0) warnings.push(`Channels whose type in channels.tsv is ${unknown.join(', ')} were left out.`)
  // Where the table and the label agree on the channel, its type is beyond doubt.
  return keepSignals(
    { ...file, signals, warnings },
    ({ label }, index) => isEegRow(matched[index]) || matched[index]?.name !== label,
  )
}
