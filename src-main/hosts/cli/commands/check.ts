import type { Command } from 'commander'
import { FINDING_TITLES, type IdentityCheck, SCORES_EXPLAINED } from '@shared/identity-check'
import { Problem } from '@shared/problem'
import { groupedBy } from '../../../matching'
import { checkDataset } from '../../../station/check/dataset'
import { print, showProgress, warn } from '../output'
import { type ReadingFlags, readOptionsOf, withReadingFlags } from '../reading'

export function define(program: Command): void {
  withReadingFlags(program.command('check'))
    .description('look for recordings under the wrong person, people enrolled twice, and copies')
    .argument('[dataset]', 'a BIDS folder (default: the people in the store)')
    .action(async (dataset: string | undefined, flags: ReadingFlags, command: Command) => {
      const check = await (dataset === undefined
        ? onStore(flags, command)
        : checkDataset(dataset, readOptionsOf(flags), showProgress).finally(() => showProgress(1, '')))
      check.notices.forEach(warn)
      print(command, check, () => lines(check))
    })
}

async function onStore(flags: ReadingFlags, command: Command): Promise<IdentityCheck> {
  if (Object.values(readOptionsOf(flags)).some((value) => value !== undefined)) {
    throw new Problem('bad-input', 'Those flags choose from a dataset, and none was given; name its BIDS folder.')
  }
  const { withStation } = await import('../sign-in')
  return withStation(command, (station) => station.call('people.check', { job: 'check' }))
}

function lines({ title, people, samples, findings }: IdentityCheck): string[] {
  const heading = `${title}: compared ${samples} samples of ${people} people.`
  if (findings.length === 0) return [heading, 'No mix-up was found.']
  const sections = groupedBy(findings, ({ kind }) => kind).flatMap((found) => [
    '',
    `${FINDING_TITLES[found[0].kind]}:`,
    ...found.map(({ evidence }) => `  ${evidence}`),
  ])
  return [heading, ...sections, '', SCORES_EXPLAINED]
}
