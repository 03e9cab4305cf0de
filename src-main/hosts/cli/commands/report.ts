import { stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import type { Command } from 'commander'
import { Problem } from '@shared/problem'
import { checkDestination, checkFolder, OUTPUTS, writeOutput } from '../../../output'
import { print } from '../output'
import { type ReadingFlags, readFileWith, withReadingFlags } from '../reading'

interface Flags extends ReadingFlags {
  out?: string
  negativeUp?: boolean
}

export function define(program: Command): void {
  withReadingFlags(program.command('report <id-or-file>'))
    .description("write a printable HTML report on the signal of a person's recordings, or of one file")
    .option('-o, --out <file>', 'where to write it (default: NAME-signal-report.html)')
    .option('--negative-up', 'draw the traces with negative up')
    .action(run)
}

async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => null))?.isFile() ?? false
}

async function run(subject: string, flags: Flags, command: Command): Promise<void> {
  if (flags.out !== undefined) await checkDestination(flags.out, OUTPUTS.signalReport)
  else await checkFolder('.', OUTPUTS.signalReport)
  const { fileName, html } = (await isFile(subject))
    ? await onFile(subject, flags)
    : await onPerson(subject, flags, command)
  const path = resolve(flags.out ?? fileName)
  await writeOutput(path, OUTPUTS.signalReport, html)
  print(command, { path }, () => [`Wrote ${path}.`])
}

async function onFile(path: string, flags: Flags): Promise<{ fileName: string; html: string }> {
  const { fileReport } = await import('../../../station/review/file-report')
  return fileReport(await readFileWith(path, flags), flags.negativeUp)
}

async function onPerson(
  id: string,
  { negativeUp }: Flags,
  command: Command,
): Promise<{ fileName: string; html: string }> {
  const { isNewStore } = await import('../store-phase')
  const { withStation } = await import('../sign-in')
  if (await isNewStore(command)) {
    throw new Problem(
      'unknown-person',
      `"${id}" is not a file, and nobody is enrolled in this store; check the path, or --store.`,
    )
  }
  return withStation(command, (station) => station.call('review.report', { id, negativeUp }))
}
