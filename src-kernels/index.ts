// AssemblyScript, compiled to one WebAssembly module. What is exported here appears, typed, on `kernels` in
// src-main/signal/kernels. A kernel takes byte addresses and counts; it allocates nothing and keeps no state.
export { multiplyPanels, packPanels } from './products'
export { indexBytes, indexSeeds, searchAtSeeds, searchEverywhere } from './fingerprints'
export { runSixSections } from './cascade'
export { addFourSingles, centreRows, dot } from './vectors'
export { burgStage } from './burg'
export { approximateEntropy, entropyBytes } from './entropy'
export { conjugateEach, multiplyEach, partSpectrum, transformComplex } from './fourier'
export { detrendAndTaper } from './taper'
export { fillCrossSpectrum, subtractCommon } from './cross-spectra'
export { subtractInverse } from './hermitian'
export { factorRow, solveLower } from './cholesky'
export { countNear, scanLevels } from './levels'
export { filterSymmetric, powerAlong, runningMean } from './short-filters'
export { measureEvents, measureTrend } from './shape'

/** The module's own constants lie below this address. */
export function firstFreeAddress(): usize {
  return __heap_base
}
