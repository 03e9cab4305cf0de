import { electrodesIn, indexOfElectrode } from '@shared/electrodes'
import { METHOD_FACTS, type MethodId } from '@shared/methods'
import { Problem } from '@shared/problem'
import { type LeftOutElectrode, leftOutText } from '@shared/quality'
import { frontToBack } from '@shared/scalp'
import type { Source } from '@shared/source'
import { TASK_TITLES, type TaskId } from '@shared/tasks'
import {
  type MadeEnrollment,
  type TimedTrial,
  describeForEnrollment,
  hasEnoughElectrodes,
  makeEnrollment,
} from '../../matching'
import { methodById } from '../../methods'
import type { Method, Setup } from '../../methods/method'
import { type Recording, channelNames, durationSeconds, missingFrom } from '../../signal/recording'
import type { EntryFacts } from '../galleries/entry'
import type { ReviewEffect } from '../review/effect'

export interface TemplateRecording extends ReviewEffect {
  recording: Recording
  task: TaskId
  visit: string
  source: Source
  recordedAt: string
  startedAt?: string | null
  /** Electrodes that the operator went on without. */
  leftOut?: string[]
  /** Not stored yet: its faults refuse the enrollment, where those of a stored recording only leave it out. */
  fresh: boolean
}

export interface BuildRequest {
  method: MethodId
  /** Oldest first. */
  templateRecordings: TemplateRecording[]
  /** A template to add them to. */
  earlier?: EarlierTemplate
  key: Uint8Array
}

export interface EarlierTemplate extends MadeEnrollment {
  template: NonNullable<EntryFacts['template']>
  departures: string[]
}

/** What choosing the electrodes needs to know of a recording. */
type Outline = Pick<TemplateRecording, 'task' | 'badChannels'> & { electrodes: string[]; rateHz: number }

export interface BuiltTemplate extends MadeEnrollment {
  template: NonNullable<EntryFacts['template']>
  /** Of the fresh recordings. */
  secondsKept: number
  secondsRefused: number
  electrodesLeftOut: string[]
  notices: string[]
}

/** Makes a person's template from their recordings, less what the quality gate and a clinician ruled out. */
export function buildTemplate({ method: id, templateRecordings, earlier, key }: BuildRequest): BuiltTemplate {
  const method = methodById(id)
  const fitting = templateRecordings.filter(({ task }) => METHOD_FACTS[id].tasks.includes(task))
  const fresh = templateRecordings.filter((templateRecording) => templateRecording.fresh)
  const { setup, departures } = earlier
    ? { setup: earlier.template.setup, departures: earlier.departures }
    : setUpFor(id, templateRecordings.map(outlineOf))

  const used: {
    templateRecording: TemplateRecording
    trial: TimedTrial
    keptSeconds: number
    leftOut: LeftOutElectrode[]
  }[] = []
  const refusals: string[] = []
  for (const templateRecording of fitting.filter((each) => each.fresh || hasSoundElectrodes(each, setup))) {
    const description = describeForEnrollment(method, setup, templateRecording)
    if (description.usable) used.push({ templateRecording, ...description })
    else if (templateRecording.fresh) refusals.push(description.reason)
  }
  const usedFresh = used.filter(({ templateRecording }) => templateRecording.fresh)
  if (refusals.length > 0 && usedFresh.length === 0) throw new Problem('too-little-signal', refusals[0])

  const trials = used.map(({ trial }) => trial)
  const secondsKept = usedFresh.reduce((sum, { keptSeconds }) => sum + keptSeconds, 0)
  const unfit = fresh
    .filter((templateRecording) => !fitting.includes(templateRecording))
    .map(({ task }) => TASK_TITLES[task])
  const leftOut = usedFresh.flatMap((each) => each.leftOut)
  const made = makeEnrollment(method, setup, trials, key, earlier)
  return {
    ...made,
    template: {
      setup,
      isPairingCurrent: true,
      leftOut: made.enrollment.leftOut,
      tasks: [...new Set([...(earlier?.template.tasks ?? []), ...trials.map(({ task }) => task)])],
      newestVisitAt: used.reduce(
        (newest, { templateRecording: { recordedAt } }) => (recordedAt > newest ? recordedAt : newest),
        earlier?.template.newestVisitAt ?? '',
      ),
    },
    secondsKept,
    secondsRefused: fresh.reduce((sum, { recording }) => sum + durationSeconds(recording), -secondsKept),
    electrodesLeftOut: electrodesIn(
      setup.electrodes,
      leftOut.map(({ name }) => name),
    ),
    notices: [
      ...departures,
      ...(leftOut.length > 0 ? [`Enrollment went on without ${leftOutText(leftOut)}.`] : []),
      ...refusals.map((reason) => `A recording was left out of the template. ${reason}`),
      ...[...new Set(unfit)].map((task) => `${task} is stored, but ${METHOD_FACTS[id].title} does not use it.`),
    ],
  }
}

export function outlineOf({ task, badChannels, recording }: TemplateRecording): Outline {
  return { task, badChannels, electrodes: channelNames(recording), rateHz: recording.rateHz }
}

export function setUpFor(method: MethodId, recordings: readonly Outline[]): ReturnType<Method['setUp']> {
  const fitting = recordings.filter(({ task }) => METHOD_FACTS[method].tasks.includes(task))
  if (fitting.length === 0) throw recordings.length > 0 ? missingTask(method) : nothingLeft()
  return methodById(method).setUp(usableElectrodes(fitting), fitting[0].rateHz)
}

/** Those of the oldest recording, less any that a clinician marked bad in most recordings. */
function usableElectrodes(templateRecordings: readonly Outline[]): string[] {
  const sound = templateRecordings[0].electrodes.filter((name) => {
    const marked = templateRecordings.filter(({ badChannels }) => indexOfElectrode(badChannels, name) >= 0)
    return marked.length <= templateRecordings.length / 2
  })
  if (sound.length === 0) throw nothingLeft()
  // In one order whatever the wiring, so that people with the same electrodes are comparable.
  return sound.sort(frontToBack)
}

function hasSoundElectrodes({ recording, badChannels }: TemplateRecording, setup: Setup): boolean {
  return hasEnoughElectrodes(methodById(setup.method), setup, missingFrom(badChannels, channelNames(recording)))
}

export function missingTask(method: MethodId): Problem {
  const { title, tasks } = METHOD_FACTS[method]
  const names = tasks.filter((task) => task !== 'unspecified').join(', ')
  return new Problem(
    'missing-task',
    `${title} needs a recording of one of its tasks (${names}); record one, or choose another method.`,
  )
}

function nothingLeft(): Problem {
  return new Problem('too-little-signal', 'No usable recording is left after review; record a new visit.')
}
