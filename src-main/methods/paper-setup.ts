import { indexOfElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import { degreesBetween } from '@shared/scalp'

export interface ElectrodeChoice {
  electrodes: string[]
  departures: string[]
}

/** The paper's electrodes in the paper's order. The nearest spare ones stand in for any that are missing. */
export function chooseElectrodes(inPaper: readonly string[], atHand: readonly string[]): ElectrodeChoice {
  if (atHand.length === 0)
    throw new Problem('missing-electrode', 'The signal has no EEG electrode; choose at least one.')
  const chosen = inPaper.map((name): string | undefined => atHand[indexOfElectrode(atHand, name)])
  const missing = inPaper.filter((_, place) => chosen[place] === undefined)
  if (missing.length === 0) return { electrodes: chosen as string[], departures: [] }

  const offers = inPaper
    .flatMap((wanted, place) =>
      atHand.map((name) => ({ place, name, degrees: Math.min(360, degreesBetween(wanted, name)) })),
    )
    .sort((a, b) => a.degrees - b.degrees)
  for (const { place, name } of offers) if (chosen[place] === undefined && !chosen.includes(name)) chosen[place] = name
  const electrodes = chosen.filter((name) => name !== undefined)
  return {
    electrodes,
    departures: [`It runs on ${electrodes.join(' ')}; the paper used ${inPaper.join(' ')}.`],
  }
}

export function rateDepartures(rateHz: number, inPaperHz: number): string[] {
  return rateHz === inPaperHz ? [] : [`It runs at ${rateHz} Hz; the paper used ${inPaperHz} Hz.`]
}

export function requireRate(rateHz: number, leastHz: number): void {
  if (rateHz >= leastHz) return
  throw new Problem(
    'bad-input',
    `This method needs at least ${leastHz} samples a second and the signal has ${rateHz}; ` +
      'record at a higher rate or choose another method.',
  )
}
