import { RUN_LENGTH } from '@main/registry/tables/person-log'
import { describe, expect, it } from 'vitest'
import { enroll } from './support/people'
import { KINDS, withTables } from './support/places'
import { newStore, problem } from './support/stores'

const NOISE = Buffer.alloc(64, 7)

describe.each(KINDS)('a long log on %s', (kind) => {
  async function logOf(count: number) {
    const { registry, location } = await newStore(kind)
    const uid = await enroll(registry, 'ada')
    const items = await registry.decisions.list(uid)
    const grow = (length: number) =>
      registry.transaction(async (tx) => {
        while (items.length < length) await tx.decisions.append(uid, (items[items.length] = { number: items.length }))
      })
    await grow(count)
    const own = { person_uid: uid, kind: 'decisions' }
    const change = (position: number, sealed: Buffer | null) =>
      withTables(location, async (db) => {
        const where = { ...own, position }
        if (sealed)
          await db
            .updateTable('logs')
            .set({ sealed })
            .where((row) => row.and(where))
            .execute()
        else
          await db
            .deleteFrom('logs')
            .where((row) => row.and(where))
            .execute()
      })
    const rows = () =>
      withTables(location, (db) =>
        db
          .selectFrom('logs')
          .selectAll()
          .where((row) => row.and(own))
          .execute(),
      )
    return { registry, uid, items, grow, change, rows }
  }

  it('lists every item, or the last so many, from a few rows', async () => {
    const { registry, uid, items, rows } = await logOf(3 * RUN_LENGTH + 2)
    expect(await rows()).toHaveLength(5)
    expect(await registry.decisions.list(uid)).toEqual(items)
    for (const last of [1, 2, 3, RUN_LENGTH + 2, RUN_LENGTH + 3, 1000]) {
      expect(await registry.decisions.list(uid, -last)).toEqual(items.slice(-last))
    }
  })

  it.each([0, RUN_LENGTH, 2 * RUN_LENGTH])('misses the run at %i when it is deleted', async (position) => {
    const { registry, uid, change } = await logOf(3 * RUN_LENGTH)
    await change(position, null)
    await expect(registry.decisions.list(uid)).rejects.toMatchObject(problem('store-damaged'))
  })

  it.each([NOISE, null])('does not hide a damaged item in a run', async (sealed) => {
    const { registry, uid, items, grow, change } = await logOf(RUN_LENGTH - 3)
    await change(5, sealed)
    await grow(2 * RUN_LENGTH + 1)
    await expect(registry.decisions.list(uid)).rejects.toMatchObject(problem('store-damaged'))
    expect(await registry.decisions.list(uid, -RUN_LENGTH)).toEqual(items.slice(-RUN_LENGTH))
  })
})
