import { type LeftOutElectrode, tooManyLeftOut } from '@shared/quality'
import type { Mark } from '@shared/review'
import { mergeSpans, type Span } from '@shared/span'
import { TRIAL_SECONDS } from '@shared/tasks'
import { channelNames, crop, type Recording, sampleCount } from '../signal/recording'
import { badElectrodes } from './bad-electrodes'
import { dropWorst, gateChecked, type SpoiledWindow } from './gate'
import { type MarkedSpans, markedSpans, samplesIn, shareCovered } from './marks'
import { type WindowChecks, checkWindows, checksWithout } from './window-checks'

/** `reason` says why nothing is left. */
export type GatedRecording = { excluded: Span[]; leftOut: LeftOutElectrode[] } | { reason: string }

/** `tolerated` are the bad windows that had to stay, and `refused` the pieces of which nothing could. */
export interface GateDetails {
  excluded: Span[]
  tolerated: Span[]
  refused: (Span & { reason: string })[]
}

/**
 * Gates a recording of any length in pieces of one trial, as probes are, so that a bad minute does not cost the good
 * ones. A clinician's marks overrule the checks. Up to `maxLeftOut` bad electrodes are left out, and the rest judged without
 * them; with null, as for a method that needs them all, none is looked for.
 */
export function gateByTrial(
  recording: Recording,
  marks: readonly Mark[] = [],
  maxLeftOut: number | null = null,
): GatedRecording {
  const gated = gateInDetail(recording, marks, maxLeftOut)
  return 'reason' in gated ? gated : { excluded: gated.excluded, leftOut: gated.leftOut }
}

/** As `gateByTrial`, with what a review needs to explain the result. */
export function gateInDetail(
  recording: Recording,
  marks: readonly Mark[],
  maxLeftOut: number | null,
): (GateDetails & { leftOut: LeftOutElectrode[] }) | { reason: string } {
  const total = sampleCount(recording)
  const names = channelNames(recording)
  const marked = new Map(names.map((name) => [name, markedSpans(marks, name, total)]))
  const condemned = names.filter((name) => coversAll(marked.get(name)?.bad ?? [], total))
  if (condemned.length > (maxLeftOut ?? 0)) {
    const what = condemned.length < names.length ? condemned.join(', ') : 'All of it'
    return { reason: `${what}: marked bad throughout; undo the mark or record the person again.` }
  }

  const pieces = piecesOf(recording)
  const checkedPieces = pieces.map((piece) => checksWithout(checkWindows(crop(recording, piece)), condemned))
  const bad = maxLeftOut === null ? [] : badElectrodes(checkedPieces, maxLeftOut - condemned.length)
  const leftOut = [...condemned.map((name) => ({ name, cause: 'marked bad' })), ...bad]
  if (leftOut.length > (maxLeftOut ?? 0)) return { reason: tooManyLeftOut(leftOut) }
  const badNames = bad.map(({ name }) => name)
  const kept = checkedPieces.map((checked) => checksWithout(checked, badNames))
  const keptMarks = kept[0].names.flatMap((name) => marked.get(name) ?? [])
  const gated = gatePieces(pieces, kept, keptMarks)
  return 'reason' in gated ? gated : { ...gated, leftOut }
}

function piecesOf(recording: Recording): Span[] {
  const total = sampleCount(recording)
  const length = Math.round(TRIAL_SECONDS * recording.rateHz)
  const count = Math.max(1, Math.floor(total / length))
  return Array.from({ length: count }, (_, index) => ({
    start: index * length,
    end: index === count - 1 ? total : (index + 1) * length,
  }))
}

function gatePieces(
  pieces: readonly Span[],
  checkedPieces: readonly WindowChecks[],
  marked: readonly MarkedSpans[],
): GateDetails | { reason: string } {
  const total = pieces[pieces.length - 1].end
  const refused: Span[] = []
  const tolerated: SpoiledWindow[] = []
  const refusedPieces: GateDetails['refused'] = []
  pieces.forEach((piece, index) => {
    const inWhole = ({ start, end }: Span): Span => ({ start: piece.start + start, end: piece.start + end })
    const verdict = gateChecked(checkedPieces[index], {
      trusted: (channel, window) => shareCovered(inWhole(window), marked[channel].good) >= 0.5,
    })
    if (verdict.usable) tolerated.push(...verdict.tolerated.map((window) => ({ ...window, ...inWhole(window) })))
    else refusedPieces.push({ ...piece, reason: verdict.reason })
    refused.push(...(verdict.usable ? verdict.excluded.map(inWhole) : [piece]))
  })
  if (refusedPieces.length === pieces.length) return { reason: refusedPieces[0].reason }
  // What one piece had to keep, the clean pieces can often do without.
  const { dropped, tolerated: staying } = dropWorst(tolerated, total, samplesIn(refused))
  const excluded = mergeSpans([...refused, ...dropped, ...marked.flatMap(({ bad }) => bad)])
  return coversAll(excluded, total)
    ? { reason: 'The marks leave no clean signal; undo one or record again.' }
    : { excluded, tolerated: staying, refused: refusedPieces }
}

function coversAll(spans: readonly Span[], total: number): boolean {
  return shareCovered({ start: 0, end: total }, spans) === 1
}
