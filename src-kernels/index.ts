// AssemblyScript, compiled to one WebAssembly module. What is exported here appears, typed, on `kernels` in
// src-main/signal/kernels. A kernel takes byte addresses and counts; it allocates nothing and keeps no state.
export { multiplyPanels, packPanels } from './products'
export { indexBytes, indexSeeds, searchAtSeeds, searchEverywhere } from './fingerprints'
