import { compareLabels } from '@shared/bids-names'
import type { DatasetOutline, EvaluationResult, EvaluationSource } from '@shared/contract/accuracy'
import type { MethodId } from '@shared/methods'
import type { PublishedMethodId, Reproduction } from '@shared/reproduction'
import { type Evaluated, type EvaluationOptions, evaluate, evaluateDataset } from '../../evaluation/evaluate'
import { reproduce } from '../../evaluation/papers'
import {
  type DatedRecording,
  type Participant,
  type SourceRecording,
  participantOfVisits,
} from '../../evaluation/participants'
import { evaluationReport } from '../../evaluation/report'
import { scoresCsv } from '../../evaluation/scores-csv'
import { openDataset } from '../../formats/dataset'
import type { ReportProgress } from '../compute/messages'

export type HeldRecording = Omit<SourceRecording, 'read'> & DatedRecording

interface Question {
  method: MethodId
  fmr: number
  mostTrials: number
}

export interface AccuracyJobs {
  outline(path: string): Promise<DatasetOutline>
  evaluateDataset(
    input: Question & Extract<EvaluationSource, { kind: 'dataset' }>,
    report: ReportProgress,
  ): Promise<EvaluationResult>
  /** The station's people come one at a time, so that no single message holds up the main thread. */
  hold(input: { label: string; recordings: HeldRecording[] }): void
  evaluateHeld(
    input: Question & { title: string; notices: string[] },
    report: ReportProgress,
  ): Promise<EvaluationResult>
  reproduce(input: { method: PublishedMethodId; path: string }, report: ReportProgress): Promise<Reproduction>
}

export function createAccuracyJobs(): AccuracyJobs {
  const held: Participant[] = []
  return {
    outline,
    async evaluateDataset({ path, enroll, probe, channels, ...question }, report) {
      return resultOf(await evaluateDataset(path, { enroll, probe, read: { channels } }, optionsOf(question, report)))
    },
    hold({ label, recordings }) {
      const sources = recordings.map(({ recording, ...facts }) => ({
        ...facts,
        read: () => ({ recording, startedAt: facts.startedAt }),
      }))
      held.push(participantOfVisits(label, sources))
    },
    async evaluateHeld({ title, notices, ...question }, report) {
      const evaluated = await evaluate(title, held.splice(0), optionsOf(question, report))
      evaluated.evaluation.notices.unshift(...notices)
      return resultOf(evaluated)
    },
    reproduce: ({ method, path }, report) =>
      reproduce(method, path, {}, ({ fraction, step }) => report(fraction, step)),
  }
}

function optionsOf({ method, fmr, mostTrials }: Question, report: ReportProgress): EvaluationOptions {
  return { method, fmr, mostTrials, onProgress: ({ fraction, step }) => report(fraction, step) }
}

function resultOf({ evaluation, scores }: Evaluated): EvaluationResult {
  return { evaluation, report: evaluationReport(evaluation), scoresCsv: scoresCsv(scores) }
}

async function outline(path: string): Promise<DatasetOutline> {
  const { name, subjects, entries } = await openDataset(path)
  const entities = ['ses', 'task', 'run'].flatMap((key) => {
    const values = new Set(entries.flatMap(({ entities }) => entities[key] ?? []))
    return values.size > 1 ? [...values].sort(compareLabels).map((value) => `${key}-${value}`) : []
  })
  return { name, people: subjects.length, recordings: entries.length, entities }
}
