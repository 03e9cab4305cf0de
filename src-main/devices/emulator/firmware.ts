/** What runs on an emulated board: microvolts in, the real protocol's bytes out. */
export interface Firmware {
  /** How fast its converters run. Each conversion makes one packet. */
  readonly conversionRateHz: number
  readonly streaming: boolean
  /** One packet for each sample of the block. */
  packets(block: Float64Array[]): Buffer[]
  /** Takes bytes from the host and gives the reply, if there is one. */
  receive(bytes: Buffer): string
  /** Starts as from power-up, and gives what it prints then. */
  boot(): string
  /** The reply to the host while the board is off: its dongle's, if it has one. */
  receiveWhileOff(bytes: Buffer): string
  /** Sets the contact value that it sends, if it sends one. */
  reportContact?(poorSignal: number): void
}

/** A converter's reading: rounded, and clipped at the rails. */
export function toCount(microvolts: number, microvoltsPerCount: number, largestCount: number): number {
  return Math.max(-largestCount - 1, Math.min(largestCount, Math.round(microvolts / microvoltsPerCount)))
}
