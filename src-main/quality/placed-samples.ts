import type { Kernels, Workspace } from '../signal/kernels'

/** A stretch of one channel in the kernels' memory, where all of its windows are measured from one copy. */
export interface PlacedSamples {
  kernels: Kernels
  workspace: Workspace
  address: number
  length: number
  rateHz: number
  /** Room for the few numbers that a kernel gives. */
  results: number
}

const MOST_RESULTS = 8

export function placeSamples(
  kernels: Kernels,
  workspace: Workspace,
  samples: Float64Array,
  rateHz: number,
): PlacedSamples {
  const address = workspace.copy(samples)
  return { kernels, workspace, address, length: samples.length, rateHz, results: workspace.reserve(MOST_RESULTS) }
}
