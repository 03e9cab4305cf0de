import type { DeviceInfo } from '@shared/devices'
import { ClumpMeter } from './clump-meter'
import { DoubledSampleDetector } from './doubled-sample-detector'
import { clumpAdvice } from './serial/clump-advice'

/** Watches how a device's samples arrive, for faults that lose none of them. */
export class DeliveryMonitor {
  private readonly clumps = new ClumpMeter()
  private readonly repeats = new DoubledSampleDetector()

  constructor(private readonly info: DeviceInfo) {}

  note(block: readonly Float64Array[]): void {
    this.clumps.note(performance.now())
    this.repeats.add(block)
  }

  get clumpSeconds(): number | null {
    return this.clumps.seconds
  }

  /** Each is a fault and its remedy. */
  notices(): string[] {
    const { origin, kind, rateHz } = this.info
    const { clumpSeconds } = this
    const notices: string[] = []
    if (origin?.via === 'serial' && clumpSeconds !== null) notices.push(clumpAdvice(origin.address, clumpSeconds))
    if (origin && this.repeats.isDoubled) {
      const remedy =
        kind === 'freeeeg32'
          ? 'Old FreeEEG32 firmware does this; install the current one'
          : "Update the board's firmware or restart its app"
      notices.push(
        `Every sample arrives twice, so this is not a true ${rateHz} Hz signal. ${remedy} before enrolling anyone.`,
      )
    }
    return notices
  }
}
