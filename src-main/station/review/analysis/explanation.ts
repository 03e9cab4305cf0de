import { harmlessBecause } from '@shared/artifact-outcomes'
import type { Artifact, ArtifactPart, Explanation, Mark, Outcome, UnusedElectrode } from '@shared/review'
import { mergeSpans, type Span } from '@shared/span'
import { overlapping, partsInside, partsOutside } from '@shared/span-sets'
import { isDead } from '../../../quality/checks'
import { SHORTEST_FRAGMENT_SECONDS } from '../../../quality/gate'
import type { GateDetails } from '../../../quality/gate-by-trial'
import { type MarkedSpans, markedSpans, shareCovered } from '../../../quality/marks'
import { stretchesOf } from '../../../quality/windows'
import { channelNames, continuousSpans, type Recording, sampleCount } from '../../../signal/recording'

/** What the gate decided, and on what. */
export interface Gating extends GateDetails {
  marks: readonly Mark[]
  unused: UnusedElectrode[]
}

type MarksByChannel = ReadonlyMap<string, MarkedSpans>

/** Says what became of each artifact, and why anything else was left out. It decides nothing itself. */
export function explain(recording: Recording, artifacts: readonly Artifact[], gating: Gating): Explanation {
  const marked: MarksByChannel = new Map(
    channelNames(recording)
      .filter((name) => !gating.unused.some((electrode) => electrode.name === name))
      .map((name) => [name, markedSpans(gating.marks, name, sampleCount(recording))]),
  )
  const windows = stretchesOf(recording).flatMap((stretch) => stretch.windows)
  const merged = { ...gating, tolerated: mergeSpans(gating.tolerated) }
  const explained = artifacts.map((artifact) => ({ ...artifact, parts: partsOf(artifact, windows, marked, merged) }))
  const accountedFor = explained
    .filter((artifact) => harmlessBecause(artifact) === null)
    .flatMap(({ parts }) => parts.filter(({ outcome }) => outcome === 'left-out'))
  return {
    artifacts: explained,
    otherExclusions: otherExclusions(recording, mergeSpans(accountedFor), marked, gating),
    unusedElectrodes: gating.unused,
  }
}

function partsOf(artifact: Artifact, windows: readonly Span[], marked: MarksByChannel, gating: Gating): ArtifactPart[] {
  const used = artifact.channels.filter((name) => marked.has(name))
  const unused = artifact.channels.filter((name) => !marked.has(name))
  const parts: ArtifactPart[] = []
  const latest = new Map<string, ArtifactPart>()
  function add({ start, end }: Span, channels: string[], outcome: Outcome): void {
    if (channels.length === 0 && artifact.channels.length > 0) return
    const key = JSON.stringify([outcome, channels])
    const earlier = latest.get(key)
    if (earlier?.end === start) return void (earlier.end = end)
    const part = { start, end, channels, outcome }
    latest.set(key, part)
    parts.push(part)
  }

  for (const span of partsInside(artifact, gating.excluded)) add(span, used, 'left-out')
  const harmless = harmlessBecause(artifact)
  for (const kept of partsOutside(artifact, gating.excluded)) {
    if (harmless) add(kept, used, harmless)
    for (const window of harmless ? [] : overlapping(windows, kept)) {
      const [span] = partsInside(kept, [window])
      const overruled = used.filter(
        (name) => !isDead(artifact) && shareCovered(window, marked.get(name)?.good ?? []) >= 0.5,
      )
      const summary = used.filter((name) => !overruled.includes(name))
      add(span, overruled, 'marked-good')
      add(span, summary, overlapping(gating.tolerated, span).length > 0 ? 'needed' : 'under-limit')
    }
  }
  if (unused.length > 0) add(artifact, unused, 'electrode-unused')
  return parts
}

function otherExclusions(
  recording: Recording,
  accountedFor: readonly Span[],
  marked: MarksByChannel,
  { excluded, refused }: Gating,
): Explanation['otherExclusions'] {
  const fragments = continuousSpans(recording).filter(
    ({ start, end }) => end - start < SHORTEST_FRAGMENT_SECONDS * recording.rateHz,
  )
  const causes: [spans: readonly Span[], reason: string][] = [
    [[...marked.values()].flatMap(({ bad }) => bad), 'Marked bad by a clinician.'],
    ...refused.map((piece): [Span[], string] => [[piece], `Too little around here is usable. ${piece.reason}`]),
    [fragments, 'Too short to use, next to a break in the signal.'],
    [excluded, 'Over a limit when the template’s electrodes are checked 10 s at a time.'],
  ]
  let rest = excluded.flatMap((span) => partsOutside(span, accountedFor))
  const found = causes.flatMap(([spans, reason]) => {
    const cause = mergeSpans(spans)
    const own = rest.flatMap((span) => partsInside(span, cause))
    rest = rest.flatMap((span) => partsOutside(span, cause))
    return own.map((span) => ({ ...span, reason }))
  })
  return found.sort((a, b) => a.start - b.start)
}

/** Where none of a recording is used, for one reason. */
export function explainNothingKept(artifacts: readonly Artifact[], whole: Span, reason: string): Explanation {
  return {
    artifacts: artifacts.map((artifact) => {
      const { start, end, channels } = artifact
      return { ...artifact, parts: [{ start, end, channels, outcome: 'left-out' }] }
    }),
    otherExclusions: [{ ...whole, reason }],
    unusedElectrodes: [],
  }
}
