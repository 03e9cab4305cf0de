import type { OwnContact } from '@shared/devices'
import type { Device } from '../device'
import { openUnpromptedBoard } from '../serial/amplifier'
import type { Link } from '../serial/link'
import { ThinkGearDecoder } from './decoder'

/** NeuroSky's value for contacts that do not touch the skin. Any other above 0 means noise. */
const NO_CONTACT = 200
const ADVICE = 'Seat the forehead sensor and the ear clip on clean, bare skin.'

export async function openThinkGear(link: Link, montage?: readonly string[]): Promise<Device> {
  let poorSignal = 0
  const newDecoder = (): ThinkGearDecoder => new ThinkGearDecoder((value) => (poorSignal = value))
  const device = await openUnpromptedBoard('thinkgear', newDecoder, link, montage)
  return { ...device, ownContact: () => contactOf(device.info.electrodes[0], poorSignal) }
}

function contactOf(electrode: string, poorSignal: number): OwnContact | null {
  if (poorSignal === 0) return null
  return poorSignal >= NO_CONTACT
    ? { electrode, severity: 'bad', reason: 'The headset reports no contact', advice: ADVICE }
    : { electrode, severity: 'fair', reason: 'The headset reports poor contact', advice: ADVICE }
}
