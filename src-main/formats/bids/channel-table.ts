import { indexOfElectrode } from '@shared/electrodes'
import { unitOf } from '@shared/units'
import { isNumberedLabel } from '../labels'
import { keepSignals, type Signal, type SignalFile } from '../signal-file'
import type { Row } from './tsv'

const isEegRow = (row: Row | undefined): boolean => !row?.type || row.type.toUpperCase() === 'EEG'

function described(signal: Signal, row: Row | undefined): Signal {
  const bad = row?.status?.toLowerCase() === 'bad'
  return { ...signal, sidecarUnit: unitOf(row?.units ?? ''), leftOut: bad ? 'bad' : signal.leftOut }
}

/** BIDS lists channels in the file's order, so a table of the right length still fits a file whose labels differ. */
function rowsByPosition({ signals, allChannels = signals.length }: SignalFile, rows: readonly Row[]): Row[] | null {
  if (rows.length === allChannels) return signals.map(({ position }, index) => rows[position ?? index])
  // Converters leave out a trigger channel, which comes last.
  const leading = signals.every(({ position }, index) => (position ?? index) === index)
  return leading && rows.length === signals.length ? [...rows] : null
}

/** Applies channels.tsv: which channels are EEG, which are bad, their units, and their names where those differ. */
export function withChannelTable(file: SignalFile, rows: readonly Row[]): SignalFile {
  if (rows.length === 0) return file
  const names = rows.map(({ name = '' }) => name)
  const byName = file.signals.map(
    ({ label }): Row | undefined => rows[names.includes(label) ? names.indexOf(label) : indexOfElectrode(names, label)],
  )
  const unlisted = file.signals.filter((_, index) => !byName[index]).map(({ label }) => label)
  const byPosition = unlisted.length > 0 ? rowsByPosition(file, rows) : null
  // A few labels may match by chance, as socket C3 does the site; a few misses in their own places are renamings.
  const inPlace = byPosition?.every((row, index) => !byName[index] || byName[index] === row)
  if (byPosition && (inPlace || unlisted.length > file.signals.length / 2)) {
    const signals = file.signals.map((signal, index): Signal => {
      const row = byPosition[index]
      const name = isNumberedLabel(row.name ?? '') && !isNumberedLabel(signal.label) ? undefined : row.name
      return { ...described(signal, row), name, ...(!isEegRow(row) && { leftOut: 'other' }) }
    })
    const renamed = `The file's labels differ from the names in channels.tsv, which were used in their order.`
    return keepSignals(
      { ...file, signals, warnings: [...file.warnings, renamed] },
      (_, index) => isEegRow(byName[index]) || !inPlace,
    )
  }
  const signals = file.signals.map((signal, index) => described(signal, byName[index]))
  const warnings = [...file.warnings]
  if (unlisted.length > 0)
    warnings.push(`channels.tsv does not list ${unlisted.join(', ')}; check that it belongs to this file.`)
  return keepSignals({ ...file, signals, warnings }, (_, index) => isEegRow(byName[index]))
}
