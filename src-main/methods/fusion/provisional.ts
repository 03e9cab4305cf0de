import type { DescribedTrial, Setup } from '../method'

/** In log distance, on six electrodes: where a new task puts one genuine trial in ten, and one impostor in fifteen. */
const FOR_A_NEW_TASK = 0.52

/** An enrollment of several tasks has already shown how far a change of task goes. */
const FOR_KNOWN_TASKS = 0.17

/** Fewer electrodes bring impostors nearer, and more put them only a little further. */
const SCALE_BY_ELECTRODES = { at: 6, least: 0.5, most: 1.05 }

/** How much further than usual from their template a person may be, while there are no impostors to ask. */
export function provisionalAllowance({ electrodes }: Setup, trials: readonly DescribedTrial[]): number {
  if (new Set(trials.map(({ task }) => task)).size > 2) return FOR_KNOWN_TASKS
  const { at, least, most } = SCALE_BY_ELECTRODES
  return FOR_A_NEW_TASK * Math.min(most, Math.max(least, electrodes.length / at))
}
