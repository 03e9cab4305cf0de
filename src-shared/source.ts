export const SOURCES = ['live', 'file', 'simulated'] as const

/** Where a signal came from. It stays with every recording and decision. */
export type Source = (typeof SOURCES)[number]

/** The way by which live signal arrived. */
export interface Origin {
  via: 'serial' | 'lsl'
  /** The kind of board, or what the stream calls itself. */
  name: string
  /** The serial port, or the IP address that the stream was read from. */
  address: string
}

export const LOOPBACK = '127.0.0.1'

export const placeInWords = (address: string): string => (address === LOOPBACK ? 'this computer' : address)

/** Like `Cyton on COM3`, or `LSL stream "Muse" from this computer`. */
export function originInWords({ via, name, address }: Origin): string {
  if (via === 'serial') return `${name} on ${address}`
  return `LSL stream "${name}" from ${placeInWords(address)}`
}
