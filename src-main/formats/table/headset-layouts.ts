import { electrodeKey, isScalpElectrode } from '@shared/electrodes'
import { parseHeading } from './heading'
import { MUSE_RATES_HZ, type EegColumn, type Layout } from './layout'
import type { Outline } from './outline'
import { plainLayout } from './plain-layout'

const MUSE_ELECTRODES = ['TP9', 'AF7', 'AF8', 'TP10']
const MUSE_LSL_LIMITS = { low: -1000, high: 1000 }
const MIND_MONITOR_LIMITS = { low: 0, high: 1682.815 }

/** The layout of a table in which only the columns with `prefix` and an electrode's name are EEG. */
function prefixedLayout(outline: Outline, prefix: RegExp, limits?: EegColumn['limits']): Layout | null {
  const header = outline.header?.map((cell) => {
    const rest = cell.replace(prefix, '')
    return rest !== cell && isScalpElectrode(parseHeading(rest).label) ? rest : cell
  })
  const plain = plainLayout({ ...outline, header: header ?? null })
  const eeg = plain.eeg.filter(({ column }) => header?.[column] !== outline.header?.[column])
  return eeg.length > 0 ? { ...plain, eeg: inMicrovolts(eeg, limits), warnings: [] } : null
}

/** Headsets write microvolts, unless someone has converted the table and said so. */
function inMicrovolts(eeg: EegColumn[], limits: EegColumn['limits']): EegColumn[] {
  return eeg.map((column) => ((column.unit ?? 'uV') === 'uV' ? { ...column, unit: 'uV', limits } : column))
}

export function mindMonitorLayout(outline: Outline): Layout | null {
  if (!outline.header?.some((cell) => /^raw[_ ]?(TP9|AF7|AF8|TP10)/i.test(cell))) return null
  const layout = prefixedLayout(outline, /^raw[_ ]?/i, MIND_MONITOR_LIMITS)
  const sparseAdvice = "in Mind Monitor's settings, set Recording Interval to Constant and record again"
  return layout && { ...layout, format: 'Mind Monitor', deviceRatesHz: MUSE_RATES_HZ, sparseAdvice }
}

export function museLslLayout(outline: Outline): Layout | null {
  if (!outline.header?.some((cell) => /^(timestamps|right[ _]?aux)$/i.test(cell))) return null
  const plain = plainLayout(outline)
  const names = plain.eeg.map(({ label }) => electrodeKey(label))
  if (names.length !== MUSE_ELECTRODES.length || !MUSE_ELECTRODES.every((name) => names.includes(name))) return null
  // Scripts often rescale these tables and keep the headings, so a unit that is not stated is still checked.
  const eeg = plain.eeg.map((column) => ({ ...column, usuallyMicrovolts: true, limits: MUSE_LSL_LIMITS }))
  const layout = { ...plain, format: 'muse-lsl', eeg, deviceRatesHz: plain.clock && MUSE_RATES_HZ }
  // It saves in blocks, and adds a column without a heading once the first marker has come.
  return plain.markerColumns.length > 0
    ? layout
    : { ...layout, markerColumns: [outline.header.length], unheadedColumns: 1 }
}

/** Muse Direct numbers the four electrodes and then two spare inputs. Its other sensors have rows of their own. */
export function museDirectLayout(outline: Outline): Layout | null {
  const at = (heading: string): number =>
    outline.header?.findIndex((cell) => cell.toLowerCase().replace(/[ _]/, '') === heading) ?? -1
  const inputs = [1, 2, 3, 4, 5, 6].map((number) => at(`eeg${number}`))
  if (inputs.includes(-1) || at('eeg7') >= 0 || at('timestamps') < 0 || at('acc1') < 0) return null
  const plain = plainLayout({ ...outline, rows: outline.rows.filter((row) => row[inputs[0]]) })
  const eeg = plain.eeg
    .filter(({ column }) => inputs.includes(column))
    .map((signal): EegColumn => {
      const name: string | undefined = MUSE_ELECTRODES[inputs.indexOf(signal.column)]
      return { ...signal, name, usuallyMicrovolts: true, leftOut: name ? undefined : 'other' }
    })
  return { ...plain, format: 'Muse Direct', eeg, deviceRatesHz: MUSE_RATES_HZ, warnings: [] }
}

/** EmotivPRO prefixes its headings. Emotiv's older programs list them on the first line and write no header. */
export function emotivLayout(outline: Outline): Layout | null {
  const listed = /\blabels:([^,;\n]+)/i.exec(outline.preamble)?.[1].trim().split(/\s+/)
  const header = listed?.some(isScalpElectrode) ? listed.map((label) => `EEG.${label}`) : outline.header
  if (!header?.some((cell) => /^EEG\.(counter|interpolated)$/i.test(cell)) && !/eeg_\d/i.test(outline.preamble))
    return null
  const layout = prefixedLayout({ ...outline, header }, /^EEG\./i)
  const flagAt = header?.findIndex((cell) => /^EEG\.interpolated$/i.test(cell)) ?? -1
  return layout && { ...layout, format: 'Emotiv', interpolatedColumn: flagAt >= 0 ? flagAt : undefined }
}
