/** Long enough for half-hertz bins, which resolve the alpha peak, and short enough to fall between blinks. */
export const WINDOW_SECONDS = 2

/** The taper spreads a bin over 1 Hz each way, so bins below this draw on nothing above 40 Hz. */
export const TOP_HZ = 39.5

export const binOf = (hz: number): number => hz * WINDOW_SECONDS

/** One window's Fourier coefficients below `TOP_HZ`: for each electrode, real and imaginary parts in turn. */
export type WindowSpectra = readonly Float64Array[]

/** One description of a window. Each is whitened and scored by itself, so that a fault in one spares the others. */
export interface View {
  names: string[]
  /** Equal for features that mean the same on any setup. */
  ids: string[]
  /** Its say in the fused score, relative to the other views. */
  weight: number
  /** For each electrode, the features that rise together when its gain does. */
  gainFeatures: number[][]
  describe(spectra: WindowSpectra, features: Float64Array): void
}

/** Keeps the logarithm of a dead channel finite, in µV². */
export const LEAST_POWER = 1e-9

/** Narrow around alpha, where people differ most. Ten bands cut errors by a quarter against the classic five. */
export const BAND_EDGES_HZ = [1, 4, 6, 8, 10, 12, 15, 20, 25, 30, TOP_HZ]
