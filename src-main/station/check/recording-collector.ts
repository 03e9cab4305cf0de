import type { Sample } from '@shared/identity-check'
import { METHOD_FACTS } from '@shared/methods'
import { isProblem } from '@shared/problem'
import { TRIAL_SECONDS } from '@shared/tasks'
import { type Signal, type TimedTrial, describeForEnrollment, makeEnrollment, shareCohort } from '../../matching'
import { fusion } from '../../methods/fusion'
import type { DescribedTrial, Setup } from '../../methods/method'
import { channelNames, durationSeconds } from '../../signal/recording'
import { type CopyDigest, copyDigestOf } from './copy-digest'
import { nameOf } from './finding'

const SAMPLE_SECONDS = 3 * TRIAL_SECONDS

/** As many as a gallery's cohort: more would slow the fit and teach it little. */
const MOST_FITTED = 48
const MOST_FITTED_OF_ONE = 2

/** Every sample is compared with every other, so time and memory grow with the square of their number. */
export const MOST_SAMPLES = 3000

export interface LabelledSignal extends Signal {
  label: string
}

export interface DescribedSample extends Sample {
  template: Float32Array
  /** Kept only for the samples that the model is fitted on. */
  rows: DescribedTrial[] | null
  digests: CopyDigest[]
}

/** Samples that can be compared with each other. */
export interface Group {
  setup: Setup
  simulated: boolean
  samples: DescribedSample[]
}

/** Takes in recordings one person at a time, and keeps only what comparing them needs. */
export class RecordingCollector {
  readonly groups: Group[] = []
  /** The labels of what was too short or too poor to compare. */
  readonly unusable: string[] = []

  get size(): number {
    return this.groups.reduce((sum, { samples }) => sum + samples.length, 0)
  }

  /** The recordings of one visit, in order. */
  add(person: string, signals: readonly LabelledSignal[], simulated: boolean): void {
    for (const part of inSamples(signals)) {
      const label = part.length > 1 ? `${part[0].label} and the next ${part.length - 1}` : part[0].label
      try {
        this.addSample({ person, label, visit: part[0].visit || null }, part, simulated)
      } catch (error) {
        if (!isProblem(error)) throw error
        this.unusable.push(nameOf({ person, label }))
      }
    }
  }

  private addSample(sample: Sample, signals: readonly LabelledSignal[], simulated: boolean): void {
    const [{ recording }] = signals
    const { setup: own } = fusion.setUp(channelNames(recording), recording.rateHz)
    const known = this.groups.find((each) => each.simulated === simulated && shareCohort(fusion, each.setup, own))
    const group = known ?? { setup: own, simulated, samples: [] }
    const trials = signals.flatMap((signal): TimedTrial[] => {
      // The task does not matter here, so pictures are compared too.
      const description = describeForEnrollment(fusion, group.setup, { ...signal, task: METHOD_FACTS.fusion.tasks[0] })
      return description.usable ? [description.trial] : []
    })
    const { enrollment, rows } = makeEnrollment(fusion, group.setup, trials, new Uint8Array())
    const fitted = group.samples.filter((each) => each.rows)
    const isFitted =
      fitted.length < MOST_FITTED && fitted.filter(({ person }) => person === sample.person).length < MOST_FITTED_OF_ONE
    group.samples.push({
      ...sample,
      template: enrollment.template as Float32Array,
      rows: isFitted ? rows : null,
      digests: signals.map((signal) => copyDigestOf(signal.label, signal.recording, group.setup.electrodes)),
    })
    if (!known) this.groups.push(group)
  }
}

/** Short recordings go together until they make a sample; a short rest joins the sample before it. */
function inSamples(signals: readonly LabelledSignal[]): LabelledSignal[][] {
  const samples: LabelledSignal[][] = []
  let open: LabelledSignal[] = []
  const secondsOf = (part: readonly LabelledSignal[]): number =>
    part.reduce((sum, { recording }) => sum + durationSeconds(recording), 0)
  for (const signal of signals) {
    open.push(signal)
    if (Math.round(secondsOf(open)) < SAMPLE_SECONDS) continue
    samples.push(open)
    open = []
  }
  if (samples.length > 0 && secondsOf(open) < SAMPLE_SECONDS / 2) samples[samples.length - 1].push(...open)
  else if (open.length > 0) samples.push(open)
  return samples
}
