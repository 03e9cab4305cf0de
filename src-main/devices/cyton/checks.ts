import type { Impedance, SelfTestResult } from '@shared/devices'
import { bandPower, welch } from '../../signal/spectrum'
import { quantile } from '../../signal/statistics'
import { fullScaleMicrovolts, type Board } from '../boards'
import { LEAD_OFF, PACKET_RATE_HZ, TEST_SIGNAL } from './protocol'

/** OpenBCI's limits for its dry electrodes. Its GUI measures at gain 1 with SRB2 off, so its readings may differ. */
const GOOD_KILOOHMS = 750
const FAIR_KILOOHMS = 2500
const RAILED_SHARE = 0.9
/** Holds the main lobe of a one-second Hann window, and little EEG. */
const TONE_HALF_WIDTH_HZ = 3

/** Ohm's law on the tone that the lead-off current raises. An estimate: it has not been checked against resistors. */
export function impedanceOf(electrode: string, microvolts: Float64Array, board: Board): Impedance {
  const spectrum = welch(microvolts, board.rateHz, { segmentSamples: microvolts.length })
  const power = bandPower(spectrum, LEAD_OFF.hz - TONE_HALF_WIDTH_HZ, LEAD_OFF.hz + TONE_HALF_WIDTH_HZ)
  // With a Daisy each value is the mean of two conversions, which weakens the tone.
  const gain = board.rateHz < PACKET_RATE_HZ ? Math.cos((Math.PI * LEAD_OFF.hz) / PACKET_RATE_HZ) : 1
  const totalOhms = Math.sqrt(2 * power) / gain / LEAD_OFF.microamps

  // A railed or dead channel shows no tone, which would pass for perfect contact. It reads as the top of the scale.
  const fullScale = fullScaleMicrovolts(board)
  const railed = microvolts.some((value) => Math.abs(value) > RAILED_SHARE * fullScale)
  const open = railed || totalOhms < LEAD_OFF.seriesOhms / 2
  const kiloohms = (open ? fullScale / LEAD_OFF.microamps : Math.max(0, totalOhms - LEAD_OFF.seriesOhms)) / 1000
  return {
    electrode,
    kiloohms,
    status: kiloohms <= GOOD_KILOOHMS ? 'good' : kiloohms <= FAIR_KILOOHMS ? 'fair' : 'bad',
  }
}

/** Far tighter than the step from one gain to the next, and far looser than a sound converter's error. */
const AMPLITUDE_TOLERANCE = 0.1
/** The two levels are read clear of the edges between them. */
const LEVEL_QUANTILE = 0.2

/** Whether a channel shows the converter's square wave at its true size and pace. */
export function testSignalOf(
  electrode: string,
  microvolts: Float64Array,
  { rateHz }: Board,
): SelfTestResult['channels'][number] {
  const [low, high] = [quantile(microvolts, LEVEL_QUANTILE), quantile(microvolts, 1 - LEVEL_QUANTILE)]
  const amplitudeMicrovolts = (high - low) / 2
  const isHigh = (value: number): boolean => value > (low + high) / 2
  const edges = microvolts.filter((value, i) => i > 0 && isHigh(value) !== isHigh(microvolts[i - 1])).length
  const expectedEdges = (2 * TEST_SIGNAL.hz * microvolts.length) / rateHz
  const rightSize = Math.abs(amplitudeMicrovolts / TEST_SIGNAL.microvolts - 1) <= AMPLITUDE_TOLERANCE
  return { electrode, passed: rightSize && Math.abs(edges - expectedEdges) <= 1, amplitudeMicrovolts }
}
