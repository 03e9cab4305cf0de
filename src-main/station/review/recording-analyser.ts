import { Mutex } from 'async-mutex'
import { mostLeftOut } from '@shared/electrodes'
import type { MethodId } from '@shared/methods'
import type { RecordingReview } from '@shared/review'
import { methodById } from '../../methods'
import type { StoredRecording } from '../../registry'
import type { JobInput, JobOutput, JobSet } from '../compute/job-sets'
import type { Entry } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import type { TemplateElectrodes } from './analysis/recording-analysis'

export type Reviewable = StoredRecording<RecordingReview>

export interface TemplateFacts extends TemplateElectrodes {
  method: MethodId
}

type Jobs = JobSet<'review'>
type AnalysisJob = Exclude<keyof Jobs, 'holds' | 'receive' | 'hold' | 'report'>

/** Brings stored recordings to the review thread, and asks it about them. */
export class RecordingAnalyser {
  /** For changes to reviews, so that two quick marks both land. */
  readonly edits = new Mutex()
  /** The checks of the recordings that are being opened, by uid. */
  readonly checks = new Map<string, Promise<unknown>>()
  private readonly questions = new Mutex()

  constructor(private readonly workspace: Workspace) {}

  /** Read from the registry every time: a recording erased at another station must not be shown from memory. */
  stored(uid: string): Promise<Reviewable> {
    return this.workspace.registry.recordings.get<RecordingReview>(uid)
  }

  ask<Job extends AnalysisJob>(job: Job, input: JobInput<Jobs[Job]> & { uid: string }): Promise<JobOutput<Jobs[Job]>> {
    return this.questions.runExclusive(async () => {
      await this.bring(input.uid)
      return this.workspace.compute.run('review', job, input)
    })
  }

  /** Null while the person has no template. */
  async template(personUid: string): Promise<TemplateFacts | null> {
    const stored = await this.workspace.registry.templates.get<Entry>(personUid)
    const setup = stored?.template.template?.setup
    if (!setup) return null
    const { electrodes, method } = setup
    return { electrodes, method, maxLeftOut: methodById(method).conversion ? mostLeftOut(electrodes.length) : null }
  }

  async close(): Promise<void> {
    const { compute } = this.workspace
    await Promise.all([compute.reset('excerpts'), this.questions.runExclusive(() => compute.reset('review'))])
  }

  private async bring(uid: string): Promise<void> {
    const { compute, registry } = this.workspace
    if (await compute.run('review', 'holds', { uid })) return
    const { channels, ...rest } = await registry.recordings.samples(uid)
    for (const [index, channel] of channels.entries()) await compute.run('review', 'receive', { index, channel })
    await compute.run('review', 'hold', { uid, rest })
  }
}

const analysers = new WeakMap<Workspace, RecordingAnalyser>()

export function analyserOf(workspace: Workspace): RecordingAnalyser {
  const analyser = analysers.get(workspace) ?? new RecordingAnalyser(workspace)
  analysers.set(workspace, analyser)
  return analyser
}
