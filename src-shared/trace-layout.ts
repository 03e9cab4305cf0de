import type { Artifact, Derivation, DisplayFilters, Inspection, TracePage } from './review'

/** What the screen opens with, and what the report prints. */
export function usualFilters({ mainsHz }: Pick<Inspection, 'mainsHz'>): DisplayFilters {
  return { highpassHz: 0.5, lowpassHz: 70, notchHz: mainsHz }
}

/** The µV between two rows, from the highest gain to the lowest. */
export const ROW_SPACINGS = [10, 20, 50, 100, 200, 500, 1000, 2000, 10_000, 100_000]

export const [LEAST_SPACING, MOST_SPACING] = [1, Math.max(...ROW_SPACINGS)]

/** The next round spacing that gives more gain, or less. At either end it stays. */
export function steppedSpacing(spacing: number, gain: 1 | -1): number {
  const next =
    gain > 0 ? ROW_SPACINGS.filter((each) => each < spacing).at(-1) : ROW_SPACINGS.find((each) => each > spacing)
  return next ?? spacing
}

/** Ten times the RMS keeps neighbouring traces apart. A flat recording is not blown up to fill its rows. */
export function usualSpacing({ typicalMicrovolts }: Pick<Inspection, 'typicalMicrovolts'>): number {
  return ROW_SPACINGS.find((spacing) => spacing >= Math.max(50, 10 * typicalMicrovolts)) ?? MOST_SPACING
}

const TICK_SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600]

/** Round times between two others, no more than about `most` of them. */
export function timeTicks(fromSeconds: number, toSeconds: number, most: number): number[] {
  const least = (toSeconds - fromSeconds) / most
  const step = TICK_SECONDS.find((seconds) => seconds >= least) ?? 3600 * Math.ceil(least / 3600)
  const first = Math.ceil(fromSeconds / step - 1e-9)
  const count = Math.floor(toSeconds / step + 1e-9) - first + 1
  return Array.from({ length: Math.max(0, count) }, (_, index) => (first + index) * step)
}

/** The level about which a row is drawn. The median, so that neither an offset nor one artifact moves the row. */
export function centreOf({ low, high }: TracePage['rows'][number]): number {
  return low.map((value, column) => (value + high[column]) / 2).sort()[low.length >> 1]
}

/** The runs of rows, as first and count, that draw on any of `channels`. No channels stands for all. */
export function rowRuns(
  rows: readonly Derivation[],
  names: readonly string[],
  channels: readonly string[],
): { first: number; count: number }[] {
  const runs: { first: number; count: number }[] = []
  rows.forEach(({ channel, minus }, index) => {
    const drawsOn = (name: string): boolean =>
      names[channel] === name || (typeof minus === 'number' && names[minus] === name)
    if (channels.length > 0 && !channels.some(drawsOn)) return
    const last = runs.at(-1)
    if (last && last.first + last.count === index) last.count++
    else runs.push({ first: index, count: 1 })
  })
  return runs
}

const SHORT_NAMES: Record<Artifact['check'], string> = {
  flat: 'Flat',
  railed: 'Railed',
  amplitude: 'Too large',
  mains: 'Hum',
  muscle: 'Muscle',
  blink: 'Blink',
  pop: 'Pop',
  drift: 'Drift',
  uncorrelated: 'Unlike neighbours',
  bridged: 'Bridged',
  lost: 'Lost',
}

export const shortName = ({ check }: Pick<Artifact, 'check'>): string => SHORT_NAMES[check]

/** Mild hum is left unshaded: it lasts throughout, the notch hides it, and the electrode's findings name it. */
export function isShaded({ check, severity }: Artifact): boolean {
  return check !== 'mains' || severity === 'bad'
}
