// The size of a store of real people, against its size with the samples as 64-bit floats.
import { ok } from 'node:assert'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { readRecordingFile } from '@main/formats'
import { DATABASE_FILE } from '@main/output'
import { sampleCount } from '@main/signal/recording'
import { Places, withTables } from '../registry/support/places'
import { arithmeticFile, dataPath } from '../support/shared-folder'
import { TestStation } from '../support/station'

const CHANNELS = ['C3', 'C4', 'P3', 'P4', 'O1', 'O2']
const PEOPLE = 30

const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`

/** Answers with how many people there were to enroll, and how many samples are stored of them. */
async function enrollAll(desk: TestStation) {
  let people = 0
  while (people < PEOPLE && existsSync(arithmeticFile(people + 1, 'baseline'))) {
    const { recording } = await readRecordingFile(arithmeticFile(++people, 'baseline'), { channels: CHANNELS })
    await desk.enroll(String(people), [recording])
  }
  const { recordings } = (await desk.workspace()).registry
  let samples = 0
  for (const { uid } of (await recordings.list()).items) {
    samples += CHANNELS.length * sampleCount(await recordings.samples(uid))
  }
  return { people, samples }
}

async function main() {
  ok(existsSync(dataPath('arithmetic')), `This needs real EEG in ${dataPath()}.`)
  const places = new Places()
  try {
    const desk = await TestStation.open({ store: places.path() })
    const { people, samples } = await enrollAll(desk).finally(() => desk.close())
    const { size } = statSync(join(desk.store, DATABASE_FILE))
    const rows = await withTables(desk.store, (db) =>
      db.selectFrom('samples').select('sealed').where('part', '>', 0).execute(),
    )
    const packed = rows.reduce((sum, { sealed }) => sum + sealed.length, 0)
    const plainSize = size - packed + 8 * samples
    console.log(`${people} people of arithmetic, with up to two minutes of ${CHANNELS.length} channels each`)
    console.log(`  Their samples: ${megabytes(packed)}, against ${megabytes(8 * samples)} as 64-bit floats`)
    console.log(
      `  The whole store: ${megabytes(size)}, against ${megabytes(plainSize)}: ${(size / plainSize).toFixed(2)} (target 0.5)`,
    )
  } finally {
    await places.remove()
  }
}

void main()
