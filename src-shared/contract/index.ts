import { accuracyCommands } from './accuracy'
import { type CaptureEvents, captureCommands } from './capture'
import type { InputOf, OutputOf } from './command'
import { adminCommands } from './admin'
import type { HelpEvents } from './help'
import { type PeopleEvents, peopleCommands } from './people'
import { reviewCommands } from './review'
import { type SessionEvents, sessionCommands } from './session'
import { type SettingsEvents, settingsCommands } from './settings'
import { type SignalEvents, signalCommands } from './signal'
import { transferCommands } from './transfer'
import { verifyCommands } from './verify'

/** Everything that a window may ask of the station. */
export const commands = {
  ...sessionCommands,
  ...signalCommands,
  ...captureCommands,
  ...verifyCommands,
  ...peopleCommands,
  ...settingsCommands,
  ...reviewCommands,
  ...transferCommands,
  ...adminCommands,
  ...accuracyCommands,
}

export type Commands = typeof commands
export type CommandName = keyof Commands
export type Input<Name extends CommandName> = InputOf<Commands[Name]>
export type Output<Name extends CommandName> = OutputOf<Commands[Name]>

/** The arguments after a command's name: none for a command that takes nothing. */
export type Arguments<Name extends CommandName> = undefined extends Input<Name> ? [Input<Name>?] : [Input<Name>]

/** Everything that the station tells its windows. */
export type Events = SessionEvents & SignalEvents & CaptureEvents & PeopleEvents & SettingsEvents & HelpEvents
export type EventName = keyof Events

export function isCommandName(name: unknown): name is CommandName {
  return typeof name === 'string' && Object.hasOwn(commands, name)
}
