import type { Random } from '@main/signal/random'
import { type Recording, crop, sampleCount } from '@main/signal/recording'
import { resampleRecording } from '@main/signal/resample'
import { standardDeviation } from '@main/signal/statistics'

const mapSamples = (recording: Recording, change: (samples: Float64Array) => Float64Array) => ({
  ...recording,
  channels: recording.channels.map((channel) => ({ ...channel, microvolts: change(channel.microvolts) })),
})

export const tenSecondsOf = (recording: Recording, random: Random) => {
  const length = 10 * recording.rateHz
  const start = random.below(sampleCount(recording) - length + 1)
  return crop(recording, { start, end: start + length })
}

export const rescaled = (recording: Recording, gain = 0.7) =>
  mapSamples(recording, (samples) => samples.map((value) => gain * value + 40))

/** White noise with a tenth of each channel's standard deviation. */
export const noisy = (recording: Recording, random: Random) =>
  mapSamples(recording, (samples) => {
    const spread = 0.1 * standardDeviation(samples)
    return samples.map((value) => value + spread * random.normal())
  })

/** Ways to pass used signal off as new. Each is applied to a piece cut at a random sample. */
export const DISGUISES: Record<string, (piece: Recording, random: Random) => Recording> = {
  cropped: (piece) => piece,
  rescaled: (piece) => rescaled(piece),
  inverted: (piece) => rescaled(piece, -1),
  resampled: (piece, random) => resampleRecording(piece, random.pick([125, 200, 512])),
  noisy,
  'all at once': (piece, random) => noisy(rescaled(resampleRecording(piece, 200)), random),
}
