import type { TaskId } from '@shared/tasks'
import { generatorsOf, type Generator, type SimulatedVisit } from './head'

/** The EEG of a made-up person, for as long as it is asked for. */
export class VirtualPerson {
  private readonly generators: Generator[]
  private task: TaskId | null = null

  constructor(private readonly simulatedVisit: SimulatedVisit) {
    this.generators = generatorsOf(simulatedVisit)
  }

  /** Each `picture` cue is one picture's onset. */
  cue(task: TaskId | null): void {
    this.task = task
    if (task === 'picture') for (const { waveform } of this.generators) waveform.onset?.()
  }

  /** The next samples in microvolts, one array for each electrode. */
  next(count: number): Float64Array[] {
    const channels = this.simulatedVisit.electrodes.map(() => new Float64Array(count))
    const wave = new Float64Array(count)
    for (const { waveform, microvolts, levels } of this.generators) {
      waveform.fill(wave)
      const level = (this.task ? levels?.[this.task] : undefined) ?? 1
      channels.forEach((channel, index) => addScaled(channel, wave, level * microvolts[index]))
    }
    return channels
  }
}

function addScaled(sum: Float64Array, wave: Float64Array, scale: number): void {
  if (scale === 0) return
  for (let i = 0; i < sum.length; i++) sum[i] += scale * wave[i]
}
