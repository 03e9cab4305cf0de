import type { Command } from 'commander'
import type { MethodId } from '@shared/methods'
import { spreadsheetRow } from '../../../formats/safe-text'
import { methodById } from '../../../methods'
import { featureTable } from '../../../methods/feature-table'
import { print, warn } from '../output'
import { methodOption } from '../parsers'
import { type ReadingFlags, readFileWith, withReadingFlags } from '../reading'

interface Flags extends ReadingFlags {
  method: MethodId
  ownRate?: boolean
}

export function define(program: Command): void {
  withReadingFlags(program.command('features <file>'))
    .description("print a method's features as CSV, one row for each window, with no quality check")
    .addOption(methodOption().default('fusion'))
    .option('--own-rate', "keep the recording's rate where the method would resample")
    .action(async (path: string, flags: Flags, command: Command) => {
      const { recording } = await readFileWith(path, flags)
      const { setup, departures, names, rows, blinkRows } = featureTable(
        methodById(flags.method),
        recording,
        flags.ownRate,
      )
      for (const departure of departures) warn(`${flags.method}: ${departure}`)
      if (blinkRows.length > 0) {
        warn(`Rows with a blink, which the method would drop (the first row is 0): ${blinkRows.join(', ')}.`)
      }
      const values = rows.map((row) => [...row])
      const { method, electrodes, rateHz: sampleRate } = setup
      print(command, { method, electrodes, sampleRate, departures, blinkRows, names, rows: values }, () =>
        [names, ...values].map((row) => spreadsheetRow(row)),
      )
    })
}
