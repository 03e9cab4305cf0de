import type { DeviceChoice } from '@shared/devices'
import { readRecordingFile, requireElectrodeNames } from '../formats'
import { openAmplifier } from './amplifiers'
import type { Device } from './device'
import type { Scope } from './lsl/discovery'
import { openStream } from './lsl/open-stream'
import { openReplay } from './replay'
import { openSimulator } from './simulator/simulator'

export type { Device, DeviceListener } from './device'
export { listStreams } from './lsl/list-streams'
export { listPorts } from './serial/ports'
export { simulateRecording } from './simulator/simulate-recording'

/** Opens a source of EEG. The montage names its channels where it cannot do so itself, but never a stream's. */
export async function openDevice(
  choice: DeviceChoice,
  { montage, scope }: { montage?: readonly string[]; scope?: Scope } = {},
): Promise<Device> {
  switch (choice.kind) {
    case 'simulator':
      return openSimulator(choice, montage)
    case 'lsl':
      return openStream(choice, scope)
    case 'replay': {
      let file = await readRecordingFile(choice.path)
      if (!file.namesKnown && montage?.length === file.recording.channels.length) {
        file = await readRecordingFile(choice.path, { montage: [...montage] })
      }
      requireElectrodeNames(file)
      return openReplay(file, choice.speed)
    }
    default:
      return openAmplifier(choice, montage)
  }
}
