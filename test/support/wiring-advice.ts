import { participantsOfDataset } from '@main/evaluation/participants'
import { openDataset, selectEnrollAndProbe } from '@main/formats/dataset'
import { describeProbe, Gallery, matchesIfRewired } from '@main/matching'
import { fusion } from '@main/methods/fusion'
import type { Recording } from '@main/signal/recording'
import { describeRow, firstSeconds, type Row } from './protocol-rows'
import { dataPath } from './shared-folder'

/** The last lead in the socket of the third from last, and the other way round. */
export function withSwap({ channels, ...rest }: Recording): Recording {
  const [a, b] = [channels.length - 3, channels.length - 1]
  const from = (at: number) => (at === a ? b : at === b ? a : at)
  return { ...rest, channels: channels.map(({ name }, at) => ({ ...channels[from(at)], name })) }
}

export const withGain =
  (ratio: number) =>
  (recording: Recording): Recording => ({
    ...recording,
    channels: recording.channels.map(({ name, microvolts }) => ({
      name,
      microvolts: microvolts.map((value) => value * ratio),
    })),
  })

/** Two thirds of a row's people are enrolled. Counts the rejected claims of each kind that get the advice. */
export async function wiringAdviceRates(row: Row, fold = 0) {
  const { people, setup } = await describeRow(row)
  const selected = selectEnrollAndProbe(await openDataset(dataPath(row.dataset)), row.enroll, row.probe)
  const participants = participantsOfDataset(selected, { channels: row.channels?.split(',') })
  const gallery = new Gallery(fusion, setup)
  people.forEach(({ label, enrolled }, since) => {
    if (since % 3 !== fold && 'rows' in enrolled)
      gallery.set({ id: label, since, enrollment: enrolled.enrollment }, enrolled.rows)
  })

  const none = () => ({ advised: 0, rejected: 0 })
  const counts = { swapped: none(), gain: none(), strangers: none() }
  function claim(kind: keyof typeof counts, id: string, recording: Recording) {
    const signal = { recording, task: 'math', visit: 'probe' } as const
    const probe = describeProbe(fusion, setup, signal)
    if (!probe.usable || gallery.verify(id, [probe.trial], { fmr: 0.01, evidence: 'only' }).outcome === 'accept') return
    counts[kind].rejected++
    counts[kind].advised += Number(matchesIfRewired(gallery, id, [signal], gallery.leftOut(id, [probe.trial]), 0.01))
  }
  for (const { label, probe } of participants) {
    const recording = firstSeconds(10)((await probe[0].read()).recording)
    if (gallery.has(label)) {
      claim('swapped', label, withSwap(recording))
      claim('gain', label, withGain(1 / 3)(recording))
    } else {
      for (const other of people) if (gallery.has(other.label)) claim('strangers', other.label, recording)
    }
  }
  return counts
}
