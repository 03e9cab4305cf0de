import { evidenceOf } from '@shared/matching'
import type { DescribedTrial } from '../methods/method'
import { channelNames, crop, missingFrom, pickElectrodes, type Recording, sampleCount } from '../signal/recording'
import { describeProbe, type Signal } from './describe'
import type { Gallery } from './gallery'

/** The ratios between the gains that amplifiers offer. */
const GAIN_RATIOS = [2, 3, 4, 6, 12, 24].flatMap((ratio) => [ratio, 1 / ratio])

/** Every rewiring is tried on this much signal, and only the best on all of it. */
const SCREENING_SECONDS = 4

/** A rewiring is looked at only if it brings the probe this much nearer to people in general, in log distance. */
const LEAST_GAIN_IN_NEARNESS = 0.15

type Rewiring = (recording: Recording) => Recording

/**
 * Whether a rejected probe would match with two electrodes swapped, or at another gain. Trying every rewiring against
 * the claimed person would let many impostors match by one, and tell them so. So only those count that also make the
 * signal more like anyone's EEG, which a rewiring of sound signal seldom does.
 */
export function matchesIfRewired(
  gallery: Gallery,
  id: string,
  signals: readonly Signal[],
  leftOut: readonly string[],
  fmr: number,
): boolean {
  const { method, setup } = gallery
  if (!method.readsAnyRate) return false
  const [{ recording, task, visit }] = signals
  const names = channelNames(pickElectrodes(recording, missingFrom(leftOut, setup.electrodes)))
  const end = Math.min(sampleCount(recording), Math.round(SCREENING_SECONDS * recording.rateHz))
  const start = pickElectrodes(crop(recording, { start: 0, end }), names)
  const screened = (rewire: Rewiring): DescribedTrial[] => [
    { task, visit, leftOut: [...leftOut], rows: method.describe({ recording: rewire(start), excluded: [] }, setup) },
  ]
  const asWired = screened((same) => same)
  const remoteness = asWired[0].rows.length > 0 ? gallery.remoteness(asWired) : null
  if (remoteness === null) return false

  const swaps = names.flatMap((a, at) => names.slice(0, at).map((b) => swapping(a, b)))
  const best = [...swaps, ...GAIN_RATIOS.map(scaling)]
    .map((rewire) => ({ rewire, probe: screened(rewire) }))
    .filter(({ probe }) => (gallery.remoteness(probe) ?? Infinity) < remoteness - LEAST_GAIN_IN_NEARNESS)
    .map(({ rewire, probe }) => ({ rewire, score: gallery.score(id, probe) }))
    .sort((a, b) => b.score - a.score)
    .at(0)
  if (!best) return false

  const probe = signals.flatMap((signal): DescribedTrial[] => {
    const description = describeProbe(method, setup, { ...signal, recording: best.rewire(signal.recording), leftOut })
    return description.usable ? [description.trial] : []
  })
  const question = { fmr, evidence: evidenceOf(probe.length, true) }
  return probe.length > 0 && gallery.verify(id, probe, question).outcome === 'accept'
}

function swapping(a: string, b: string): Rewiring {
  const other = (name: string): string => (name === a ? b : name === b ? a : name)
  return (recording) => ({
    ...recording,
    channels: recording.channels.map((channel) => ({ ...channel, name: other(channel.name) })),
  })
}

function scaling(ratio: number): Rewiring {
  return (recording) => ({
    ...recording,
    channels: recording.channels.map(({ name, microvolts }) => ({
      name,
      microvolts: microvolts.map((value) => value * ratio),
    })),
  })
}
