import { Random } from '@main/signal/random'
import type { Recording } from '@main/signal/recording'
import { DEFAULT_MONTAGE } from '@shared/electrodes'

/** Clean signal: shared alpha and background, and some background of each channel's own. */
export function cleanRecording({
  seconds = 10,
  rateHz = 250,
  names = DEFAULT_MONTAGE,
  seed = 1 as number | string,
} = {}): Recording {
  const random = new Random(seed)
  const length = Math.round(seconds * rateHz)
  const memory = Math.exp((-2 * Math.PI * 4) / rateHz)
  const background = (size: number) => {
    let value = 0
    const kick = size * Math.sqrt(1 - memory ** 2)
    return Float64Array.from({ length }, () => (value = memory * value + kick * random.normal()))
  }
  const shared = background(5)
  const channels = names.map((name) => ({
    name,
    microvolts: background(4).map((own, at) => own + shared[at] + 10 * Math.sin((2 * Math.PI * 10 * at) / rateHz)),
  }))
  return { rateHz, channels, gaps: [], markers: [] }
}

/** Rewrites one channel between two times. `change` gets each value and the seconds since `from`. */
export function alter(
  recording: Recording,
  name: string,
  [from, to]: [number, number],
  change: (value: number, seconds: number) => number,
) {
  const { microvolts } = recording.channels.find((channel) => channel.name === name)!
  const part = microvolts.subarray(Math.round(from * recording.rateHz), Math.round(to * recording.rateHz))
  part.set(part.map((value, at) => change(value, at / recording.rateHz)))
  return recording
}

export function blink(recording: Recording, atSeconds: number, microvolts = 200) {
  const arch = (value: number, seconds: number) => value + microvolts * Math.sin((Math.PI * seconds) / 0.3) ** 2
  for (const name of ['Fp1', 'Fp2']) alter(recording, name, [atSeconds, atSeconds + 0.3], arch)
  return recording
}
