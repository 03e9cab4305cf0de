import { mostLeftOut } from '@shared/electrodes'
import type { MethodId } from '@shared/methods'
import type { RecordingReview } from '@shared/review'
import { methodById } from '../../methods'
import type { StoredRecording } from '../../registry'
import type { JobInput, JobOutput, JobSet } from '../compute/job-sets'
import type { Entry } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import { Turns } from '../turns'
import type { TemplateElectrodes } from './analysis/study'

export type Reviewable = StoredRecording<RecordingReview>

export interface TemplateFacts extends TemplateElectrodes {
  method: MethodId
}

type Jobs = JobSet<'review'>
type StudyJob = Exclude<keyof Jobs, 'holds' | 'receive' | 'hold' | 'report'>

/** Brings stored recordings to the review thread, and asks it about them. */
export class ReadingRoom {
  /** For changes to reviews, so that two quick marks both land. */
  readonly edits = new Turns()
  private readonly questions = new Turns()

  constructor(private readonly workspace: Workspace) {}

  /** Read from the registry every time: a recording erased at another desk must not be shown from memory. */
  stored(uid: string): Promise<Reviewable> {
    return this.workspace.registry.recordings.get<RecordingReview>(uid)
  }

  ask<Job extends StudyJob>(job: Job, input: JobInput<Jobs[Job]> & { uid: string }): Promise<JobOutput<Jobs[Job]>> {
    return this.questions.take(async () => {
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
    return { electrodes, method, spare: methodById(method).conversion ? mostLeftOut(electrodes.length) : null }
  }

  close(): Promise<void> {
    return this.questions.take(() => this.workspace.compute.reset('review'))
  }

  private async bring(uid: string): Promise<void> {
    const { compute, registry } = this.workspace
    if (await compute.run('review', 'holds', { uid })) return
    const { channels, ...rest } = await registry.recordings.samples(uid)
    for (const [index, channel] of channels.entries()) await compute.run('review', 'receive', { index, channel })
    await compute.run('review', 'hold', { uid, rest })
  }
}

const rooms = new WeakMap<Workspace, ReadingRoom>()

export function readingRoomOf(workspace: Workspace): ReadingRoom {
  const room = rooms.get(workspace) ?? new ReadingRoom(workspace)
  rooms.set(workspace, room)
  return room
}
