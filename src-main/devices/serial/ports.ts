import type { AmplifierKind, PortInfo } from '@shared/devices'
import { systemCause } from '@shared/system-cause'
import { firstLineOf } from './port-problems'

/** What the operating system knows of a port. */
export interface SystemPort {
  path: string
  manufacturer?: string
  friendlyName?: string
  pnpId?: string
  vendorId?: string
  productId?: string
}

export interface PortList {
  ports: PortInfo[]
  warning: string | null
}

/**
 * The chips that the boards use. Other products use them too. The Cyton dongle's is from public port listings of the
 * FT231X, and the FreeEEG32's from its firmware, neuroidss/FreeEEG32-beta.
 */
const USB_IDENTITIES = new Map<string, AmplifierKind>([
  ['0403:6015', 'cyton'],
  ['0483:5740', 'freeeeg32'],
])

const NAMES: [RegExp, AmplifierKind][] = [
  [/openbci|ft231x/i, 'cyton'],
  [/freeeeg/i, 'freeeeg32'],
  [/mindwave|mindset|neurosky|thinkgear/i, 'thinkgear'],
]

const listSystemPorts = async (): Promise<SystemPort[]> => (await import('serialport')).SerialPort.list()

/** The serial ports, likely boards first. Opens none of them, and never throws. */
export async function listPorts(list: () => Promise<SystemPort[]> = listSystemPorts): Promise<PortList> {
  try {
    const ranked = (await list()).map((port) => ({ port, rank: likelyBoard(port) ? 0 : port.vendorId ? 1 : 2 }))
    ranked.sort((a, b) => a.rank - b.rank || a.port.path.localeCompare(b.port.path, 'en', { numeric: true }))
    return { ports: ranked.map(({ port }) => describe(port)), warning: null }
  } catch (error) {
    const warning = firstLineOf(error).includes('udevadm')
      ? "The serial ports could not be listed, because udev is not installed; install udev, or type the port's name."
      : `The serial ports could not be listed, because ${systemCause(error)}; type the port's name instead.`
    return { ports: [], warning }
  }
}

function describe(port: SystemPort): PortInfo {
  const fallback = port.vendorId ? 'USB serial port' : 'Serial port'
  return { path: port.path, description: port.friendlyName ?? port.manufacturer ?? fallback, likely: likelyBoard(port) }
}

function likelyBoard({ path, manufacturer, friendlyName, pnpId, vendorId, productId }: SystemPort): PortInfo['likely'] {
  const words = [path, manufacturer, friendlyName, pnpId].join(' ')
  const named = NAMES.find(([pattern]) => pattern.test(words))?.[1]
  return named ?? USB_IDENTITIES.get(`${vendorId}:${productId}`.toLowerCase()) ?? null
}
