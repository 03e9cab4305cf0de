import type { MethodId } from './methods'

/** Stands before the rates on the screen, in the report and on the command line. */
export const ERROR_TERMS =
  'An attempt is genuine when the person is who they claim to be; anyone else is an impostor. A false accept lets an ' +
  'impostor in, and a false reject refuses a genuine attempt. The standard names of the two rates are FMR and FNMR.'

/** Every rate that an evaluation reports, in the order in which to show them. */
export const MEASURES = {
  eer: {
    title: 'Equal error rate',
    meaning:
      'The rate at which false accepts and false rejects are equal, with one trial and one threshold for everyone.',
  },
  fmr: {
    title: 'False accept rate, one trial',
    meaning: 'Impostors accepted on one trial, at the threshold set at enrollment.',
  },
  fnmr: {
    title: 'False reject rate, one trial',
    meaning: 'Genuine attempts rejected on one trial, at the same threshold.',
  },
  twoStageFmr: {
    title: 'False accept rate, whole decision',
    meaning: 'Impostors accepted, with further trials while the result is unclear.',
  },
  twoStageFnmr: {
    title: 'False reject rate, whole decision',
    meaning: 'Genuine attempts rejected, with further trials while the result is unclear.',
  },
  rank1: { title: 'Rank-1 identification', meaning: 'Trials in which the right person scored highest.' },
  fpir: {
    title: 'False positive identification',
    meaning: 'People who are not enrolled, but were identified as someone who is.',
  },
  fnir: {
    title: 'False negative identification',
    meaning: 'Enrolled people who were not identified, or were identified as someone else.',
  },
  failureToAcquire: {
    title: 'Failure to acquire',
    meaning: 'Trials refused for poor signal, and left out of the rates above.',
  },
  failureToEnroll: { title: 'Failure to enroll', meaning: 'People with too little usable signal for a template.' },
} as const

export type MeasureId = keyof typeof MEASURES
export const MEASURE_IDS = Object.keys(MEASURES) as MeasureId[]

/** How far apart enrollment and probe were recorded. `mixed` is different days for some people only. */
export type TimeApart = 'one-visit' | 'different-days' | 'mixed'

export const TIME_APART: Record<TimeApart, { title: string; caveat: string }> = {
  'one-visit': {
    title: 'One visit',
    caveat:
      'Enrollment and probes come from one visit, so these rates are optimistic: expect more errors on another day.',
  },
  'different-days': { title: 'Different days', caveat: 'Enrollment and probes come from different days.' },
  mixed: {
    title: 'One visit for some, different days for others',
    caveat: 'Only some people were probed on another day, so these rates are optimistic for the rest.',
  },
}

/** A 95 % interval, from resampling people. */
export interface Interval {
  low: number
  high: number
}

export interface DetPoint {
  threshold: number
  fmr: number
  fnmr: number
}

/** Bin i runs from `edges[i]` to `edges[i + 1]`. Each kind's shares add up to 1. */
export interface ScoreHistogram {
  edges: number[]
  genuine: number[]
  impostor: number[]
}

/** Claims by an impostor who was recorded just before or after the person claimed, over the whole procedure. */
export interface Neighbours {
  /** What tells who came after whom. */
  order: 'time' | 'label'
  claims: number
  /** Null where there was no such claim. */
  fmr: number | null
  othersFmr: number | null
  breaksPromise: boolean
}

/** The result of the open-set protocol. Rates are fractions. */
export interface Evaluation extends Record<MeasureId, number> {
  /** The dataset's name, or what else was evaluated. */
  title: string
  method: MethodId
  electrodes: string[]
  /** Those that were bad or absent in any enrollment or probe, the commonest first. */
  electrodesLeftOut: string[]
  timeApart: TimeApart
  mostTrials: number
  refusals: {
    /** So many people or probes were refused that the rates mean nothing. */
    tooMany: boolean
    /** The commonest few. */
    causes: { reason: string; people: number; probes: number }[]
  }
  neighbours: Neighbours
  requestedFmr: number
  /** The lowest rate that every fold could promise, at or above the requested one. Null if any was provisional. */
  promisedFmr: number | null
  intervals: Record<MeasureId, Interval>
  /** Of signal, for one whole decision. */
  meanSeconds: { genuine: number; impostor: number }
  counts: {
    people: number
    refusedPeople: number
    probes: number
    refusedProbes: number
    genuineComparisons: number
    impostorComparisons: number
    /** Claims that ended in a retake after a usable first trial. They are left out of the whole procedure's rates. */
    twoStageRetakes: number
  }
  /** The single-trial threshold of each fold. */
  thresholds: number[]
  /** By rising threshold. */
  det: DetPoint[]
  histogram: ScoreHistogram
  /** Whatever limits these figures, in plain sentences. */
  notices: string[]
}

export interface EvaluationProgress {
  fraction: number
  step: string
}

/** Like `2.5 %`, with a second decimal below 1 %. */
export function percentText(share: number): string {
  return `${(100 * share).toFixed(share > 0 && share < 0.01 ? 2 : 1)} %`
}

export function intervalText({ low, high }: Interval): string {
  return `${percentText(low).replace(' %', '')} to ${percentText(high)}`
}

/** What must stand beside every rate. */
export function refusalsText({ counts }: Evaluation): string {
  return `${counts.refusedProbes} of ${counts.probes} probes and ${counts.refusedPeople} of ${counts.people} people refused`
}

/** Like `1 enrollment, 40 probes`, without a count of none. */
export function countsText(enrollments: number, probes: number): string {
  const counted = (count: number, noun: string): string[] =>
    count > 0 ? [`${count} ${noun}${count > 1 ? 's' : ''}`] : []
  return [...counted(enrollments, 'enrollment'), ...counted(probes, 'probe')].join(', ')
}

export const MEANINGLESS_RATES =
  'So much signal was refused that the rates are not meaningful. Fix the cause, or choose other electrodes, and measure again.'

export function causeLines({ refusals }: Evaluation): string[] {
  return refusals.causes.map(({ reason, people, probes }) => `${countsText(people, probes)}: ${reason}`)
}

export function neighboursText({ neighbours, promisedFmr, requestedFmr }: Evaluation): string {
  const { order, claims, fmr, othersFmr, breaksPromise } = neighbours
  if (fmr === null)
    return 'No impostor was recorded just before or after someone enrolled, so that risk was not measured.'
  const who = order === 'time' ? 'recorded just before or after' : 'whose label is next to that of'
  const others = othersFmr === null ? '' : `, against ${percentText(othersFmr)} for other impostors`
  const warning =
    ` That is above the promised ${percentText(promisedFmr ?? requestedFmr)}. The score may partly reflect the state of the` +
    ' cap that day: refit it for each person, and enroll people on more than one day.'
  return `Impostors ${who} the person claimed were accepted in ${percentText(fmr)} of ${claims} claims${others}.${breaksPromise ? warning : ''}`
}

export function secondsText({ meanSeconds: { genuine, impostor }, mostTrials, counts }: Evaluation): string {
  const retakes = ` ${counts.twoStageRetakes} of the claims ended in a retake after a usable first trial.`
  return (
    `With up to ${mostTrials} ${mostTrials > 1 ? 'trials' : 'trial'}, a decision takes ${genuine.toFixed(1)} s of signal on average ` +
    `for a genuine attempt, and ${impostor.toFixed(1)} s for an impostor.${counts.twoStageRetakes > 0 ? retakes : ''}`
  )
}
