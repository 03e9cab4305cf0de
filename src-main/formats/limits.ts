import { Problem } from '@shared/problem'
import { MAX_CHANNELS, MAX_FILE_BYTES } from '@shared/transfer'

/** Channels times samples held at once: 4 GB of doubles, or ten hours of 56 channels at 250 Hz. */
export const MAX_VALUES = 2 ** 29
/** Below this, alpha and beta rhythms cannot be held, so the file is a summary of EEG and not EEG. */
export const MIN_RATE_HZ = 50
export const MAX_RATE_HZ = 100_000
/** Noise on a trigger channel would otherwise fill the memory with markers. */
export const MAX_MARKERS = 1_000_000

export function checkFileBytes(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return
  throw new Problem('too-large', `${name} holds more than the limit of 2 GB; split it into shorter recordings.`)
}

export function checkChannelCount(name: string, channels: number): void {
  if (channels <= MAX_CHANNELS) return
  throw new Problem(
    'too-large',
    `${name} has ${channels} channels and the limit is ${MAX_CHANNELS}; save it again with fewer channels.`,
  )
}

export function checkValueCount(name: string, values: number): void {
  if (values <= MAX_VALUES) return
  throw new Problem(
    'too-large',
    `${name} holds more samples than the limit of 536 million over all channels; ` +
      'read only a part of it (--channels or --seconds), or split it.',
  )
}

export function checkRate(name: string, rateHz: number): void {
  if (rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ) return
  throw new Problem(
    'unreadable-file',
    `${name} would have ${Number(rateHz.toPrecision(4))} samples a second, and EEG is read at ${MIN_RATE_HZ} to ` +
      `${MAX_RATE_HZ} Hz; check the sample rate, or save the raw signal again.`,
  )
}
