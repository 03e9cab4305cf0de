import type { Transaction } from '@main/registry'
import type { Random } from '@main/signal/random'
import { THOUGHT_TASKS } from '@shared/tasks'

const SIGNAL = { rateHz: 250, channels: [], gaps: [], markers: [] }
const NAMES = ['Ada', 'Émile', 'Grace', 'Noor', 'Wei', '']

const dayOf = (random: Random) => new Date(Date.UTC(2024, 0, 1 + random.below(360))).toISOString()

/** A person as the lists see one: a profile and the descriptions of recordings, with no signal and no template. */
export async function addListedPerson(tx: Transaction, id: string, recordings: number, random: Random) {
  const enrolledAt = dayOf(random)
  const { uid } = await tx.people.add({
    ...{ id, name: random.pick(NAMES), simulated: true, enrolledAt, pinHash: null, methodKey: new Uint8Array(32) },
    consents: [{ version: '1', purpose: 'tests', at: enrolledAt, retentionDays: random.pick([1, 36_500]) }],
    shown: { multiplications: [], pictures: [] },
  })
  for (let count = 0; count < recordings; count++) await addListedRecording(tx, uid, random)
  return uid
}

export function addListedRecording(
  tx: Transaction,
  personUid: string,
  random: Random,
  expiresAt: string | null = null,
) {
  const quality = { status: random.pick(['good', 'fair', 'bad'] as const), score: random.below(100) / 100 }
  const facts = {
    ...({ purpose: 'enrollment', source: 'simulated', rateHz: 250, measuredRateHz: null, seconds: 10 } as const),
    ...{ visit: random.pick(['first', 'second']), task: random.pick(THOUGHT_TASKS), recordedAt: dayOf(random) },
    ...{ electrodes: ['C3', 'C4'], quality, expiresAt },
  }
  return tx.recordings.add(personUid, facts, SIGNAL)
}
