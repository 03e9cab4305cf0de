import { Check, Lock, RectangleEllipsis, RotateCcw, UserX, X } from 'lucide-static'
import type { Decision } from '@shared/decision'
import type { Tone } from '../design/tones'
import { nameOf } from '../people/person'

export interface Headline {
  title: string
  text: string
  tone: Tone
  icon: string
}

export function headlineOf({ kind, outcome, id, name, reason, cause }: Decision): Headline {
  const who = nameOf({ id: id ?? '', name })
  if (outcome === 'retake') return { title: 'Retake needed', text: reason ?? '', tone: 'fair', icon: RotateCcw }
  if (outcome === 'locked') return { title: 'Locked', text: reason ?? '', tone: 'fair', icon: Lock }
  if (outcome === 'accept')
    return {
      title: kind === 'verify' ? 'Accepted' : 'Identified',
      text: `The signal matches ${who}.`,
      tone: 'good',
      icon: Check,
    }
  if (cause === 'pin-needed')
    return { title: 'PIN needed', text: reason ?? '', tone: 'neutral', icon: RectangleEllipsis }
  if (kind === 'identify' && cause === 'pin-or-signal')
    return { title: 'Not identified', text: reason ?? '', tone: 'fair', icon: UserX }
  if (kind === 'verify' || reason)
    return { title: 'Rejected', text: reason ?? `The signal does not match ${who}.`, tone: 'bad', icon: X }
  return { title: 'Nobody enrolled', text: 'The signal matches no enrolled person.', tone: 'bad', icon: UserX }
}

/** How many trials decided, and against which threshold. */
export function stageWords({ trials, score, thresholds }: Decision): string {
  if (trials !== null && trials > 1) return `The first trial left doubt, so ${trials} trials were scored together.`
  const inDoubt = score !== null && thresholds !== null && score >= thresholds.reject && score < thresholds.accept
  return inDoubt
    ? 'One trial left doubt and no other could be had, so the single-trial threshold was used.'
    : 'One trial was enough.'
}

export interface Zone {
  words: string
  tone: Tone
  /** The threshold at which it begins; the lowest zone has none. */
  from: number | null
}

/** The stretches of the score axis that applied to this decision, from low to high. */
export function zonesOf(
  stage: 1 | 2,
  score: number,
  { accept, reject, deciding }: NonNullable<Decision['thresholds']>,
): Zone[] {
  const rejected: Zone = { words: 'Reject', tone: 'bad', from: null }
  if (stage === 2 || (score >= reject && score < accept) || reject >= accept)
    return [rejected, { words: 'Accept', tone: 'good', from: deciding }]
  return [
    rejected,
    { words: 'Another trial', tone: 'fair', from: reject },
    { words: 'Accept', tone: 'good', from: accept },
  ]
}
