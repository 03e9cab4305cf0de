import type { TraceBlock } from '@shared/contract/signal'
import { type CueTexts, wordsOf } from '@shared/protocols/cue'
import { type MapPosition, placeOf } from '@shared/scalp'
import { StreamingFilter, butterworth } from '../../signal/filters'
import { pickElectrodes } from '../../signal/recording'
import type { Stream } from '../live/stream'
import type { Stage } from './stage'

const ELECTRODES_SHOWN = 2
/** Signal from before the cue, so that the filter has settled and the lines do not start from nothing. */
const LEAD_SECONDS = 2

/** `nearness` ranks the electrodes: a blink is largest on the forehead, and the jaw's muscles at the temples. */
const LESSONS: { texts: CueTexts; nearness: (place: MapPosition) => number }[] = [
  {
    texts: { title: 'intro.blinkTitle', instruction: 'intro.blink', note: 'intro.blinkLesson' },
    nearness: ({ y }) => y,
  },
  {
    texts: { title: 'intro.jawTitle', instruction: 'intro.jaw', note: 'intro.jawLesson' },
    nearness: ({ x, y }) => Math.abs(x) + y / 4,
  },
]

/** Welcomes the subject, and shows them what a blink and a clenched jaw do to their own signal. None of it is kept. */
export async function introduce(
  stage: Stage,
  stream: Stream,
  usable: readonly string[],
  signal: AbortSignal,
): Promise<void> {
  const step = { phase: 'introduce', task: null, seconds: null } as const
  const welcome = wordsOf({ title: 'intro.welcomeTitle', instruction: 'intro.welcome', note: 'intro.still' })
  const { action } = await stage.present(
    stream,
    { ...step, ...welcome, stimulus: { kind: 'none' }, actions: ['ready', 'skip'] },
    signal,
  )
  if (action === 'skip') return
  for (const { texts, nearness } of LESSONS) {
    const rank = (name: string): number => nearness(placeOf(name)?.map ?? { x: 0, y: -1 })
    const electrodes = [...usable].sort((a, b) => rank(b) - rank(a)).slice(0, ELECTRODES_SHOWN)
    const stimulus = { kind: 'own-signal', electrodes, rateHz: stream.info.rateHz } as const
    await stage.present(
      stream,
      { ...step, ...wordsOf(texts), stimulus, actions: ['ready'] },
      signal,
      follow(stream, electrodes),
    )
  }
}

/** Each call gives what has arrived since the last. The band is the operator's, so that mains hum stays out. */
function follow(stream: Stream, electrodes: readonly string[]): () => TraceBlock | null {
  const { buffer, info } = stream
  const sections = [
    ...butterworth(2, { kind: 'highpass', edgeHz: 1 }, info.rateHz),
    ...butterworth(6, { kind: 'lowpass', edgeHz: Math.min(40, 0.4 * info.rateHz) }, info.rateHz),
  ]
  const filters = electrodes.map(() => new StreamingFilter(sections))
  let sentUpTo = 0
  return () => {
    const start = Math.max(sentUpTo, buffer.count - stream.samplesIn(LEAD_SECONDS))
    const recording = start < buffer.count && buffer.read({ start, end: buffer.count })
    if (!recording) return null
    sentUpTo = buffer.count
    const { channels } = pickElectrodes(recording, electrodes)
    return {
      channels: channels.map(({ microvolts }, at) => Float32Array.from(filters[at].push(microvolts))),
      gapsAt: [],
    }
  }
}
