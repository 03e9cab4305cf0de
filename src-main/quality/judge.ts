import { electrodeKey, isScalpElectrode } from '@shared/electrodes'
import type { Finding } from '@shared/quality'
import { median } from '../signal/statistics'
import { finding, graded, LIMITS } from './checks'
import type { Measures } from './measure'
import { trialAround } from './windows'

/** Where blinks show: near the eyes, and behind the ears on a headband whose reference is on the forehead. */
const SEES_EYES = /^(FP|AF|N|F[Z1-9]|FT|TP(9|10))/

/** What is left of hum in the muscle band when the sample clock is half a percent off. */
const HUM_LEAK = 0.03

/**
 * A pop's step is large beside its hump. A quick blink can be nearly as steep, but it shows on two electrodes at once.
 */
const STEP_TO_HUMP_OF_A_BLINK = { alone: 1.1, paired: 1.8 }

/** Muscle makes steps too, of up to this many times its RMS. */
const STEP_TO_MUSCLE = 3

/** A blink or a pop accounts for a window's size only if it stands this far out of the rest. */
const LONE_EVENT_RIPPLES = { blink: 5, pop: 6 }

/** In less time than this, a blink or a slow wave looks like a slope. */
const SHORTEST_DRIFT_SECONDS = 1.5

const NOISE = { reason: 'Very noisy', advice: 'Check the reference and ground clips.' }

/** What all channels together show in one window. */
export interface WholeHead {
  blinked: boolean
  drowned: boolean
}

/** A channel without a known name may lie anywhere. */
export function seesEyes(name: string): boolean {
  return !isScalpElectrode(name) || SEES_EYES.test(electrodeKey(name))
}

/** The findings of each window of one channel, by absolute limits. */
export function judgeChannel(measures: readonly Measures[], whole: readonly WholeHead[]): Finding[][] {
  const slopes = measures.map(({ shape }) => shape.slopeMicrovoltsPerSecond)
  const usualMuscle = median(measures.map(muscleOf))
  return measures.map((measured, window) => {
    const dead = railedOrFlat(measured)
    if (dead) return [dead]
    const peak = measured.shape.peakMicrovolts
    if (peak > LIMITS.swamped) return [finding('amplitude', 'bad', peak, LIMITS.amplitude.bad)]
    if (whole[window].drowned) return [finding('muscle', 'bad', muscleOf(measured), LIMITS.drowned, NOISE)]
    const event = blinkOrPop(measured, whole[window].blinked)
    const ripples = LONE_EVENT_RIPPLES[event?.check === 'blink' ? 'blink' : 'pop']
    const explained = event?.severity === 'bad' && event.value > ripples * measured.shape.rippleMicrovolts
    const spiked = measured.spikeMicrovolts > LIMITS.pop.fair
    return [
      event,
      explained ? null : graded('amplitude', peak, LIMITS.amplitude),
      spiked ? null : muscle(measured, usualMuscle),
      event?.severity === 'bad' ? null : drift(measured, slopes, window),
      mains(measured),
    ].filter((found) => found !== null)
  })
}

function railedOrFlat({ levels, shape, seconds }: Measures): Finding | null {
  const clipped = 100 * levels.clippedShare
  if (clipped > LIMITS.railed) return finding('railed', 'bad', clipped, LIMITS.railed)
  // An unplugged lead can carry hum and nothing else.
  const swing = Math.min(levels.quietestMicrovolts, seconds >= 1 ? shape.peakMicrovolts : Infinity)
  return swing < LIMITS.flat ? finding('flat', 'bad', swing, LIMITS.flat) : null
}

function hasBlinkShape({ shape }: Measures, company: 'alone' | 'paired'): boolean {
  const hump = shape.humpMicrovolts
  return hump > LIMITS.blink.fair && shape.stepMicrovolts < STEP_TO_HUMP_OF_A_BLINK[company] * hump
}

/** Whether the eyes blinked in a window, from its measures on the channels that see them. */
export function showsBlink(nearEyes: readonly Measures[]): boolean {
  const candidates = nearEyes.filter((measured) => hasBlinkShape(measured, 'paired'))
  return candidates.length > 1 || candidates.some((measured) => hasBlinkShape(measured, 'alone'))
}

function blinkOrPop(measured: Measures, blinked: boolean): Finding | null {
  const { humpMicrovolts, stepMicrovolts } = measured.shape
  if (blinked && hasBlinkShape(measured, 'paired')) return graded('blink', humpMicrovolts, LIMITS.blink)
  const step = stepMicrovolts > STEP_TO_MUSCLE * measured.muscleMicrovolts ? stepMicrovolts : 0
  return graded('pop', Math.max(step, measured.spikeMicrovolts), LIMITS.pop)
}

export function humOf(measured: Measures): number {
  return Math.max(measured.hum50Microvolts, measured.hum60Microvolts)
}

export function muscleOf(measured: Measures): number {
  return Math.sqrt(Math.max(0, measured.muscleMicrovolts ** 2 - (HUM_LEAK * humOf(measured)) ** 2))
}

function muscle(measured: Measures, usual: number): Finding | null {
  const fair = Math.min(LIMITS.muscle.fair, Math.max(LIMITS.muscleBurst, LIMITS.burstRatio * usual))
  return graded('muscle', muscleOf(measured), { fair, bad: LIMITS.muscle.bad })
}

function drift({ shape, seconds }: Measures, slopes: number[], window: number): Finding | null {
  if (seconds < SHORTEST_DRIFT_SECONDS) return null
  const slope = shape.slopeMicrovoltsPerSecond
  const { start, end } = trialAround(window, slopes.length)
  const usualSlope = median(slopes.slice(start, end))
  return (
    graded('drift', Math.abs(slope - usualSlope), LIMITS.drift) ?? graded('drift', Math.abs(slope), LIMITS.settling)
  )
}

function mains(measured: Measures): Finding | null {
  const hum = humOf(measured)
  // Broadband noise has some power at the mains frequency too.
  if (hum <= LIMITS.mains.fair || hum < measured.muscleMicrovolts / 2) return null
  return graded('mains', hum, LIMITS.mains, `Mains hum at ${hum === measured.hum50Microvolts ? 50 : 60} Hz`)
}
