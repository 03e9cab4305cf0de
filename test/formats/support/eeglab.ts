import { matBytes, type TestValue } from './mat'

/** One sample of every channel after another. */
export const multiplexed = (channels: number[][]) => channels[0].flatMap((_, i) => channels.map((values) => values[i]))

/** An EEGLAB set at 250 Hz, with any of its fields replaced. */
export function eeglabBytes(
  signal: Record<string, number[]>,
  fields: Record<string, TestValue> = {},
  how: Parameters<typeof matBytes>[1] = {},
) {
  const channels = Object.values(signal)
  const set = {
    srate: 250,
    nbchan: channels.length,
    pnts: channels[0].length,
    trials: 1,
    data: { rows: channels.length, values: multiplexed(channels) },
    chanlocs: { structs: Object.keys(signal).map((labels) => ({ labels })) },
    ...fields,
  }
  return matBytes({ EEG: { structs: [set] } }, how)
}
