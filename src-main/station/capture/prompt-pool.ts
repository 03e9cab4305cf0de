import { randomUUID } from 'node:crypto'
import { PICTURE_NAMES } from '@shared/pictures'
import type { Cube } from '@shared/protocols/cue'
import { Random } from '../../signal/random'
import { blockFigure } from './block-figure'

/** What a person has been shown, oldest first. */
export interface ShownPrompts {
  multiplications: string[]
  pictures: string[]
}

export const NOTHING_SHOWN: ShownPrompts = { multiplications: [], pictures: [] }

/** Round numbers and the teens are left out: their products come to mind before the trial is over. */
const FACTORS = Array.from({ length: 77 }, (_, index) => 23 + index).filter((factor) => factor % 10 > 1)
const MULTIPLICATIONS = FACTORS.flatMap((left) =>
  FACTORS.filter((right) => right < left).map((right) => `${left}x${right}`),
)

/** Gives out prompts that a person has not met. Only when all are used up does the oldest come round again. */
export class PromptPool {
  /** What this pool has given out. */
  readonly dealt: ShownPrompts = { multiplications: [], pictures: [] }

  constructor(
    private readonly before: ShownPrompts,
    readonly random: Random = new Random(randomUUID()),
  ) {}

  multiplication(): { left: number; right: number } {
    const [left, right] = this.deal('multiplications', MULTIPLICATIONS).split('x').map(Number)
    return { left, right }
  }

  picture(): string {
    return this.deal('pictures', PICTURE_NAMES)
  }

  /** Pictures for the wrong answers of a recognition check. They count as shown. */
  decoys(count: number): string[] {
    return Array.from({ length: count }, () => this.picture())
  }

  figure(): Cube[] {
    return blockFigure(this.random)
  }

  private deal(kind: keyof ShownPrompts, all: readonly string[]): string {
    const shown = new Set(mergeShown(this.before, this.dealt)[kind])
    const fresh = all.filter((prompt) => !shown.has(prompt))
    const prompt = fresh.length > 0 ? this.random.pick(fresh) : [...shown].filter((old) => all.includes(old))[0]
    this.dealt[kind] = [...this.dealt[kind].filter((earlier) => earlier !== prompt), prompt]
    return prompt
  }
}

export function mergeShown(older: ShownPrompts, newer: ShownPrompts): ShownPrompts {
  const merged = (kind: keyof ShownPrompts): string[] => [
    ...older[kind].filter((prompt) => !newer[kind].includes(prompt)),
    ...newer[kind],
  ]
  return { multiplications: merged('multiplications'), pictures: merged('pictures') }
}
