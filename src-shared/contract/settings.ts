import { z } from 'zod'
import { type Settings, settingsSchema } from '../settings'
import { command, nothing } from './command'
import { jobSchema } from './session'

export interface SettingsChange {
  settings: Settings
  /** After a change of method: how many templates were rebuilt, and who keeps their old one, and why. */
  rebuilt: number
  leftBehind: { id: string; reason: string }[]
}

export const settingsCommands = {
  'settings.get': command('signed-in', nothing).answers<Settings>(),
  /** Custody settings need an administrator, and so does a looser `fmr`. */
  'settings.update': command(
    ['operator', 'administrator'],
    z.strictObject({ changes: settingsSchema.partial(), job: jobSchema.optional() }),
  ).answers<SettingsChange>(),
}

export interface SettingsEvents {
  'settings.changed': Settings
}
