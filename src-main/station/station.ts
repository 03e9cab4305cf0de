import {
  type Arguments,
  type CommandName,
  type Commands,
  type EventName,
  type Output,
  commands,
  isCommandName,
} from '@shared/contract'
import type { Bridge, Reply } from '@shared/contract/bridge'
import type { Access } from '@shared/contract/command'
import { Problem, isProblem, reportOf } from '@shared/problem'
import { accuracyHandlers } from './accuracy/handlers'
import { captureHandlers } from './capture/handlers'
import { adminHandlers } from './admin/handlers'
import type { Context, Handlers } from './handlers'
import { signalHandlers } from './live/handlers'
import { peopleHandlers } from './people/handlers'
import { reviewHandlers } from './review/handlers'
import { sessionHandlers } from './session/handlers'
import { Session, type StationOptions } from './session/session'
import type { Workspace } from './session/workspace'
import { settingsHandlers } from './settings/handlers'
import { transferHandlers } from './transfer/handlers'
import { verifyHandlers } from './verify/handlers'
import { validated } from './validation'
import { withoutFlags } from './without-flags'

export type { StationOptions }

type Listener = (event: EventName, payload: unknown) => void

const handlers: Handlers<Commands> = {
  ...sessionHandlers,
  ...signalHandlers,
  ...captureHandlers,
  ...verifyHandlers,
  ...peopleHandlers,
  ...settingsHandlers,
  ...reviewHandlers,
  ...transferHandlers,
  ...adminHandlers,
  ...accuracyHandlers,
}

/** The one door to the station, for every host: it checks who is asking and what they sent before anything runs. */
export class Station implements Bridge {
  private readonly listeners = new Set<Listener>()
  private readonly session: Session
  private readonly context: Context

  private constructor(options: StationOptions) {
    const session = new Session(options, (event, payload) => {
      const shown = withoutFlags(payload)
      for (const listener of this.listeners) listener(event, shown)
    })
    this.session = session
    this.context = {
      get workspace(): Workspace {
        return session.workspace
      },
      session,
      host: session.host,
      job: (name, work) => session.jobs.run(name, work),
    }
  }

  /** The store is opened when it is first needed, so a station starts even when its store cannot. */
  static start(options: StationOptions = {}): Promise<Station> {
    return Promise.resolve(new Station(options))
  }

  /** Runs a command from the app, and words any failure. */
  async invoke(name: unknown, input: unknown): Promise<Reply> {
    try {
      if (!isCommandName(name)) throw new Problem('bad-input', 'The station has no such command; reload the window.')
      return { ok: true, value: withoutFlags(await this.run(name, input)) }
    } catch (error) {
      return { ok: false, problem: withoutFlags(reportOf(error)) }
    }
  }

  /** Runs a command under the same checks, and throws its Problem. */
  call<Name extends CommandName>(name: Name, ...[input]: Arguments<Name>): Promise<Output<Name>> {
    return this.run(name, input) as Promise<Output<Name>>
  }

  /** For a host that calls use cases itself, as the command line does with files. */
  async workspaceFor(access: Exclude<Access, 'anyone'>): Promise<Workspace> {
    await this.session.admit(access)
    return this.session.workspace
  }

  subscribe(listener: Listener): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  stop(): Promise<void> {
    return this.session.stop()
  }

  private async run(name: CommandName, input: unknown): Promise<unknown> {
    const { access, input: schema } = commands[name]
    if (access !== 'anyone') await this.session.admit(access)
    const handler = handlers[name] as (input: unknown, context: Context) => unknown
    try {
      return await handler(validated(schema, input, 'The request'), this.context)
    } catch (error) {
      if (isProblem(error, 'store-unavailable', 'signed-out')) await this.session.checkStore()
      throw error
    }
  }
}
