import { DEFAULT_MONTAGE } from '@shared/electrodes'

export const BOARD_IDS = ['cyton', 'daisy', 'freeeeg32', 'thinkgear'] as const
export type BoardId = (typeof BOARD_IDS)[number]

export interface Board {
  name: string
  baudRate: number
  rateHz: number
  /** The electrode on each channel, unless the operator's montage fits the board. */
  wiring: readonly string[]
  microvoltsPerCount: number
  largestCount: number
  /** After this long without packets, the bytes alone can no longer tell whether some were lost. */
  blindAfterSeconds: number
  /** What to check when it sends nothing. */
  silenceAdvice: string
}

const LARGEST_24_BIT = 2 ** 23 - 1
/** A one-byte counter comes round after 256 packets; the margin covers a fast clock and a late timer. */
const COUNTED_PACKETS = 200

const CYTON: Board = {
  name: 'Cyton',
  baudRate: 115_200,
  rateHz: 250,
  wiring: DEFAULT_MONTAGE,
  // A 4.5 V reference, and the gain of 24 that the driver sets.
  microvoltsPerCount: 4.5e6 / 24 / LARGEST_24_BIT,
  largestCount: LARGEST_24_BIT,
  blindAfterSeconds: COUNTED_PACKETS / 250,
  silenceAdvice: 'check its battery, that it is near the dongle and that the dongle is plugged in',
}

export const BOARDS: Record<BoardId, Board> = {
  cyton: CYTON,
  daisy: {
    ...CYTON,
    name: 'Cyton with Daisy',
    rateHz: 125,
    wiring: [...DEFAULT_MONTAGE, ...'F7 F8 F3 F4 T7 T8 P7 P8'.split(' ')],
  },
  freeeeg32: {
    name: 'FreeEEG32',
    baudRate: 921_600,
    rateHz: 512,
    wiring: [
      ...'Fp1 Fp2 AF3 AF4 F7 F3 Fz F4 F8 FC5 FC1 FC2 FC6 T7 C3 Cz'.split(' '),
      ...'C4 T8 CP5 CP1 CP2 CP6 P7 P3 Pz P4 P8 PO3 PO4 O1 Oz O2'.split(' '),
    ],
    // A 2.5 V reference and a gain of 8, as in BrainFlow. brainsatplay/freeeeg32js takes a count as half of this.
    microvoltsPerCount: 2.5e6 / 8 / LARGEST_24_BIT,
    largestCount: LARGEST_24_BIT,
    blindAfterSeconds: COUNTED_PACKETS / 512,
    silenceAdvice: 'check its power and its USB cable',
  },
  thinkgear: {
    name: 'ThinkGear headset',
    baudRate: 57_600,
    rateHz: 512,
    wiring: ['Fp1'],
    // 12 bits over 1.8 V, and a gain of 2000: nominal values, from NeuroSky's documents as users quote them.
    microvoltsPerCount: 1.8e6 / 4096 / 2000,
    largestCount: 2047,
    // It has no counter; a shorter pause may only be Bluetooth holding bytes back.
    blindAfterSeconds: 0.5,
    silenceAdvice: 'check its battery and that it is switched on and paired',
  },
}

/** No board can tell where its electrodes are: the montage says, if it has one name for each channel. */
export function wiringOf(board: Board, montage?: readonly string[]): string[] {
  return [...(montage?.length === board.wiring.length ? montage : board.wiring)]
}

export function fullScaleMicrovolts(board: Board): number {
  return board.largestCount * board.microvoltsPerCount
}
