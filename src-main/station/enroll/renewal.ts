import { RENEWAL_JOB } from '@shared/contract/people'
import { isProblem } from '@shared/problem'
import { methodById } from '../../methods'
import { earlierNamesakes } from '../people/namesakes'
import type { Workspace } from '../session/workspace'
import { renewOldPairing } from './daisy-pairing'
import { rebuildTemplate } from './rebuild'

const underWay = new WeakMap<Workspace, Promise<void>>()

/** Rebuilds the templates that an earlier version of their method made. Callers that overlap wait for one run. */
export function renewOutdatedTemplates(workspace: Workspace): Promise<void> {
  const run = underWay.get(workspace) ?? renew(workspace).finally(() => underWay.delete(workspace))
  underWay.set(workspace, run)
  return run
}

async function renew(workspace: Workspace): Promise<void> {
  const { galleries } = workspace
  await galleries.sync()
  const isOutdated = (uid: string): boolean => {
    const setup = galleries.facts.get(uid)?.template?.setup
    return setup !== undefined && setup.version < methodById(setup.method).version && !galleries.damaged.has(uid)
  }
  await renewEach(workspace, [...galleries.facts.keys()].filter(isOutdated), isOutdated)
  const isUnmarked = (uid: string): boolean => !galleries.facts.get(uid)?.template?.isPairingCurrent
  await renewOldPairing(workspace.registry, galleries.facts, (uids) => renewEach(workspace, uids, isUnmarked))
}

async function renewEach(
  workspace: Workspace,
  outdated: string[],
  isOutdated: (uid: string) => boolean,
): Promise<void> {
  if (outdated.length === 0) return
  const report = (fraction: number, label: string): void =>
    workspace.emit('progress', { job: RENEWAL_JOB, fraction, label })
  const doubles = earlierNamesakes((await workspace.registry.people.list()).items)
  try {
    for (const [index, uid] of outdated.entries()) {
      report(index / outdated.length, `Rebuilding template ${index + 1} of ${outdated.length} for this version`)
      // Another station may have rebuilt or erased it meanwhile.
      if (isOutdated(uid)) await renewOne(workspace, uid, doubles.get(uid))
    }
  } finally {
    report(1, '')
  }
}

/** `doubleOf` is someone whose ID looks like theirs, which the first release allowed. */
async function renewOne(workspace: Workspace, uid: string, doubleOf: string | undefined): Promise<void> {
  const method = workspace.galleries.facts.get(uid)?.template?.setup.method ?? null
  const event = workspace.event('template-rebuilt', uid, { method })
  try {
    await rebuildTemplate(workspace, uid, {
      async alongside(tx) {
        if (doubleOf) await tx.people.update(uid, { doubleOf })
        await tx.audit.append(event)
      },
    })
  } catch (error) {
    // One person's damage, or their erasure, must not stop everyone else's checks.
    if (isProblem(error, 'store-damaged')) workspace.galleries.damaged.add(uid)
    else if (!isProblem(error, 'unknown-person')) throw error
  }
}
