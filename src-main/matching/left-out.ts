import { electrodesIn, mostLeftOut } from '@shared/electrodes'
import type { DescribedTrial, Method, Setup } from '../methods/method'
import { missingFrom, requireElectrodes } from '../signal/recording'

/** How many of a setup's electrodes may be left out. */
export function maxElectrodesLeftOut(method: Method, { electrodes }: Setup): number {
  return method.conversion ? mostLeftOut(electrodes.length) : 0
}

/** The electrodes that a comparison lacks: those left out of any trial of the probe, or of the template. */
export function leftOutOf(setup: Setup, probe: readonly DescribedTrial[], template?: { leftOut?: string[] }): string[] {
  return electrodesIn(setup.electrodes, template?.leftOut, ...probe.map(({ leftOut }) => leftOut))
}

/** Makes trials as they would have been without some electrodes. */
export function trialsWithout(
  method: Method,
  setup: Setup,
  leftOut: readonly string[],
): (trials: DescribedTrial[]) => DescribedTrial[] {
  const conversion = leftOut.length > 0 && method.conversion?.(setup, setup, leftOut)
  if (!conversion) return (trials) => trials
  return (trials) =>
    trials.map((trial) => ({
      ...trial,
      rows: trial.rows.map((row) => conversion.row(row)),
      leftOut: electrodesIn(setup.electrodes, trial.leftOut, leftOut),
    }))
}

/** Refuses, by name, a signal that lacks more of a setup's electrodes than can be left out. */
export function requireEnoughElectrodes(method: Method, setup: Setup, names: readonly string[]): void {
  if (!hasEnoughElectrodes(method, setup, names)) requireElectrodes(names, setup.electrodes)
}

export function hasEnoughElectrodes(method: Method, setup: Setup, names: readonly string[]): boolean {
  return missingFrom(names, setup.electrodes).length <= maxElectrodesLeftOut(method, setup)
}
