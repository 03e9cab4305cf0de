import type { Finding } from '@shared/quality'
import type { Span } from '@shared/span'
import { channelNames, type Recording } from '../signal/recording'
import { LIMITS } from './checks'
import { judgeChannel, muscleOf, seesEyes, showsBlink } from './judge'
import { measureChannel, type Measures } from './measure'
import { stretchesOf } from './windows'

/** The one pass over the samples that the contact view, the gate and the review share. */
export interface WindowChecks {
  recording: Recording
  names: string[]
  windows: Span[]
  /** Both by channel, then by window. */
  measures: Measures[][]
  findings: Finding[][][]
}

export function checkWindows(recording: Recording): WindowChecks {
  const stretches = stretchesOf(recording)
  const windows = stretches.flatMap((stretch) => stretch.windows)
  const measures = recording.channels.map((channel) => measureChannel(channel, stretches, recording.rateHz))
  return judged(recording, windows, measures)
}

/** The checks as they would have come out without some electrodes. Nothing is measured again. */
export function checksWithout(whole: WindowChecks, leftOut: readonly string[]): WindowChecks {
  if (leftOut.length === 0) return whole
  const { recording, names, windows, measures } = whole
  const isKept = (_: unknown, channel: number): boolean => !leftOut.includes(names[channel])
  return judged({ ...recording, channels: recording.channels.filter(isKept) }, windows, measures.filter(isKept))
}

function judged(recording: Recording, windows: Span[], measures: Measures[][]): WindowChecks {
  const names = channelNames(recording)
  const nearEyes = measures.filter((_, channel) => seesEyes(names[channel]))
  const whole = windows.map((_, window) => ({
    blinked: showsBlink(nearEyes.map((channel) => channel[window])),
    drowned: measures.every((channel) => muscleOf(channel[window]) > LIMITS.drowned),
  }))
  const findings = measures.map((channel) => judgeChannel(channel, whole))
  return { recording, names, windows, measures, findings }
}
