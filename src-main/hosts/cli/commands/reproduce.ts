import { Argument, type Command } from 'commander'
import { PUBLISHED_METHOD_IDS, type PublishedMethodId, type Reproduction, tableTexts } from '@shared/reproduction'
import { reproduce } from '../../../evaluation/papers'
import { print, showProgress, table } from '../output'
import { type ReadingFlags, readOptionsOf, withReadingFlags } from '../reading'

interface Flags extends ReadingFlags {
  select?: string
  seed?: string
  ica: boolean
}

export function define(program: Command): void {
  withReadingFlags(program.command('reproduce'))
    .description("run a paper's experiment on a dataset, and print its tables beside the published figures")
    .addArgument(new Argument('<method>', 'the published method').choices(PUBLISHED_METHOD_IDS))
    .argument('<dataset>', 'a BIDS folder, or the Keirn and Aunon MAT file')
    .option('--select <entities>', 'the recordings to use, like task-math or ses-1,ses-2')
    .option('--seed <text>', 'the seed for the random splits and hash keys')
    .option('--no-ica', "skip mar-hash's ICA step, for data that is clean already")
    .action(async (method: PublishedMethodId, dataset: string, flags: Flags, command: Command) => {
      const options = { ...readOptionsOf(flags), select: flags.select, seed: flags.seed, ica: flags.ica }
      const result = await reproduce(method, dataset, options, ({ fraction, step }) =>
        showProgress(fraction, step),
      ).finally(() => showProgress(1, ''))
      print(command, result, () => lines(result))
    })
}

function lines({ method, paper, dataset, data, notes, tables }: Reproduction): string[] {
  return [
    `${method} (${paper}) on ${dataset}`,
    `Here:  ${data.here}`,
    `Paper: ${data.paper}`,
    ...tables.flatMap((each) => ['', each.title, ...table(each.columns, tableTexts(each))]),
    '',
    'Notes',
    ...notes.map((note) => `- ${note}`),
  ]
}
