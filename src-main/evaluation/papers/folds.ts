import type { Random } from '../../signal/random'

/** Splits items at random into parts whose sizes differ by at most one. */
export function splitAtRandom<Item>(partCount: number, items: readonly Item[], random: Random): Item[][] {
  const shuffled = random.shuffled(items)
  return Array.from({ length: partCount }, (_, part) => shuffled.filter((_, index) => index % partCount === part))
}

/** The same items, starting from `first` and wrapping round. */
export function rotated<Item>(items: readonly Item[], first: number): Item[] {
  return [...items.slice(first), ...items.slice(0, first)]
}
