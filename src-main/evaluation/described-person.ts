import { createHash } from 'node:crypto'
import { isProblem } from '@shared/problem'
import { TRIAL_SECONDS } from '@shared/tasks'
import {
  type CohortRows,
  describeForEnrollment,
  describeProbe,
  type Description,
  type Enrollment,
  makeEnrollment,
} from '../matching'
import type { Method, Setup } from '../methods/method'
import { crop, type Recording, sampleCount, windowsIn } from '../signal/recording'
import type { Participant, SourceRecording } from './participants'

export interface Probe {
  first: Description
  /** The pieces that follow it in the same visit, which serve as further trials. */
  further: Description[]
}

/** What the station's code makes of one person's signal, before anything is fitted. */
export interface DescribedPerson {
  label: string
  enrolled: { enrollment: Enrollment; rows: CohortRows } | { reason: string }
  probes: Probe[]
  /** When each recording began, where it says so. */
  startedAt: { enroll: (string | null)[]; probe: (string | null)[] }
}

export async function describePerson(method: Method, setup: Setup, person: Participant): Promise<DescribedPerson> {
  const descriptions: Description[] = []
  const startedAt: DescribedPerson['startedAt'] = { enroll: [], probe: [] }
  for (const source of person.enroll) {
    const { recording, startedAt: time } = await source.read()
    startedAt.enroll.push(time)
    descriptions.push(orRefusal(() => describeForEnrollment(method, setup, { ...source, recording })))
  }
  const pieces: { visit: string; description: Description }[] = []
  for (const source of person.probe) {
    const { recording, startedAt: time } = await source.read()
    startedAt.probe.push(time)
    pieces.push(...describePieces(method, setup, source, recording))
  }
  return {
    label: person.label,
    startedAt,
    enrolled: enroll(method, setup, descriptions, person.label),
    probes: pieces.map(({ visit, description }, index) => ({
      first: description,
      further: pieces.slice(index + 1).flatMap((next) => (next.visit === visit ? [next.description] : [])),
    })),
  }
}

function enroll(method: Method, setup: Setup, descriptions: Description[], label: string): DescribedPerson['enrolled'] {
  const trials = descriptions.flatMap((description) => (description.usable ? [description.trial] : []))
  if (trials.length === 0 && !descriptions[0].usable) return { reason: descriptions[0].reason }
  try {
    // A key from the label makes keyed methods repeatable.
    return makeEnrollment(method, setup, trials, createHash('sha256').update(label).digest())
  } catch (error) {
    if (isProblem(error, 'too-little-signal', 'missing-task')) return { reason: error.message }
    throw error
  }
}

function describePieces(
  method: Method,
  setup: Setup,
  { task, visit, leftOut }: SourceRecording,
  recording: Recording,
): { visit: string; description: Description }[] {
  const spans = windowsIn({ start: 0, end: sampleCount(recording) }, Math.round(TRIAL_SECONDS * recording.rateHz))
  return spans.map((span) => ({
    visit,
    description: orRefusal(() =>
      describeProbe(method, setup, { task, visit, leftOut, recording: crop(recording, span) }),
    ),
  }))
}

/** One recording that lacks too many electrodes is a refusal to count, not the end of the evaluation. */
function orRefusal(describe: () => Description): Description {
  try {
    return describe()
  } catch (error) {
    if (!isProblem(error, 'missing-electrode', 'too-little-signal')) throw error
    return { usable: false, reason: error.message, keptSeconds: 0, refusedSeconds: 0 }
  }
}
