/** Some of a person's recordings: one file, or as many of a visit's as make half a minute. */
export interface Sample {
  person: string
  /** Like `sub-07_task-math`, or `visit 2`. */
  label: string
  /** Its visit's ID in the store, or its BIDS session. */
  visit: string | null
}

export interface IdentityFinding {
  /** `misplaced`: signal under the wrong person. `double`: one person under two IDs. `copy`: the same signal twice. */
  kind: 'misplaced' | 'double' | 'copy'
  person: string
  /** Whom it probably belongs to, or is the same as. Null where it matches nobody. */
  other: string | null
  /** The recordings concerned; none for a double. */
  sample: Sample | null
  otherSample: Sample | null
  /** How alike it is to the rest of `person`'s signal and to `other`'s, in standard deviations above impostors. */
  ownScore: number | null
  otherScore: number | null
  /** The finding and its evidence, in sentences. */
  evidence: string
}

export interface IdentityCheck {
  title: string
  people: number
  /** How many samples were compared. */
  samples: number
  findings: IdentityFinding[]
  /** What could not be compared, and how far the findings can be trusted. */
  notices: string[]
}

export const SCORES_EXPLAINED =
  'Scores are in standard deviations above the average score between different people. A finding is not proof, so check it before acting.'

export const FINDING_TITLES: Record<IdentityFinding['kind'], string> = {
  misplaced: 'Probably under the wrong person',
  double: 'Probably enrolled twice',
  copy: 'Copied recording',
}
