import { randomBytes } from 'node:crypto'
import type { peopleCommands } from '@shared/contract/people'
import { Problem } from '@shared/problem'
import { unlessStoreUnavailable } from '../after-commit'
import { checkIdentities } from '../check/check'
import { findDamaged, noteDamagedAttemptRecords } from '../admin/damage'
import { rebuildTemplate } from '../enroll/rebuild'
import { hashPin } from '../verify/pin'
import type { Handlers } from '../handlers'
import { type Workspace, unknownPerson } from '../session/workspace'
import { confirmVisit, keepApart, removeVisit, rename } from './corrections'
import { detailOf } from './directory'
import { merge } from './merge'
import { namesakesOf } from './namesakes'

export const peopleHandlers: Handlers<typeof peopleCommands> = {
  async 'people.list'(query, { workspace }) {
    await workspace.galleries.sync()
    await noteDamagedAttemptRecords(workspace)
    return workspace.peopleList.page(query)
  },

  'people.detail': ({ id }, { workspace }) => detailOf(workspace, id),

  'people.namesakes': async ({ id }, { workspace }) =>
    (await namesakesOf(workspace, id)).map((person) => ({ id: person.id, name: person.name })),

  async 'people.confirmVisit'({ id, visit, pin }, { workspace }) {
    await confirmVisit(workspace, await workspace.person(id), visit, pin)
  },

  async 'people.removeVisit'({ id, visit }, { workspace }) {
    await removeVisit(workspace, await workspace.person(id), visit)
  },

  async 'people.rename'({ id, ...changes }, { workspace }) {
    await rename(workspace, await workspace.person(id), changes)
  },

  async 'people.merge'({ id, into, samePerson = false }, { workspace }) {
    await merge(workspace, await workspace.person(id), await workspace.person(into), samePerson)
  },

  async 'people.keepApart'({ id, from }, { workspace }) {
    await keepApart(workspace, await workspace.person(id), await workspace.person(from))
  },

  'people.check': ({ job: name, path }, { workspace, job }) =>
    job(name, (options) => checkIdentities(workspace, path, options)),

  async 'people.erase'({ id }, { workspace }) {
    const uid = await workspace.registry.people.uidOf(id)
    if (!uid) throw unknownPerson(id)
    await erase(workspace, [uid])
  },

  async 'people.eraseDamaged'(_, { workspace, job }) {
    const damaged = await job(undefined, (options) => findDamaged(workspace, options))
    await workspace.registry.damage.removeOrphans()
    await erase(workspace, [...damaged.keys()])
    return { erased: damaged.size, people: [...damaged.values()] }
  },

  async 'people.setPin'({ id, pin }, { workspace }) {
    const { uid } = await workspace.person(id)
    const pinHash = pin && (await hashPin(pin))
    await workspace.registry.transaction(async (tx) => {
      await tx.people.update(uid, { pinHash })
      await tx.audit.append(workspace.event('pin', uid, { set: pin !== null }))
    })
    workspace.emit('people.changed', null)
  },

  async 'people.reissueKey'({ id }, { workspace }) {
    const { uid } = await workspace.person(id)
    const lack = await rebuildTemplate(workspace, uid, {
      methodKey: new Uint8Array(randomBytes(32)),
      alongside: (tx) => tx.audit.append(workspace.event('key-reissued', uid)),
    })
    if (lack) throw new Problem('too-little-signal', `The key is reissued, but there is no template to use it. ${lack}`)
  },
}

/** The stored gallery cache goes with them, so once the galleries have caught up nothing fitted on them is left. */
async function erase(workspace: Workspace, uids: readonly string[]): Promise<void> {
  await workspace.registry.transaction(async (tx) => {
    for (const uid of uids) {
      await tx.people.erase(uid)
      await tx.audit.append(workspace.event('erasure', uid))
    }
  })
  workspace.lastAttempt.discard()
  // The review thread may hold one of their recordings.
  await workspace.compute.reset('review')
  await unlessStoreUnavailable(workspace.galleries.sync())
}
