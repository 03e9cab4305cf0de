import { comesTwice } from '../doubled'
import type { Layout } from './layout'
import type { Outline } from './outline'

/** Less than a Daisy's counter takes to come round, after which a railed board repeats a row of its own accord. */
const MOST_ROWS_APART = 100

/**
 * Tells the rows that a program wrote twice. Beside a board's counter a copy is certain, wherever it starts and even
 * where it comes some rows late. Without one, equal rows are copies only in a timed table where all come twice.
 */
export function copyFinder(
  { rows }: Outline,
  { clock, counter }: Layout,
): ((line: string, count: number) => boolean) | null {
  const cycle = counter?.cycle
  const allTwice = (): boolean => comesTwice(rows.length, (at) => rows[at].join() === rows[at - 1].join())
  if (cycle === undefined && !((clock ?? counter) && allTwice())) return null
  const latest = new Map<number, { line: string; row: number }>()
  let row = 0
  return (line, count) => {
    const key = Math.trunc(count % (cycle ?? 1)) || 0
    const earlier = latest.get(key)
    if (earlier?.line === line && row - earlier.row <= MOST_ROWS_APART) return true
    latest.set(key, { line, row: row++ })
    return false
  }
}
