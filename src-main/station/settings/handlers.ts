import type { settingsCommands } from '@shared/contract/settings'
import { Problem } from '@shared/problem'
import { PROTOCOL_IDS } from '@shared/protocols/protocols'
import { allProtocols, unknownProtocol } from '@shared/protocols/site-protocols'
import { type Settings, administratorSettingsSchema } from '@shared/settings'
import type { Transaction } from '../../registry'
import { currentConsentForms } from '../enroll/consent'
import { keepConsentForms } from '../enroll/consent-versions'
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
    if (changed.some(([key]) => key in administratorSettingsSchema.shape)) workspace.require(['administrator'])
    const settings: Settings = { ...before, ...Object.fromEntries(changed) }
    requireRightToLoosen(workspace, before.fmr, settings.fmr)
    requireUsualProtocol(before, settings)
    await tx.settings.set(SETTINGS_NAME, settings)
    await keepReplacedForms(tx, before, settings)
    const details = changed.map(([key, value]) => [key, holdsTypedText(key, value) ? 'changed' : value])
    if (settings.fmr !== before.fmr) details.push(['fmrBefore', before.fmr])
    await tx.audit.append(workspace.event('settings', null, Object.fromEntries(details)))
    return settings
  })
}

/** Typed text stays out of the log. */
function holdsTypedText(key: string, value: unknown): boolean {
  if (key === 'protocol') return !['auto', ...PROTOCOL_IDS].some((id) => id === value)
  return key === 'purpose' || typeof value === 'object'
}

function requireUsualProtocol(before: Settings, { protocol, protocols }: Settings): void {
  if (protocol === 'auto' || allProtocols(protocols).has(protocol)) return
  if (protocol !== before.protocol) throw unknownProtocol(protocol, protocols)
  throw new Problem('bad-input', `"${protocol}" is the usual protocol; choose another before you remove or rename it.`)
}

/** A translation is kept once somebody agrees to it. The English text may have been agreed to before any was kept. */
async function keepReplacedForms(tx: Transaction, before: Settings, after: Settings): Promise<void> {
  const current = currentConsentForms(after).map(({ version }) => version)
  const replaced = currentConsentForms(before).filter(({ version }) => !current.includes(version))
  await keepConsentForms(
    tx,
    replaced.filter(({ author }) => author !== 'model'),
  )
}

/** A stricter rate is anyone's to ask for. A looser one lets more impostors in at every station. */
function requireRightToLoosen({ account }: Workspace, before: number, after: number): void {
  if (after <= before || account.roles.includes('administrator')) return
  throw new Problem(
    'forbidden',
    `Loosening the false match rate from ${before} to ${after} needs the administrator role; sign in with an account that has it.`,
  )
}
