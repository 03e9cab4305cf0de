import type { AmplifierKind } from '@shared/devices'
import { BOARDS } from './boards'
import { openCyton } from './cyton/cyton'
import type { Device } from './device'
import { freeEeg32Decoder } from './freeeeg32/decoder'
import { rewired } from './rewired'
import { openUnpromptedBoard } from './serial/amplifier'
import type { Link, OpenLink } from './serial/link'
import { openSerialLink } from './serial/serial-link'
import { openThinkGear } from './thinkgear/thinkgear'

const DRIVERS: Record<AmplifierKind, (link: Link, montage?: readonly string[]) => Promise<Device>> = {
  cyton: openCyton,
  freeeeg32: (link, montage) => openUnpromptedBoard('freeeeg32', freeEeg32Decoder, link, montage),
  thinkgear: openThinkGear,
}

/** Opens the chosen port and no other, and lets go of it unless the chosen board is there. */
export async function openAmplifier(
  { kind, port }: { kind: AmplifierKind; port: string },
  montage?: readonly string[],
  openLink: OpenLink = openSerialLink,
): Promise<Device> {
  const link = await openLink(port, BOARDS[kind].baudRate)
  try {
    return rewired(await DRIVERS[kind](link, montage), montage)
  } catch (error) {
    await link.close()
    throw error
  }
}
