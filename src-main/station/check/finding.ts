import type { IdentityFinding, Sample } from '@shared/identity-check'

export function scoreText(score: number): string {
  return score.toFixed(1)
}

/** A dataset's labels name their person already. */
export function nameOf({ person, label }: Pick<Sample, 'person' | 'label'>): string {
  return label.startsWith(`${person}_`) ? label : `${person} (${label})`
}

export function findingOf(
  kind: 'misplaced' | 'copy',
  sample: Sample,
  other: Sample | null,
  scores: Pick<IdentityFinding, 'ownScore' | 'otherScore'>,
  evidence: readonly string[],
): IdentityFinding {
  const plain = ({ person, label, visit }: Sample): Sample => ({ person, label, visit })
  const who = { person: sample.person, other: other?.person ?? null }
  return {
    kind,
    ...who,
    sample: plain(sample),
    otherSample: other && plain(other),
    ...scores,
    evidence: evidence.join(' '),
  }
}

export function doubleOf(person: string, other: string, evidence: readonly string[]): IdentityFinding {
  const unscored = { sample: null, otherSample: null, ownScore: null, otherScore: null }
  return { kind: 'double', person, other, ...unscored, evidence: evidence.join(' ') }
}
