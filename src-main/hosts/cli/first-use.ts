import type { Command } from 'commander'
import type { ProblemCode } from '@shared/problem'

/**
 * The commands that a site can begin with. Any other could only mislead on a store that it has just made: after a slip
 * in --store, the log would be "intact" and every person "nobody".
 */
const MAY_MAKE_STORE = new Set(['enroll', 'people', 'settings', 'accounts list', 'accounts add', 'restore'])

/** On a new store these have always failed as `unknown-person`, which scripts may look for. */
const NAME_A_PERSON = new Set(['verify', 'erase', 'export', 'report', 'pin', 'reissue'])

export function mayMakeStore(command: Command): boolean {
  return MAY_MAKE_STORE.has(nameOf(command))
}

export function codeWithoutStore(command: Command): ProblemCode {
  return NAME_A_PERSON.has(nameOf(command)) && command.args.length > 0 ? 'unknown-person' : 'bad-input'
}

function nameOf(command: Command): string {
  const words: string[] = []
  for (let each = command; each.parent; each = each.parent) words.unshift(each.name())
  return words.join(' ')
}
