import { Mutex } from 'async-mutex'
import type { Access } from '@shared/contract/command'
import type { SessionState } from '@shared/contract/session'
import { Problem, type ProblemReport, isProblem, reportOf } from '@shared/problem'
import { NoStore, type Store, type Unlocked, describeLocation, openStore, openThrowawayStore } from '../../registry'
import type { Emit } from '../events'
import type { Host } from '../host'
import { Jobs } from '../jobs'
import { PausedCaptures } from './paused-captures'
import { usualStoreLocation } from './store-location'
import { PeriodicChecks, purgeExpired } from './periodic-checks'
import { type WorkspaceOptions, Workspace } from './workspace'

export interface StationOptions {
  /** A folder or a postgres:// address. By default, the one that the desktop and the command line share. */
  store?: string
  /** The built worker script. Without it, computation runs in place. */
  workerPath?: string
  host?: Host
  /** For a single command: no rounds in the background, and no idle lock. */
  oneShot?: boolean
  /** Makes no store. A location that holds none is in the phase `new`, with a problem that says so. */
  storeMustExist?: boolean
  /** log2 of scrypt's N for new passphrases. Only tests lower it. */
  passphraseCost?: number
}

/** Which store the station is on, and who is signed in to it. */
export class Session {
  readonly host: Host
  readonly jobs: Jobs
  private readonly workspaceOptions: WorkspaceOptions
  /** Signing in, locking and changing store never overlap. */
  private readonly mutex = new Mutex()
  private readonly paused = new PausedCaptures()
  private location: string | undefined
  private opening: Promise<Store> | null = null
  private current: { workspace: Workspace; periodicChecks: PeriodicChecks | null } | null = null
  private storeProblem: ProblemReport | null = null

  constructor(
    private readonly options: StationOptions,
    private readonly emit: Emit,
  ) {
    this.host = options.host ?? {}
    this.jobs = new Jobs(emit)
    this.location = options.store
    this.workspaceOptions = { emit, host: this.host, workerPath: options.workerPath }
  }

  get workspace(): Workspace {
    if (!this.current) throw new Problem('signed-out', 'The station is locked; sign in first.')
    return this.current.workspace
  }

  /** The real store, whether or not anyone is signed in. */
  store(): Promise<Store> {
    this.opening ??= this.open((this.location ??= usualStoreLocation())).catch((error: unknown) => {
      this.opening = null
      throw error
    })
    return this.opening
  }

  async state(): Promise<SessionState> {
    const workspace = this.current?.workspace
    const { phase, problem } = workspace ? { phase: 'open' as const, problem: this.storeProblem } : await this.look()
    return {
      phase,
      problem,
      demo: workspace?.demo ?? false,
      account: workspace ? { name: workspace.account.name, roles: workspace.account.roles } : null,
      store: workspace?.store.location ?? describeLocation(this.location ?? ''),
      capturePaused: this.paused.any,
      canBrowse: this.host.chooseFile !== undefined,
      hasSecondDisplay: this.host.hasSecondDisplay?.() ?? false,
      stageObstacle: this.host.stageObstacle?.() ?? null,
    }
  }

  /** Refuses a caller who is signed out or lacks the role, by the account as the store has it now. */
  async admit(access: Exclude<Access, 'anyone'>): Promise<void> {
    // While the server is away the last known roles stand: nothing can be decided or stored, but a capture goes on.
    if (!this.storeProblem) await this.checkStore()
    const { workspace } = this
    if (access !== 'signed-in') workspace.require(access)
  }

  /** Reads the account again. Locks if it is gone, and tells the windows when the store stops or starts answering. */
  async checkStore(): Promise<boolean> {
    const workspace = this.current?.workspace
    if (!workspace) return false
    const before = JSON.stringify([workspace.account, this.storeProblem])
    try {
      const account = await workspace.registry.accounts.get(workspace.account.uid)
      if (!account) throw new Problem('signed-out', 'This account was removed; sign in with another.')
      workspace.account = account
      this.storeProblem = null
    } catch (error) {
      if (this.current?.workspace !== workspace) return false
      if (!isProblem(error, 'store-unavailable')) return this.lock().then(() => false)
      this.storeProblem = reportOf(error)
    }
    if (JSON.stringify([workspace.account, this.storeProblem]) !== before) await this.announce()
    return this.storeProblem === null
  }

  signIn<Entry extends Unlocked>(enter: (store: Store) => Promise<Entry>): Promise<Entry> {
    return this.mutex.runExclusive(async () => {
      const store = await this.store()
      const entry = await enter(store)
      const workspace = new Workspace(store, entry, false, this.workspaceOptions)
      // A purge that fails is tried again; it must not cost a new store the one showing of its recovery key.
      await purgeExpired(workspace).catch(() => {})
      await this.occupy(workspace)
      return entry
    })
  }

  /** Opens a throw-away store, which `fill` peoples before anyone sees it. */
  openDemo(fill: (workspace: Workspace) => Promise<void>): Promise<void> {
    return this.mutex.runExclusive(async () => {
      const { store, ...unlocked } = await openThrowawayStore()
      const workspace = new Workspace(store, unlocked, true, this.workspaceOptions)
      await fill(workspace).catch(async (error: unknown) => {
        await workspace.close()
        throw error
      })
      await this.occupy(workspace)
    })
  }

  /** Moves a locked station to another store, once that has opened. */
  useStore(location: string): Promise<void> {
    return this.mutex.runExclusive(async () => {
      const store = await this.open(location)
      await this.leave()
      await this.closeStore()
      this.location = location
      this.opening = Promise.resolve(store)
      await this.announce()
    })
  }

  touch(): void {
    this.current?.periodicChecks?.touch()
  }

  async lock(): Promise<void> {
    this.jobs.cancelAll()
    await this.leave()
    await this.announce()
  }

  stop(): Promise<void> {
    this.jobs.cancelAll()
    return this.mutex.runExclusive(async () => {
      // A station that stays open has saved it while idle.
      if (this.options.oneShot) await this.current?.workspace.galleries.saveCache()
      await this.leave()
      await this.closeStore()
    })
  }

  private open(location: string): Promise<Store> {
    return openStore(location, { cost: this.options.passphraseCost, mustExist: this.options.storeMustExist })
  }

  private async look(): Promise<Pick<SessionState, 'phase' | 'problem'>> {
    try {
      return { phase: (await (await this.store()).hasAccounts()) ? 'locked' : 'new', problem: null }
    } catch (error) {
      return { phase: error instanceof NoStore ? 'new' : 'unavailable', problem: reportOf(error) }
    }
  }

  private async occupy(workspace: Workspace): Promise<void> {
    await this.leave()
    // One that cannot be judged now is judged at the next sign-in.
    await this.paused.dropAbandoned(workspace).catch(() => {})
    const tasks = {
      checkStore: () => this.checkStore(),
      isBusy: () => this.jobs.busy || workspace.captures.busy,
      lock: () => this.lock(),
    }
    this.current = { workspace, periodicChecks: this.options.oneShot ? null : new PeriodicChecks(workspace, tasks) }
    this.paused.resume(workspace)
    await this.announce()
  }

  private async leave(): Promise<void> {
    const { current } = this
    this.current = this.storeProblem = null
    if (!current) return
    current.periodicChecks?.stop()
    try {
      this.paused.keep(current.workspace)
    } finally {
      await current.workspace.close()
    }
  }

  private async closeStore(): Promise<void> {
    const store = await this.opening?.catch(() => null)
    this.opening = null
    await store?.close()
  }

  private async announce(): Promise<void> {
    this.emit('session.state', await this.state())
  }
}
