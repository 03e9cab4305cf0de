import { Problem } from '@shared/problem'
import type { RecordingFile } from '../formats'
import { channelNames, type Recording } from '../signal/recording'
import type { Device, DeviceListener } from './device'
import { pace } from './pacer'
import { BlockReader } from './block-reader'

/** Plays a recording once, gaps included. It never loops: the same samples must not pass for a second trial. */
export function openReplay(
  { recording, name, simulated }: Pick<RecordingFile, 'recording' | 'name' | 'simulated'>,
  speed = 1,
): Device {
  const blockReader = new BlockReader(recording)
  let stop: (() => void) | undefined
  const close = (): void => {
    stop?.()
    stop = undefined
  }
  const play = (count: number, listener: DeviceListener): void => {
    for (let left = count; left > 0 && stop && !blockReader.atEnd;) {
      const gap = blockReader.passGap()
      if (gap) {
        listener.gap(gap.lostSamples)
        continue
      }
      const block = blockReader.read(left)
      left -= block[0].length
      listener.samples(block)
    }
    if (!stop || !blockReader.atEnd) return
    close()
    listener.fault(new Problem('device', `The replay of ${name} has reached its end; choose another file or source.`))
  }
  return {
    info: {
      kind: 'replay',
      label: `Replay of ${name}`,
      source: simulated ? 'simulated' : 'file',
      rateHz: recording.rateHz,
      electrodes: channelNames(recording),
      rangeMicrovolts: sharedRange(recording),
      canMeasureImpedance: false,
      canSelfTest: false,
    },
    async start(listener) {
      close()
      stop = pace(recording.rateHz, speed, (count) => play(count, listener))
    },
    close: async () => close(),
  }
}

/** The range, where all channels have the same. One channel's range would make another look railed. */
function sharedRange({ channels }: Recording): { low: number; high: number } | undefined {
  const first = channels[0].rangeMicrovolts
  const same = channels.every(({ rangeMicrovolts: own }) => own?.low === first?.low && own?.high === first?.high)
  return same ? first : undefined
}
