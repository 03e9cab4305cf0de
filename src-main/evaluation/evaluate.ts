import { setImmediate } from 'node:timers/promises'
import { compareLabels } from '@shared/bids-names'
import type { Evaluation, EvaluationProgress } from '@shared/evaluation'
import { MOST_TRIALS } from '@shared/matching'
import type { MethodId } from '@shared/methods'
import { Problem } from '@shared/problem'
import type { ReadOptions } from '../formats'
import { openDataset, selectEnrollAndProbe } from '../formats/dataset'
import { methodById } from '../methods'
import { channelNames } from '../signal/recording'
import { type DescribedPerson, describePerson } from './described-person'
import { FOLD_COUNT, type FoldResult, runFold } from './fold'
import { type Participant, participantsOfDataset } from './participants'
import type { ScoreRow } from './scores-csv'
import { summarise } from './summary'
import { timeApartOf } from './time-apart'

/** Reading and describing take about this share of the time. */
const DESCRIBING_SHARE = 0.7

export interface EvaluationOptions {
  method: MethodId
  fmr: number
  mostTrials?: number
  onProgress?: (progress: EvaluationProgress) => void
  signal?: AbortSignal
}

export interface Evaluated {
  evaluation: Evaluation
  scores: ScoreRow[]
}

/** `enroll` and `probe` are comma-separated BIDS entities. */
export async function evaluateDataset(
  path: string,
  selection: { enroll: string; probe: string; read?: ReadOptions },
  options: EvaluationOptions,
): Promise<Evaluated> {
  const dataset = await openDataset(path)
  const selected = selectEnrollAndProbe(dataset, selection.enroll, selection.probe)
  const title = `${dataset.name}: enroll ${selection.enroll}, probe ${selection.probe}`
  const evaluated = await evaluate(title, participantsOfDataset(selected, selection.read ?? {}), options)
  evaluated.evaluation.notices.push(...dataset.warnings)
  return evaluated
}

/** The open-set protocol, through the station's own code for quality, enrollment, calibration and scoring. */
export async function evaluate(
  title: string,
  everyone: readonly Participant[],
  { method: methodId, fmr, mostTrials = MOST_TRIALS, onProgress, signal }: EvaluationOptions,
): Promise<Evaluated> {
  const isComplete = ({ enroll, probe }: Participant): boolean => enroll.length > 0 && probe.length > 0
  const participants = everyone.filter(isComplete).sort((a, b) => compareLabels(a.label, b.label))
  if (participants.length < 2) {
    throw new Problem(
      'too-few-people',
      `Error rates need two or more people with both enrollment and probe recordings, and there are ${participants.length}; add people or recordings.`,
    )
  }
  const advance = async (fraction: number, step: string): Promise<void> => {
    onProgress?.({ fraction, step })
    await setImmediate()
    if (signal?.aborted) throw new Problem('cancelled', 'The evaluation was cancelled.')
  }

  const method = methodById(methodId)
  const { recording: sample } = await participants[0].enroll[0].read()
  const { setup, departures } = method.setUp(channelNames(sample), sample.rateHz)
  const people: DescribedPerson[] = []
  for (const participant of participants) {
    await advance((DESCRIBING_SHARE * people.length) / participants.length, `Describing ${participant.label}`)
    people.push(await describePerson(method, setup, participant))
  }
  const folds: FoldResult[] = []
  for (let fold = 0; fold < FOLD_COUNT; fold++) {
    await advance(DESCRIBING_SHARE + ((1 - DESCRIBING_SHARE) * fold) / FOLD_COUNT, `Fold ${fold + 1} of ${FOLD_COUNT}`)
    const result = runFold(method, setup, people, fold, fmr, mostTrials)
    if (result) folds.push(result)
  }

  const summary = summarise(people, folds, fmr)
  const leftOut = everyone.filter((person) => !isComplete(person)).map(({ label }) => label)
  if (leftOut.length > 0)
    summary.notices.push(`Left out, with no enrollment or no probe recording: ${leftOut.join(', ')}.`)
  const { timeApart, notices } = timeApartOf(participants, people)
  summary.notices.push(...departures, ...notices)
  return {
    evaluation: {
      title,
      method: methodId,
      electrodes: setup.electrodes,
      timeApart,
      mostTrials,
      ...summary,
    },
    scores: folds.flatMap(({ comparisons }) =>
      comparisons.map(({ fold, claimed, actual, score, accepted }) => ({
        fold,
        claimed: people[claimed].label,
        actual: people[actual].label,
        score,
        accepted,
      })),
    ),
  }
}
