import type { ErrorRates } from '@shared/decision'
import type { Calibration } from './calibration'
import { decideInSteps } from './decision'

export const FEWEST_CALIBRATING_PEOPLE = 5

/** What can be promised of a decision among `among` people (1 for a claim), by a calibration on `people`. */
export function errorRatesOf(
  calibration: Calibration,
  people: number,
  requestedFmr: number,
  among: number,
  mostTrials: number,
): ErrorRates {
  const fmr = promisedRate(calibration, requestedFmr, among)
  if (fmr === null) {
    const sentences = [
      `This is provisional: with ${people} comparable ${people === 1 ? 'person' : 'people'} enrolled, it is based on ` +
        `how much each person's own trials vary, and no error rate can be promised.`,
      `Enroll at least ${FEWEST_CALIBRATING_PEOPLE} people on the same electrodes to measure how often an impostor (anyone but the right person) is accepted.`,
    ]
    return { requestedFmr, fmr: null, fnmr: null, people, sentences }
  }
  const fnmr = estimatedFnmr(calibration, requestedFmr, among, mostTrials)
  const mistake = among > 1 ? 'be taken for someone enrolled' : 'be accepted'
  const sentences = [
    fmr > requestedFmr * (1 + 1e-9)
      ? `The thresholds are set for a false accept rate of ${percent(requestedFmr)}, but measurements on ${people} people cannot confirm ` +
        `so low a rate: up to ${percent(fmr)} of impostors (anyone but the right person) may ${mistake}.`
      : `About 1 impostor in ${Math.round(1 / fmr).toLocaleString('en')} would ${mistake}, judging by ${people} enrolled people. ` +
        'An impostor is anyone but the right person, and accepting one is a false accept.',
  ]
  if (fnmr !== null) {
    const turnedAway =
      fnmr > 0
        ? `About ${percent(fnmr)} of genuine attempts (by the right person) were`
        : 'No genuine attempt (by the right person) was'
    sentences.push(
      calibration.returningPeople > 0
        ? `${turnedAway} rejected when the last visits of ${calibration.returningPeople} people were tried against their earlier ones. That false reject rate is optimistic if those visits were on one day.`
        : `${turnedAway} rejected within one visit. That is optimistic: expect more of these false rejects on another day.`,
    )
  }
  return { requestedFmr, fmr, fnmr, people, sentences }
}

export function promisedRate({ lowestFmr }: Calibration, requestedFmr: number, among: number): number | null {
  return lowestFmr === null ? null : Math.max(requestedFmr, 1 - (1 - lowestFmr) ** among)
}

function estimatedFnmr(calibration: Calibration, fmr: number, among: number, mostTrials: number): number | null {
  const { genuine } = calibration
  const thresholds = Array.from({ length: mostTrials }, (_, step) =>
    calibration.thresholds(fmr, among, { trials: step + 1, leftOut: [] }),
  )
  const endings = genuine.map((scores) =>
    decideInSteps(mostTrials, (count) => ({ score: scores[count - 1], thresholds: thresholds[count - 1] })),
  )
  return genuine.length > 0 ? endings.filter(({ outcome }) => outcome === 'reject').length / genuine.length : null
}

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))} %`
}
