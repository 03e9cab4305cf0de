import type { Command } from 'commander'
import type { EvaluationResult } from '@shared/contract/accuracy'
import {
  ERROR_TERMS,
  type Evaluation,
  causeLines,
  intervalText,
  MEANINGLESS_RATES,
  neighboursText,
  MEASURE_IDS,
  MEASURES,
  percentText,
  refusalsText,
  secondsText,
  TIME_APART,
} from '@shared/evaluation'
import { MOST_TRIALS } from '@shared/matching'
import type { MethodId } from '@shared/methods'
import { Problem } from '@shared/problem'
import { evaluateDataset } from '../../../evaluation/evaluate'
import { evaluationReport } from '../../../evaluation/report'
import { scoresCsv } from '../../../evaluation/scores-csv'
import { checkDestinations, OUTPUTS, writeOutput } from '../../../output'
import { globalFlags, print, showProgress, table, warn } from '../output'
import { methodOption, numberWhere } from '../parsers'
import { type ReadingFlags, readOptionsOf, withReadingFlags } from '../reading'

interface Flags extends ReadingFlags {
  enroll?: string
  probe?: string
  method: MethodId
  fmr: number
  trials?: number
  scores?: string
  report?: string
}

const parseFmr = numberWhere((rate) => rate >= 0.0001 && rate <= 0.2, 'a fraction from 0.0001 to 0.2')
const parseTrials = numberWhere(
  (count) => Number.isInteger(count) && count >= 1 && count <= MOST_TRIALS,
  `a whole number from 1 to ${MOST_TRIALS}`,
)

export function define(program: Command): void {
  withReadingFlags(program.command('evaluate'))
    .description("measure error rates on a dataset, or on the station's own people")
    .argument('[dataset]', 'a BIDS folder (default: the people in the store)')
    .option('--enroll <entities>', 'the recordings to enroll, like task-baseline or ses-1,ses-2')
    .option('--probe <entities>', 'the recordings to probe with')
    .addOption(methodOption().default('fusion'))
    .option('--fmr <rate>', 'the target false accept rate (FMR)', parseFmr, 0.01)
    .option(
      '--trials <count>',
      `the most trials for one decision (default: ${MOST_TRIALS}, or the store's setting)`,
      parseTrials,
    )
    .option('--scores <csv>', 'write every comparison to this file')
    .option('--report <html>', 'write a report with charts to this file')
    .action(run)
}

async function run(dataset: string | undefined, flags: Flags, command: Command): Promise<void> {
  await checkDestinations([
    [flags.scores, OUTPUTS.scores],
    [flags.report, OUTPUTS.errorRates],
  ])
  const result = dataset === undefined ? await onStore(flags, command) : await onDataset(dataset, flags)
  if (flags.scores !== undefined) await writeOutput(flags.scores, OUTPUTS.scores, result.scoresCsv)
  if (flags.report !== undefined) await writeOutput(flags.report, OUTPUTS.errorRates, result.report)
  const { evaluation } = result
  // Under --json no lines are printed, and a script's log still needs the warnings.
  if (globalFlags(command).json && evaluation.refusals.tooMany) refusalLines(evaluation).forEach(warn)
  if (globalFlags(command).json && evaluation.neighbours.breaksPromise) warn(neighboursText(evaluation))
  evaluation.notices.forEach(warn)
  print(command, evaluation, () => lines(evaluation))
}

async function onDataset(path: string, flags: Flags): Promise<EvaluationResult> {
  const { enroll, probe, method, fmr, trials } = flags
  if (enroll === undefined || probe === undefined) {
    throw new Problem(
      'bad-input',
      'A dataset needs both --enroll and --probe; add them, like --enroll run-1 --probe run-2.',
    )
  }
  const { evaluation, scores } = await evaluateDataset(
    path,
    { enroll, probe, read: readOptionsOf(flags) },
    { method, fmr, mostTrials: trials, onProgress: ({ fraction, step }) => showProgress(fraction, step) },
  ).finally(() => showProgress(1, ''))
  // Most runs write neither.
  return {
    evaluation,
    get report() {
      return evaluationReport(evaluation)
    },
    get scoresCsv() {
      return scoresCsv(scores)
    },
  }
}

async function onStore(flags: Flags, command: Command): Promise<EvaluationResult> {
  const { enroll, probe, method, fmr, trials } = flags
  if ([enroll, probe, ...Object.values(readOptionsOf(flags))].some((value) => value !== undefined)) {
    throw new Problem('bad-input', 'Those flags choose from a dataset, and none was given; name its BIDS folder.')
  }
  const { isNewStore } = await import('../store-phase')
  if (await isNewStore(command)) {
    throw new Problem('too-few-people', 'Nobody is enrolled in this store; name a BIDS folder, or check --store.')
  }
  const { withStation } = await import('../sign-in')
  return withStation(command, (station) =>
    station.call('accuracy.evaluate', { job: 'evaluate', method, fmr, trials, source: { kind: 'station' } }),
  )
}

function lines(evaluation: Evaluation): string[] {
  const { title, method, counts, electrodes, requestedFmr, intervals, timeApart } = evaluation
  const rows = MEASURE_IDS.map((id) => [MEASURES[id].title, percentText(evaluation[id]), intervalText(intervals[id])])
  return [
    title,
    `${method}, ${counts.people} people on ${electrodes.join(' ')}, target false accept rate ${percentText(requestedFmr)}`,
    '',
    ...refusalLines(evaluation),
    '',
    ...table([TIME_APART[timeApart].title, 'Rate', '95 % interval'], rows),
    '',
    ERROR_TERMS,
    secondsText(evaluation),
    neighboursText(evaluation),
    TIME_APART[timeApart].caveat,
  ]
}

function refusalLines(evaluation: Evaluation): string[] {
  return [
    `${refusalsText(evaluation)}.`,
    ...causeLines(evaluation).map((line) => `  ${line}`),
    ...(evaluation.refusals.tooMany ? [MEANINGLESS_RATES] : []),
  ]
}
