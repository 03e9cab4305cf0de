import type { RecordingReview } from '@shared/review'
import { annotationText, isInstant } from '@shared/review-wording'
import { PICTURE_MARKER } from '@shared/tasks'
import type { Marker, Recording } from '../../signal/recording'
import { MARKER_SEPARATOR } from '../table/rows'
import { SIMULATED_MARKER } from './exported'

/** Labels that a reader acts on: as a break, the end of the signal, a picture, a task or a missing value. */
const RESERVED = new RegExp(
  `^(((BAD|EDGE) )?boundary|BAD padding|task .*|n/a|${PICTURE_MARKER}|${SIMULATED_MARKER})$`,
  'i',
)

/** A recording with a clinician's annotations among its markers. */
export function withAnnotations(
  recording: Recording,
  { annotations = [] }: Pick<RecordingReview, 'annotations'>,
): Recording {
  const added = annotations.map((annotation): Marker => {
    const { span } = annotation
    const text = annotationText(annotation).replaceAll(MARKER_SEPARATOR.trim(), '/')
    const label = RESERVED.test(text) ? `${text} (annotation)` : text
    return { atSample: span.start, label, ...(!isInstant(span) && { samples: span.end - span.start }) }
  })
  return { ...recording, markers: [...recording.markers, ...added].sort((a, b) => a.atSample - b.atSample) }
}

/** For a format without durations: a marker that lasts gets a second one, on its last sample. */
export function withEndMarkers(markers: readonly Marker[]): Marker[] {
  return markers.flatMap(({ atSample, label, samples }) => [
    { atSample, label },
    ...(samples ? [{ atSample: atSample + samples - 1, label: `end of ${label}` }] : []),
  ])
}
