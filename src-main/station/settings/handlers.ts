import type { settingsCommands } from '@shared/contract/settings'
import { Problem } from '@shared/problem'
import { type Settings, custodySettingsSchema } from '@shared/settings'
import type { Handlers } from '../handlers'
import { SETTINGS_NAME, type Workspace } from '../session/workspace'
import { moveEveryoneTo } from './change-method'

export const settingsHandlers: Handlers<typeof settingsCommands> = {
  'settings.get': (_, { workspace }) => workspace.settings(),

  async 'settings.update'({ changes, job: name }, { workspace, job }) {
    const { method } = changes
    const settings = await save(workspace, changes)
    workspace.emit('settings.changed', settings)
    if (!method) return { settings, rebuilt: 0, leftBehind: [] }
    return { settings, ...(await job(name, (options) => moveEveryoneTo(method, workspace, options))) }
  },
}

function save(workspace: Workspace, changes: Partial<Settings>): Promise<Settings> {
  return workspace.registry.transaction(async (tx) => {
    const before = await workspace.settings(tx)
    const changed = Object.entries(changes).filter(
      ([key, value]) => value !== undefined && JSON.stringify(value) !== JSON.stringify(before[key as keyof Settings]),
    )
    if (changed.length === 0) return before
    if (changed.some(([key]) => key in custodySettingsSchema.shape)) workspace.require(['administrator'])
    const settings = { ...before, ...Object.fromEntries(changed) }
    requireRightToLoosen(workspace, before.fmr, settings.fmr)
    await tx.settings.set(SETTINGS_NAME, settings)
    // Typed text stays out of the log.
    const details = changed.map(([key, value]) => [key, key === 'purpose' || Array.isArray(value) ? 'changed' : value])
    if (settings.fmr !== before.fmr) details.push(['fmrBefore', before.fmr])
    await tx.audit.append(workspace.event('settings', null, Object.fromEntries(details)))
    return settings
  })
}

/** A stricter rate is anyone's to ask for. A looser one lets more strangers in at every desk. */
function requireRightToLoosen({ account }: Workspace, before: number, after: number): void {
  if (after <= before || account.roles.includes('administrator')) return
  throw new Problem(
    'forbidden',
    `Loosening the false match rate from ${before} to ${after} needs the administrator role; sign in with an account that has it.`,
  )
}
