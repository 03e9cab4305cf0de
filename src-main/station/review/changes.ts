import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { indexOfElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import type { Annotation, Mark, Note, RecordingReview, Reviewed, ReviewState, Signed } from '@shared/review'
import type { Span } from '@shared/span'
import type { Transaction } from '../../registry'
import { afterCommit } from '../after-commit'
import { rebuildTemplate } from '../enroll/rebuild'
import type { Workspace } from '../session/workspace'
import { reviewedOf } from './open'
import { analyserOf, type Reviewable } from './recording-analyser'

export interface Change {
  /** For the audit log, which must hold no note and no name. */
  what: string
  apply(stored: Reviewable, signed: Signed): Partial<RecordingReview>
}

export function addMark({ verdict, span, channel }: Mark): Change {
  return {
    what: `marked ${span ? 'a span' : channel ? 'an electrode' : 'the recording'} ${verdict}`,
    apply: (stored, signed) => ({
      marks: [...stored.review.marks, { verdict, span, channel: checkedChannel(stored, span, channel), ...signed }],
    }),
  }
}

/** Refuses a place outside the recording, and answers with the recording's own spelling of the electrode. */
function checkedChannel(
  { electrodes, seconds, rateHz }: Reviewable,
  span: Span | null,
  channel: string | null,
): string | null {
  if (span && span.end > Math.round(seconds * rateHz)) {
    throw new Problem('bad-input', 'That span reaches past the end of the recording; choose one inside it.')
  }
  const name = channel === null ? null : electrodes[indexOfElectrode(electrodes, channel)]
  if (name !== undefined) return name
  throw new Problem('missing-electrode', `The recording has no ${channel}; choose one of its own electrodes.`)
}

export function addAnnotation({ label, span, channel }: Annotation): Change {
  return {
    what: 'added an annotation',
    apply(stored, signed) {
      const annotation = { label, span, channel: checkedChannel(stored, span, channel), ...signed }
      return { annotations: [...(stored.review.annotations ?? []), annotation] }
    },
  }
}

export function removeAnnotation(id: string): Change {
  return {
    what: 'removed an annotation',
    apply({ review: { annotations = [] } }) {
      const rest = annotations.filter((annotation) => annotation.id !== id)
      if (rest.length < annotations.length) return { annotations: rest }
      throw new Problem('bad-input', 'That annotation has been removed already; open the recording again.')
    },
  }
}

export function removeMark(id: string): Change {
  return {
    what: 'undid a mark',
    apply({ review }) {
      const marks = review.marks.filter((mark) => mark.id !== id)
      if (marks.length < review.marks.length) return { marks }
      throw new Problem('bad-input', 'That mark has been undone already; open the recording again.')
    },
  }
}

function withNote({ review }: Reviewable, note: Note): Partial<RecordingReview> {
  return { notes: [...review.notes, note] }
}

export function addNote(text: string): Change {
  return { what: 'wrote a note', apply: (stored, signed) => withNote(stored, { text, kind: 'note', ...signed }) }
}

export function setState(state: Exclude<ReviewState, 'retake'>): Change {
  return { what: state === 'approved' ? 'approved' : 'reopened', apply: () => ({ state }) }
}

export function orderRetake(reason: string): Change {
  return {
    what: 'ordered a retake',
    apply(stored, signed) {
      if (stored.purpose === 'enrollment') {
        return { state: 'retake', ...withNote(stored, { text: reason, kind: 'retake', ...signed }) }
      }
      throw new Problem('bad-input', 'A verification cannot be retaken; ask the operator to verify the person again.')
    },
  }
}

/** Stores a change, its audit entry and, where it alters what is used, the person's new template: all or none. */
export function changeReview(workspace: Workspace, uid: string, change: Change): Promise<Reviewed> {
  const analyser = analyserOf(workspace)
  return analyser.edits.runExclusive(async () => {
    // Nothing is signed on a recording that its checks may yet find damaged.
    await analyser.checks.get(uid)
    const stored = await analyser.stored(uid)
    const { account, registry } = workspace
    const at = new Date().toISOString()
    const changed = change.apply(stored, { id: randomUUID(), author: account.name, at })
    // A retake stays ordered until something is recorded after `at`, so a later note must not move that time.
    const review = { ...stored.review, ...changed, ...(changed.state && { by: account.uid, at }) }
    const event = workspace.event('review', stored.personUid, { change: change.what, recording: uid })
    const alongside = async (tx: Transaction): Promise<void> => {
      const current = await tx.recordings.get<RecordingReview>(uid)
      if (!isDeepStrictEqual(stored.review, current.review)) {
        throw new Problem('busy', 'Another station has just changed this review; open the recording again.')
      }
      await tx.audit.append(event)
    }
    const altersTemplate = changed.marks || [stored.review.state, review.state].includes('retake')
    if (stored.purpose === 'enrollment' && altersTemplate) {
      await rebuildTemplate(workspace, stored.personUid, { reviews: new Map([[uid, review]]), alongside })
    } else {
      await registry.transaction(async (tx) => {
        await alongside(tx)
        await tx.recordings.setReview(uid, review)
      })
      workspace.emit('people.changed', null)
    }
    return afterCommit(
      reviewedOf(workspace, { ...stored, review }),
      () =>
        'The change is saved, but the connection to the database was lost just afterwards; open the recording again once it is back.',
    )
  })
}
