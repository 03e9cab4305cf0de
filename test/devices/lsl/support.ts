import { randomUUID } from 'node:crypto'
import { onTestFinished, vi } from 'vitest'
import type { Device } from '@main/devices'
import { EmulatedOutlet, type OutletOptions } from '@main/devices/emulator/outlet'
import type { Description } from '@main/devices/lsl/description'
import type { Recording } from '@main/signal/recording'
import { Transcript } from '../transcript'

export const described = (changes: Partial<Description> = {}): Description => ({
  name: 'cap',
  type: 'EEG',
  channelCount: changes.channels?.length ?? 2,
  format: 'float32',
  rateHz: 250,
  sourceId: '',
  uid: 'u1',
  host: 'desk',
  address: '127.0.0.1',
  dataPort: 1,
  servicePort: 1,
  channels: [],
  ...changes,
})

/** Each value tells its sample and its channel. */
export function ramp(channelCount: number, rateHz: number, length = 4096): Recording {
  const channels = Array.from({ length: channelCount }, (_, channel) => ({
    name: `E${channel + 1}`,
    microvolts: new Float64Array(length).map((_, sample) => sample - channel),
  }))
  return { rateHz, channels, gaps: [], markers: [] }
}

/** An outlet on the loopback address, under a name that no other test has. */
export async function startOutlet(options: Partial<OutletOptions> = {}) {
  const outlet = await EmulatedOutlet.start({ name: `test-${randomUUID()}`, speed: 20, ...options })
  onTestFinished(() => outlet.stop())
  return outlet
}

export const eventually = (isSo: () => unknown) => vi.waitUntil(isSo, { timeout: 60_000, interval: 10 })

export async function listenTo(device: Device, heard = new Transcript()) {
  onTestFinished(() => device.close())
  await device.start(heard)
  return heard
}
