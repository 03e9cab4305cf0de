// The viewer and the report both shade and word artifacts from here, so that they cannot disagree.
import type { Artifact, ArtifactPart, ExplainedArtifact, Mark, Outcome, UnusedElectrode } from './review'
import { channelsText, secondsText } from './review-wording'
import { mergeSpans, type Span } from './span'
import { partsInside } from './span-sets'
import { isShaded, shortName } from './trace-layout'

export type Shade = 'left-out' | 'kept' | 'unused'

export const SHADE_TITLES: Record<Shade, string> = {
  'left-out': 'Left out',
  kept: 'Kept',
  unused: 'Electrode not used',
}

const WHY_KEPT: Record<Exclude<Outcome, 'left-out' | 'electrode-unused'>, string> = {
  mild: 'It is too mild to matter.',
  hum: 'Hum is filtered out before matching.',
  advisory: 'This check is only a warning.',
  break: 'The signal on each side of the break is usable.',
  'marked-good': 'A clinician marked it good.',
  needed: 'At least 60\u00a0% of the signal must stay, and other artifacts nearby were left out first.',
  'under-limit': 'It passes when the template’s electrodes are checked 10\u00a0s at a time.',
}

/** Why a finding never leaves anything out by itself. Null for one that can. */
export function harmlessBecause({ check, severity, isOutlier }: Artifact): Outcome | null {
  if (check === 'lost') return 'break'
  if (check === 'mains') return 'hum'
  if (severity === 'fair') return 'mild'
  const comparesElectrodes = check === 'bridged' || check === 'uncorrelated' || isOutlier
  return comparesElectrodes ? 'advisory' : null
}

export function shadeOf({ outcome }: ArtifactPart): Shade {
  if (outcome === 'left-out') return outcome
  return outcome === 'electrode-unused' ? 'unused' : 'kept'
}

export interface Shading extends Span {
  channels: string[]
  shade: Shade
  mild: boolean
  label: string
}

/** The serious ones come first, so that their labels win the room. */
export function shadingsOf(artifacts: readonly ExplainedArtifact[]): Shading[] {
  const shadings = artifacts.filter(isShaded).flatMap((artifact) =>
    artifact.parts.map((part) => {
      const { start, end, channels } = part
      const [shade, mild] = [shadeOf(part), artifact.severity === 'fair']
      return {
        start,
        end,
        channels,
        shade,
        mild,
        label: shortName(artifact) + (shade === 'kept' && !mild ? ', kept' : ''),
      }
    }),
  )
  return shadings.sort((a, b) => Number(a.mild) - Number(b.mild))
}

export function outcomeSummary({ parts }: ExplainedArtifact): { shade: Shade; title: string } {
  const shades = new Set(parts.map(shadeOf))
  if (shades.has('left-out') && shades.has('kept')) return { shade: 'left-out', title: 'Partly left out' }
  const shade = (['left-out', 'kept'] as const).find((each) => shades.has(each)) ?? 'unused'
  return { shade, title: SHADE_TITLES[shade] }
}

const lengthText = (spans: readonly Span[], rateHz: number): string =>
  secondsText(mergeSpans(spans).reduce((sum, { start, end }) => sum + end - start, 0) / rateHz)

/** Why an artifact, or a part of it, is kept. Empty where it is simply left out. */
export function outcomeText(artifact: ExplainedArtifact, rateHz: number): string {
  const outcomes = [...new Set(artifact.parts.map(({ outcome }) => outcome))]
  const divided = outcomes.filter((outcome) => outcome !== 'electrode-unused').length > 1
  const sentences = outcomes.flatMap((outcome) => {
    const own = artifact.parts.filter((part) => part.outcome === outcome)
    const length = lengthText(own, rateHz)
    if (outcome === 'electrode-unused') return `The template does not use ${channelsText(own[0].channels)} here.`
    if (outcome !== 'left-out') return divided ? `${length} kept. ${WHY_KEPT[outcome]}` : WHY_KEPT[outcome]
    if (artifact.check !== 'lost' && harmlessBecause(artifact)) return `${length} left out for another reason.`
    return divided ? `${length} left out.` : []
  })
  return sentences.join(' ')
}

/** Why a mark on a span did not do all that it says. Empty where it did. */
export function markCaveat(
  { verdict, span, channel }: Mark,
  excluded: readonly Span[],
  unused: readonly UnusedElectrode[],
  rateHz: number,
): string {
  if (!span) return ''
  if (unused.some(({ name }) => name === channel)) return `No effect: the template does not use ${channel} here.`
  const out = partsInside(span, excluded)
  if (verdict === 'good') {
    return out.length > 0 ? `${lengthText(out, rateHz)} of it is still left out, for another artifact or mark.` : ''
  }
  return out[0]?.start === span.start && out[0].end === span.end ? '' : 'A later mark overrules some or all of it.'
}
