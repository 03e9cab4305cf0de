import type { Command } from 'commander'

/**
 * The commands that a site can begin with. Any other could only mislead on a store that it has just made: after a slip
 * in --store, the log would be "intact" and every person "nobody".
 */
const MAY_MAKE_STORE = new Set(['enroll', 'people', 'settings', 'accounts list', 'accounts add', 'restore'])

export function mayMakeStore(command: Command): boolean {
  const words: string[] = []
  for (let each = command; each.parent; each = each.parent) words.unshift(each.name())
  return MAY_MAKE_STORE.has(words.join(' '))
}
