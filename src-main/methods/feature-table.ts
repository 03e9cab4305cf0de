import { Problem } from '@shared/problem'
import { channelNames, durationSeconds, pickElectrodes, type Recording } from '../signal/recording'
import { resampleRecording } from '../signal/resample'
import { refuseFlatElectrodes } from './clean-signal'
import type { FeatureRows, Method, Setup, Trial } from './method'
import { gammaFeaturesFor } from './picture-gamma'
import { pictureEpochs } from './picture-gamma/epochs'

export interface FeatureTable {
  setup: Setup
  departures: string[]
  names: string[]
  rows: FeatureRows
  /** Indices of picture trials that hold a blink: listed so that row n is trial n, though no template would use them. */
  blinkRows: number[]
}

/** A recording's features as they are, with no quality gate. `ownRate` keeps a method from resampling. */
export function featureTable(method: Method, recording: Recording, ownRate: boolean = false): FeatureTable {
  const { setup: usual, departures } = method.setUp(channelNames(recording), recording.rateHz)
  const setup = ownRate ? { ...usual, rateHz: recording.rateHz } : usual
  if (setup.rateHz !== usual.rateHz) departures.push(`It runs at ${setup.rateHz} Hz, not its usual ${usual.rateHz} Hz.`)
  const picked = pickElectrodes(recording, setup.electrodes)
  refuseFlatElectrodes(picked)

  const trial: Trial = { recording: resampleRecording(picked, setup.rateHz), excluded: [] }
  const epochs = method.id === 'picture-gamma' ? pictureEpochs(trial) : null
  const rows = epochs ? epochs.map(gammaFeaturesFor(setup)) : method.describe(trial, setup)
  if (rows.length === 0) {
    throw new Problem(
      'too-little-signal',
      `No unbroken stretch of these ${durationSeconds(recording).toFixed(1)} s is long enough for one window of ${method.id}; give a longer recording.`,
    )
  }
  if (!rows.every((row) => row.every(Number.isFinite))) {
    throw new Problem('bad-input', 'The signal holds values too large to analyse; check its unit (--unit).')
  }
  const blinkRows = epochs?.flatMap(({ blink }, row) => (blink ? [row] : [])) ?? []
  return { setup, departures, names: method.featureNames(setup), rows, blinkRows }
}
