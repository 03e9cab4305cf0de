import type { Finding } from './quality'
import type { Annotation, Inspection, Mark, Measurement } from './review'
import type { Span } from './span'

export const NO_DIAGNOSIS =
  'This report covers the quality of EEG recorded for identification. It gives no diagnosis and says nothing about health.'

function rounded(value: number): string {
  return String(Number(Math.abs(value) < 10 ? value.toPrecision(2) : value.toFixed(0)))
}

/** `212 µV, limit 70`. */
export function measureText({ check, value, limit, unit, share = 1 }: Finding): string {
  if (check === 'lost') return value > 1 ? `${value} ${unit}` : 'a break in the signal'
  const measured = unit === 'r' ? `r = ${rounded(value)}` : `${rounded(value)}\u00a0${unit}`
  return `${measured}, limit ${rounded(limit)}${share < 1 ? `, ${Math.max(1, Math.round(100 * share))}\u00a0% of the time` : ''}`
}

/** `4.5` under a minute, and `12:04.5` from there. */
export function clockText(seconds: number): string {
  const hundredths = Math.round(100 * seconds)
  const rest = (hundredths % 6000) / 100
  return hundredths < 6000 ? `${rest}` : `${Math.floor(hundredths / 6000)}:${rest < 10 ? '0' : ''}${rest}`
}

export const secondsText = (seconds: number): string => `${Number(seconds.toFixed(seconds < 1 ? 2 : 1))}\u00a0s`

/** To the millisecond: `4.512 s`, or `12:04.512`. */
export function instantText(seconds: number): string {
  const milliseconds = Math.round(1000 * seconds)
  const rest = ((milliseconds % 60_000) / 1000).toFixed(3)
  return milliseconds < 60_000 ? `${rest}\u00a0s` : `${Math.floor(milliseconds / 60_000)}:${rest.padStart(6, '0')}`
}

export function microvoltsText(microvolts: number): string {
  return `${microvolts <= -0.05 ? '−' : ''}${Math.abs(microvolts).toFixed(1)}\u00a0µV`
}

/** A length, and the frequency of a wave that takes that long: `0.100 s (10.0 Hz as one wave)`. */
export function durationText(seconds: number): string {
  return seconds > 2
    ? secondsText(seconds)
    : `${instantText(seconds)} (${(1 / seconds).toFixed(1)}\u00a0Hz as one wave)`
}

export function measurementText({ lowMicrovolts, highMicrovolts, peakHz }: Measurement): string {
  const size = `${microvoltsText(highMicrovolts - lowMicrovolts)} peak to peak`
  return peakHz === null ? size : `${size}, strongest at ${peakHz.toFixed(1)}\u00a0Hz`
}

export const isInstant = ({ start, end }: Span): boolean => end - start === 1

export const annotationText = ({ label, channel }: Annotation): string => (channel ? `${label} (${channel})` : label)

export function spanText({ start, end }: Span, rateHz: number): string {
  if (isInstant({ start, end })) return instantText(start / rateHz)
  const [from, to] = [start / rateHz, end / rateHz].map(clockText)
  if (!to.includes(':')) return `${from}–${to}\u00a0s`
  return `${from.includes(':') ? from : `0:${Number(from) < 10 ? '0' : ''}${from}`}–${to}`
}

export function channelsText(channels: readonly string[]): string {
  if (channels.length === 0) return 'All electrodes'
  return channels.length > 4
    ? `${channels.slice(0, 3).join(', ')} and ${channels.length - 3} more`
    : channels.join(', ')
}

export function markText({ span, channel }: Mark, rateHz: number): string {
  return `${channel ?? 'All electrodes'}, ${span ? spanText(span, rateHz) : 'throughout'}`
}

/** The clinician's latest word on a whole channel, if any. */
export function channelVerdict(marks: readonly Mark[], name: string): Mark['verdict'] | null {
  return marks.filter(({ span, channel }) => span === null && channel === name).at(-1)?.verdict ?? null
}

/** The channels that would distort an average reference or a scalp map. */
export function badChannels({ channels }: Pick<Inspection, 'channels'>, marks: readonly Mark[]): string[] {
  return channels
    .filter(({ name, status }) => (channelVerdict(marks, name) ?? status) === 'bad')
    .map(({ name }) => name)
}
