import type { Cube, Stimulus } from './cue'
import type { GuidedTask } from './protocols'

const EXAMPLE_FIGURE: Cube[] = [
  [0, 0, 0],
  [0, 1, 0],
  [0, 2, 0],
  [1, 2, 0],
  [2, 2, 0],
  [2, 2, 1],
]

/** What the stage shows beside a task's instruction. The words are under `tasks` in each language's file. */
export const ILLUSTRATIONS: Record<GuidedTask, Stimulus> = {
  baseline: { kind: 'fixation' },
  math: { kind: 'none' },
  rotation: { kind: 'none' },
  letter: { kind: 'letter' },
  counting: { kind: 'blackboard' },
  'eyes-open': { kind: 'fixation' },
  'eyes-closed': { kind: 'eyes-closed' },
  picture: { kind: 'fixation' },
}

/** What it shows while a task is explained. No trial ever deals one of these. */
export const EXAMPLES: Record<GuidedTask, Stimulus> = {
  ...ILLUSTRATIONS,
  math: { kind: 'multiplication', left: 12, right: 14 },
  rotation: { kind: 'figure', cubes: EXAMPLE_FIGURE },
  picture: { kind: 'example-picture' },
}
