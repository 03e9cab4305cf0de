import {
  type ChannelQuality,
  type CheckId,
  EVERY_CHANNEL,
  type Finding,
  type QualityReport,
  type QualityStatus,
  type WindowQuality,
} from '@shared/quality'
import type { Span } from '@shared/span'
import type { Recording } from '../signal/recording'
import { mean, median } from '../signal/statistics'
import { finding, isDead, leavesNoEeg } from './checks'
import type { Measures } from './measure'
import { withPeerFindings } from './peers'
import type { WindowChecks } from './window-checks'

/** A channel is fair when a fault shows in this share of its windows, or spoils `SPOILED_SHARE` of them. */
const FREQUENT_SHARE = 0.25
const SPOILED_SHARE = 0.05

/** A recording is bad when more than this share of its windows is. Headbands lose about half to blinks. */
const BAD_RECORDING_SHARE = 0.75

/** µV RMS that tells which mains frequency the room has. */
const FAINTEST_HUM = 1

const WORTH: Record<QualityStatus, number> = { good: 1, fair: 0.7, bad: 0 }

export function reportOn(checked: WindowChecks, mainsHz: 50 | 60 | null): QualityReport {
  const findings = withPeerFindings(checked)
  const channels = checked.names.map((name, channel) => summarise(name, findings[channel]))
  const losses = lossesByEnd(checked.recording)
  const windows = checked.windows.map((span, window) => {
    const found = findings.flatMap((channel, index) =>
      channel[window].map((item) => ({ ...item, channel: checked.names[index] })),
    )
    const loss = losses.get(span.end)
    return judged(span, loss ? [...found, { ...loss, channel: EVERY_CHANNEL }] : found)
  })
  return {
    status: overallStatus(channels, windows),
    score: windows.length > 0 ? (worthOf(windows) * (1 + worthOf(channels)) + worthOf(channels)) / 3 : 0,
    mainsHz: detectMains(checked.measures) ?? mainsHz,
    channels,
    windows,
  }
}

/** What to say of each break in the signal, by the sample at which it falls. */
export function lossesByEnd({ gaps }: Recording): Map<number, Finding> {
  const lost = gaps.filter((gap) => gap.kind === 'lost')
  return new Map(lost.map((gap) => [gap.atSample, finding('lost', 'bad', gap.lostSamples ?? 1, 0)]))
}

function statusOf(findings: readonly Finding[]): QualityStatus {
  if (findings.length === 0) return 'good'
  return findings.some(({ severity }) => severity === 'bad') ? 'bad' : 'fair'
}

function badFirst<Item extends Finding>(findings: Item[]): Item[] {
  return findings.sort((a, b) => Number(b.severity === 'bad') - Number(a.severity === 'bad'))
}

function judged(span: Span, findings: WindowQuality['findings']): WindowQuality {
  return { ...span, status: statusOf(findings), findings: badFirst(findings) }
}

function worthOf(items: readonly { status: QualityStatus }[]): number {
  return mean(items.map(({ status }) => WORTH[status]))
}

/** A channel is bad when one fault spoils most of its windows. Blinks are the person's, never the electrode's. */
function summarise(name: string, windows: readonly Finding[][]): ChannelQuality {
  const byCheck = new Map<CheckId, Finding[]>()
  for (const found of windows.flat()) {
    if (!byCheck.has(found.check)) byCheck.set(found.check, [])
    byCheck.get(found.check)?.push(found)
  }
  const findings: Finding[] = []
  for (const [check, all] of [...byCheck].sort((a, b) => b[1].length - a[1].length)) {
    const spoiled = all.filter(({ severity }) => severity === 'bad')
    const frequent = all.length >= FREQUENT_SHARE * windows.length
    const costly = spoiled.length >= SPOILED_SHARE * windows.length
    if (!isDead(all[0]) && !frequent && !costly) continue
    const lasting = check !== 'blink' && spoiled.length > windows.length / 2
    const shown = (spoiled.length > 0 && (lasting || !frequent) ? spoiled : all).sort((a, b) => a.value - b.value)
    findings.push({
      ...shown[shown.length >> 1],
      severity: lasting ? 'bad' : 'fair',
      share: all.length / windows.length,
    })
  }
  // An electrode that swings between the rail and wild values is as dead as one that stays at either.
  if (windows.filter((found) => found.some(leavesNoEeg)).length > windows.length / 2) {
    for (const found of findings) if (leavesNoEeg(found)) found.severity = 'bad'
    findings.sort((a, b) => Number(b.check === 'railed') - Number(a.check === 'railed'))
  }
  return { name, status: windows.length > 0 ? statusOf(findings) : 'bad', findings: badFirst(findings) }
}

function overallStatus(channels: readonly ChannelQuality[], windows: readonly WindowQuality[]): QualityStatus {
  const badShare = windows.length > 0 ? mean(windows.map(({ status }) => Number(status === 'bad'))) : 1
  if (badShare > BAD_RECORDING_SHARE || channels.some(({ status }) => status === 'bad')) return 'bad'
  return badShare > SPOILED_SHARE || channels.some(({ status }) => status === 'fair') ? 'fair' : 'good'
}

function detectMains(measures: readonly Measures[][]): 50 | 60 | null {
  const loudest = (hum: (measured: Measures) => number): number =>
    Math.max(0, ...measures.map((channel) => median(channel.map(hum))))
  const at50 = loudest((measured) => measured.hum50Microvolts)
  const at60 = loudest((measured) => measured.hum60Microvolts)
  if (Math.max(at50, at60) < Math.max(FAINTEST_HUM, 2 * Math.min(at50, at60))) return null
  return at50 > at60 ? 50 : 60
}
