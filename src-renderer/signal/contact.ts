import type { Impedance, OwnContact } from '@shared/devices'
import type { ChannelQuality, Finding, QualityStatus } from '@shared/quality'

export const QUALITY_WORDS: Record<QualityStatus, string> = { good: 'Good', fair: 'Fair', bad: 'Bad' }

export interface Advice extends Pick<Finding, 'severity' | 'reason' | 'advice'> {
  electrodes: string[]
}

/** One line for each fault, naming all the electrodes that have it; the worst first. */
export function adviceFor(
  channels: readonly ChannelQuality[],
  impedances: readonly Impedance[] = [],
  own: OwnContact | null = null,
): Advice[] {
  const faults = [
    ...(own ? [{ name: own.electrode, ...own }] : []),
    ...channels.flatMap(({ name, findings }) => findings.map((finding) => ({ name, ...finding }))),
    ...impedances.flatMap(({ electrode, status }) =>
      status === 'good' ? [] : [{ name: electrode, severity: status, ...HIGH_IMPEDANCE }],
    ),
  ]
  const lines = new Map<string, Advice>()
  for (const { name, severity, reason, advice } of faults) {
    const key = `${severity} ${reason}`
    lines.set(key, { severity, reason, advice, electrodes: [...(lines.get(key)?.electrodes ?? []), name] })
  }
  return [...lines.values()].sort((a, b) => Number(b.severity === 'bad') - Number(a.severity === 'bad'))
}

const HIGH_IMPEDANCE = {
  reason: 'High impedance',
  advice: 'Part the hair, press the electrode to the skin or add gel, then measure again.',
}

/** In ohms, short enough for the head map. */
export function formatImpedance(kiloohms: number): string {
  if (kiloohms < 999.5) return `${Math.round(kiloohms)}k`
  return `${(kiloohms / 1000).toFixed(kiloohms < 9950 ? 1 : 0)}M`
}

export function worstOf(...statuses: (QualityStatus | undefined)[]): QualityStatus | undefined {
  return (['bad', 'fair', 'good'] as const).find((status) => statuses.includes(status))
}
