import { randomUUID } from 'node:crypto'
import { Problem } from '@shared/problem'
import { channelNames, missingElectrodes, pickElectrodes, sampleCount, type Recording } from '../../signal/recording'
import { resampleRecording } from '../../signal/resample'
import { BlockReader } from '../block-reader'
import { FIRST_VISIT } from '../simulator/simulate-recording'
import { VirtualPerson } from '../simulator/virtual-person'

/** What an emulated board's electrodes pick up: a recording, or a virtual person. */
export type Signal = Recording | { person: string; visit?: string }

export interface SampleSource {
  /** Up to `count` samples, or the number of samples that the recording lost at this point. */
  read(count: number): Float64Array[] | number
}

/** What stands in for a gap of unknown length. */
const UNKNOWN_LOSS_SECONDS = 0.1

/** The board's default wiring if the signal has it; otherwise the recording's first channels, which may be too few. */
export function wiringFor(signal: Signal, usual: readonly string[]): readonly string[] {
  if ('person' in signal || missingElectrodes(signal, usual).length === 0) return usual
  return channelNames(signal).slice(0, usual.length)
}

/** A recording is resampled to the board's rate, and loops. */
export function sampleSourceOf(signal: Signal, electrodes: readonly string[], rateHz: number): SampleSource {
  if ('person' in signal) {
    const { person, visit = FIRST_VISIT } = signal
    const subject = new VirtualPerson({ person, visit, take: randomUUID(), electrodes, rateHz })
    return { read: (count) => subject.next(count) }
  }
  const recording = resampleRecording(pickElectrodes(signal, electrodes), rateHz)
  if (sampleCount(recording) === 0) throw new Problem('too-little-signal', 'The recording is empty; choose another.')
  let blockReader = new BlockReader(recording)
  return {
    read(count) {
      if (blockReader.atEnd) blockReader = new BlockReader(recording)
      const gap = blockReader.passGap()
      if (!gap) return blockReader.read(count)
      return gap.kind === 'lost' ? (gap.lostSamples ?? Math.ceil(UNKNOWN_LOSS_SECONDS * rateHz)) : 0
    },
  }
}
