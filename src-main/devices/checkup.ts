import type { DeviceInfo, Impedance, OwnContact, SelfTestResult } from '@shared/devices'
import { DeliveryMonitor } from './delivery-monitor'
import type { Device } from './device'

/** Long enough to measure a board's rate. */
const LISTENING_SECONDS = 6

export interface Checkup {
  device: DeviceInfo
  receivedSamples: number
  /** Those that could be counted. */
  lostSamples: number
  gaps: number
  measuredRateHz: number | null
  selfTest: SelfTestResult | null
  impedances: Impedance[] | null
  ownContact: OwnContact | null
  notices: string[]
}

/** Listens to a device for a few seconds, runs the checks that it has, and closes it. */
export async function checkUp(device: Device, announce: (step: string) => void): Promise<Checkup> {
  try {
    announce(`Listening to the ${device.info.label}`)
    const link = await listen(device)
    const ownContact = device.ownContact?.() ?? null
    const measuredRateHz = device.measuredRateHz?.() ?? null
    if (device.selfTest) announce('Running the self-test')
    const selfTest = (await device.selfTest?.()) ?? null
    if (device.measureImpedance) announce('Measuring impedance')
    const impedances = (await device.measureImpedance?.()) ?? null
    return { device: device.info, ...link, measuredRateHz, selfTest, impedances, ownContact }
  } finally {
    await device.close()
  }
}

function listen(device: Device): Promise<Pick<Checkup, 'receivedSamples' | 'lostSamples' | 'gaps' | 'notices'>> {
  return new Promise((resolve, reject) => {
    const tally = { receivedSamples: 0, lostSamples: 0, gaps: 0 }
    const delivery = new DeliveryMonitor(device.info)
    const started = device.start({
      samples(block) {
        tally.receivedSamples += block[0].length
        delivery.note(block)
        if (tally.receivedSamples < LISTENING_SECONDS * device.info.rateHz) return
        resolve({ ...tally, notices: delivery.notices() })
      },
      gap(lostSamples) {
        tally.gaps++
        tally.lostSamples += lostSamples ?? 0
      },
      fault: reject,
    })
    started.catch(reject)
  })
}
