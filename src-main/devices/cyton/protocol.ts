import type { FrameShape } from '../serial/counted-frames'

/** Stop bytes C1 to C6 only change what the six auxiliary bytes mean. */
export const PACKET = { lengths: [33], lastStopByte: 0xc6 } as const satisfies FrameShape
export const PACKET_RATE_HZ = 250
export const CHANNELS_PER_PACKET = 8

/** How commands name channels 1 to 16. */
export const CHANNEL_LETTERS = '12345678QWERTYUI'
export const BANNER_START = 'OpenBCI V3'
export const END_OF_REPLY = '$$$'

export const COMMANDS = {
  start: 'b',
  stop: 's',
  reset: 'v',
  defaultChannels: 'd',
  defaultMode: '/0',
  timeStampsOff: '>',
  testSignal: '=',
  radioStatus: '\xf0\x07',
}

/** The scalp electrodes are on the N pins. Nothing else is touched: with SRB2 open the reading is far off. */
export function leadOffCommand(channel: number, drive: boolean): string {
  return `z${CHANNEL_LETTERS[channel]}0${Number(drive)}Z`
}

/** The current for measuring impedance. The converter's own clock makes it, at an eighth of the packet rate. */
export const LEAD_OFF = { hz: PACKET_RATE_HZ / 8, microamps: 0.006, seriesOhms: 2200 }

/**
 * The converter's square wave: the reference voltage over 2400, either way, at its clock over 2²⁰. This and the
 * lead-off frequency are from the ADS1299's register descriptions, as quoted in public drivers and on TI's forum.
 */
export const TEST_SIGNAL = { hz: PACKET_RATE_HZ / 128, microvolts: 1875 }
