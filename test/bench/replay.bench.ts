// How far replays and fresh recordings lie from the replay limit, on every real data set.
import { openDataset } from '@main/formats/dataset'
import { Random } from '@main/signal/random'
import { crop, sampleCount, windowsIn } from '@main/signal/recording'
import { fingerprintOf } from '@main/station/verify/replay/fingerprint'
import { replaySimilarity } from '@main/station/verify/replay/search'
import { DISGUISES, tenSecondsOf } from '../station/verify/disguises'
import { dataPath } from '../support/shared-folder'

const ROWS: [string, string[] | undefined][] = [
  ['arithmetic', undefined],
  ['arithmetic', ['C3', 'C4', 'P3', 'P4', 'O1', 'O2']],
  ['arithmetic', ['O1', 'O2']],
  ['arithmetic', ['P4']],
  ['headband', undefined],
  ['headband-days', undefined],
  ['pictures', undefined],
]

async function measure(name: string, channels?: string[]) {
  const dataset = await openDataset(dataPath(name))
  const random = new Random(name)
  const replays: number[] = []
  const oldReplays: number[] = []
  const fresh: number[] = []
  for (const subject of dataset.subjects) {
    const entries = dataset.entries.filter((entry) => entry.subject === subject)
    const recordings = await Promise.all(entries.map(async (entry) => (await entry.read({ channels })).recording))
    if (recordings.length === 1) {
      const [whole] = recordings.splice(0)
      const middle = 25 * whole.rateHz
      recordings.push(crop(whole, { start: 0, end: middle }), crop(whole, { start: middle, end: sampleCount(whole) }))
    }
    const [enrolled, ...others] = recordings
    const used = [fingerprintOf(enrolled)]
    for (const disguise of Object.values(DISGUISES)) {
      const replay = disguise(tenSecondsOf(enrolled, random), random)
      replays.push(replaySimilarity(replay, used))
      oldReplays.push(replaySimilarity(replay, used, 0))
    }
    for (const other of others) {
      for (const span of windowsIn({ start: 0, end: sampleCount(other) }, 10 * other.rateHz)) {
        fresh.push(replaySimilarity(crop(other, span), used))
      }
    }
  }
  const over = (values: number[]) => `${values.filter((value) => value >= 1).length} of ${values.length}`
  console.log(
    `${name} ${channels?.join(' ') ?? 'all'}: replays caught ${over(replays)} (least ${Math.min(...replays).toFixed(2)}), ` +
      `as old signal ${over(oldReplays)}, ` +
      `fresh taken for replays ${over(fresh)} (most ${Math.max(...fresh).toFixed(2)})`,
  )
}

async function main() {
  console.log('Similarity to used signal, where 1 is the limit: replays must lie above it and fresh signal below.')
  for (const [name, channels] of ROWS) await measure(name, channels)
}

void main()
