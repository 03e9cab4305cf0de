import { Problem } from '@shared/problem'
import type { ByteSource } from '../bytes/source'
import { chooseChannels } from '../channel-choice'
import { checkChannelCount } from '../limits'
import { needsRate, noEeg } from '../refusals'
import { decodeFrom, type ReadOptions, type SignalFile } from '../signal-file'
import { startTimeOf, startTimeOfStamps } from '../start-time'
import { withEmptyColumnsMarked } from './empty-columns'
import { emotivLayout, mindMonitorLayout, museDirectLayout, museLslLayout } from './headset-layouts'
import type { Layout } from './layout'
import { brainFlowLayout, openBciLayout } from './openbci-layout'
import { openVibeLayout } from './openvibe-layout'
import type { Outline } from './outline'
import { plainLayout } from './plain-layout'
import { forEachRow } from './row-lines'
import { RowCollector } from './rows'
import { timingOf } from './timing'

export function layoutOf(fileName: string, outline: Outline): Layout {
  const layout =
    openBciLayout(outline) ??
    brainFlowLayout(outline) ??
    mindMonitorLayout(outline) ??
    emotivLayout(outline) ??
    museDirectLayout(outline) ??
    museLslLayout(outline) ??
    openVibeLayout(outline) ??
    plainLayout(outline)
  if (layout.eeg.length === 0) throw noEeg(fileName, outline.header ?? [])
  checkChannelCount(fileName, layout.eeg.length)

  const cells = outline.rows[outline.rows.length >> 1].filter(Boolean).length
  if (
    outline.header &&
    cells > outline.header.length + (layout.unheadedColumns ?? 0) &&
    layout.format !== 'OpenBCI GUI'
  ) {
    throw new Problem(
      'unreadable-file',
      `${fileName} has ${outline.header.length} headings over rows of ${cells} cells; give each column a heading, ` +
        'and save numbers with decimal commas between semicolons.',
    )
  }
  return layout
}

/** A table with a row for each sample. One pass over the file keeps only the channels that were asked for. */
export async function openTable(
  source: ByteSource,
  outline: Outline,
  found: Layout,
  options: ReadOptions,
): Promise<SignalFile> {
  const layout = await withEmptyColumnsMarked(source, outline, found)
  if (!layout.clock && (layout.statedRateHz ?? options.rateHz) === undefined) throw needsRate(source.name)
  const wanted = chooseChannels(source.name, layout.eeg, options).picks.map(({ index }) => index)
  const wantedColumns = wanted.map((index) => layout.eeg[index].column)

  const rows = new RowCollector(source.name, outline, layout, wantedColumns)
  const { cutOff } = await forEachRow(source, outline, layout, (row, lineNumber) => rows.add(row, lineNumber))
  const timeColumns = { times: rows.times.take(), counts: rows.counts.take(), clockIsText: rows.clockIsText }
  const firstTime = outline.rows[0][layout.clock?.column ?? -1] ?? ''
  const startedAt = rows.clockIsText ? startTimeOf(firstTime) : startTimeOfStamps(timeColumns.times)
  const timing = timingOf(source.name, timeColumns, layout, options.rateHz)
  const columns: Float64Array[] = []
  wanted.forEach((index, position) => (columns[index] = rows.values[position].take()))

  const warnings = [...layout.warnings, ...timing.warnings]
  if (cutOff) warnings.push('The last row is cut off and was left out.')
  if (rows.noteLines.length > 0) {
    warnings.push(`Lines that hold no sample were left out (${rows.noteLines.length}, from line ${rows.noteLines[0]}).`)
  }
  if (rows.repeated > 0) warnings.push(`Rows that were written twice were read once (${rows.repeated}).`)
  if (rows.interpolated > 0) {
    warnings.push(
      `The recording program filled in missing samples (${rows.interpolated}); they are separated from the rest by gaps.`,
    )
  }
  return {
    format: layout.format,
    startedAt,
    rateHz: timing.rateHz,
    samples: rows.samples,
    signals: layout.eeg,
    gaps: [...rows.gaps, ...timing.gaps],
    markers: rows.markers,
    warnings,
    decode: decodeFrom(columns),
  }
}
