import { deepStrictEqual, ok } from 'node:assert'
import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { NO_COST, openStore } from '@main/registry'
import { PACKED_PART_SAMPLES } from '@main/registry/tables/samples'
import { Random } from '@main/signal/random'
import { type Order, startDesk } from './desk'
import { assertWhole, enroll, idsIn, PASSPHRASE } from './people'
import { type Kind, type Places, withTables } from './places'

/** Enough signal that a transaction spills into the log before it commits. */
const SAMPLES = 70_000
const IN_BACKUP = ['first', 'second']
const ACTS = ['enroll', 'erase', 'restore'] as const

/** Opens the store as after a crash, proves every person in it whole and no row ownerless, and lists them. */
export async function survivors(location: string, samples?: number) {
  const store = await openStore(location, { cost: NO_COST })
  try {
    const { registry } = await store.unlock(PASSPHRASE)
    const ids = await idsIn(registry)
    for (const id of ids) await assertWhole(registry, id, samples)
    deepStrictEqual((await registry.audit.check()).faults, [])
    const count = async (action: 'enrollment' | 'erasure') => (await registry.audit.list({ action })).length
    deepStrictEqual((await count('enrollment')) - (await count('erasure')), ids.length)
    await withTables(location, async (db) => {
      const parts = Math.ceil((samples ?? 1) / PACKED_PART_SAMPLES)
      const rowsEach = { people: 1, templates: 1, features: 1, logs: 2, recordings: 2, samples: 2 * (1 + 2 * parts) }
      for (const [table, each] of Object.entries(rowsEach)) {
        const rows = await db
          .selectFrom(table as 'people')
          .select(db.fn.countAll().as('count'))
          .execute()
        deepStrictEqual([table, Number(rows[0].count)], [table, each * ids.length])
      }
    })
    return ids
  } finally {
    await store.close()
  }
}

/** Kills a process during enrolling, erasing and restoring in turn, until `kills` have struck an unfinished one. */
export async function killAtRandom(places: Places, kind: Kind, kills: number) {
  const [location, backup] = [await places.location(kind), places.path('backup')]
  const store = await openStore(location, { cost: NO_COST })
  const { registry, account } = await store.create(PASSPHRASE)
  for (const id of IN_BACKUP) await enroll(registry, id, SAMPLES)
  await registry.backup(backup, account.uid)
  await store.close()

  const random = new Random('kills')
  const tally = { undone: 0, committed: 0, acknowledged: 0 }
  let ids = IN_BACKUP
  let people = 0
  const orderOf = (act: (typeof ACTS)[number]): [Order, string[]] => {
    if (act === 'restore') return [{ do: act, path: backup }, IN_BACKUP]
    const id = act === 'enroll' ? `person-${people++}` : random.pick(ids)
    return [{ do: act, id, samples: SAMPLES }, act === 'enroll' ? [...ids, id].sort() : ids.filter((one) => one !== id)]
  }

  while (tally.undone + tally.committed < kills) {
    const act = ACTS[(tally.undone + tally.committed) % ACTS.length]
    const desk = await startDesk(location)
    // A rehearsal tells how long the act takes. The enrollment after it is a write that the kill must not lose.
    const tookMs = []
    for (const rehearsed of [act, 'enroll'] as const) {
      const [order, after] = orderOf(rehearsed)
      const start = performance.now()
      ok(await desk.order(order))
      tookMs.push(performance.now() - start)
      ids = after
    }
    const [order, after] = orderOf(act)
    const [acknowledged] = await Promise.all([desk.order(order), sleep(random.next() * tookMs[0]).then(desk.kill)])

    const found = await survivors(location, SAMPLES)
    const committed = isDeepStrictEqual(found, after)
    if (!committed) deepStrictEqual({ found, acknowledged }, { found: ids, acknowledged: false })
    tally[acknowledged ? 'acknowledged' : committed ? 'committed' : 'undone']++
    ids = found
  }
  return tally
}
