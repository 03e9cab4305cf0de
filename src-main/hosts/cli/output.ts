import type { Command } from 'commander'
import type { ReportProgress } from '../../station/compute/messages'

export const EXIT = { success: 0, reject: 1, error: 2, retry: 3 } as const

export interface GlobalFlags {
  json?: boolean
  store?: string
  account?: string
}

export function globalFlags(command: Command): GlobalFlags {
  return command.optsWithGlobals<GlobalFlags>()
}

/** Prints a command's one result: `value` under `--json`, and otherwise the lines for people. */
export function print(command: Command, value: unknown, lines: () => string[]): void {
  const text = globalFlags(command).json ? JSON.stringify(value, null, 2) : lines().map(printable).join('\n')
  process.stdout.write(`${text}\n`)
}

export function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`)
}

/** A line on standard error that rewrites itself, and is wiped at 100 %. Only a terminal gets it. */
export const showProgress: ReportProgress = (fraction, label) => {
  if (!process.stderr.isTTY) return
  const line = fraction < 1 ? `${String(Math.floor(100 * fraction)).padStart(3)} %  ${printable(label)}` : ''
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`)
}

/** Lines of aligned columns. Columns of numbers are set to the right. */
export function table(columns: readonly string[], rows: readonly (readonly (string | number | null)[])[]): string[] {
  const cells = [columns, ...rows].map((row) => row.map((cell) => String(cell ?? '')))
  const widths = columns.map((_, at) => cells.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 0))
  const numeric = columns.map(
    (_, at) => rows.length > 0 && cells.slice(1).every((row) => /^([-+]?[\d.,]+( ?%)?|-?)$/.test(row[at] ?? '')),
  )
  const pad = (cell: string, at: number): string => (numeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]))
  return cells.map((row) => row.map(pad).join('  ').trimEnd())
}

/** Text from a file or a user must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD')
}
