import type { Account } from '@shared/accounts'
import type { AuditAction, AuditDetails, AuditEvent } from '@shared/audit'
import { Problem } from '@shared/problem'
import type { Role } from '@shared/roles'
import { DEFAULT_SETTINGS, type Settings } from '@shared/settings'
import type { Person, Registry, Store, Transaction, Unlocked } from '../../registry'
import { Captures } from '../capture/captures'
import { Compute } from '../compute/compute'
import type { Emit } from '../events'
import { Galleries } from '../galleries/galleries'
import type { Host } from '../host'
import { DeviceConnection } from '../live/device-connection'
import { PeopleList } from '../people/people-list'
import { ReviewQueue } from '../review/queue'
import { LastAttempt } from '../verify/last-attempt'

export const SETTINGS_NAME = 'station'

export interface WorkspaceOptions {
  emit: Emit
  host: Host
  workerPath?: string
}

/** All that exists between signing in and locking: the keys, the device, the threads and what they hold. */
export class Workspace {
  readonly registry: Registry
  /** Brought up to date before each command, so that a change of roles counts at once. */
  account: Account
  readonly emit: Emit
  readonly compute: Compute
  readonly galleries: Galleries
  readonly peopleList: PeopleList
  readonly reviewQueue: ReviewQueue
  readonly connection: DeviceConnection
  readonly captures: Captures
  readonly lastAttempt = new LastAttempt()

  constructor(
    readonly store: Store,
    { registry, account }: Unlocked,
    readonly demo: boolean,
    { emit, host, workerPath }: WorkspaceOptions,
  ) {
    this.registry = registry
    this.account = account
    this.emit = emit
    this.compute = new Compute(workerPath)
    this.galleries = new Galleries(registry, this.compute, () => emit('people.changed', null))
    this.peopleList = new PeopleList(registry, this.galleries)
    this.reviewQueue = new ReviewQueue(registry)
    this.connection = new DeviceConnection(this.compute, emit)
    this.captures = new Captures(emit, host)
  }

  /** Refuses an account that holds none of these roles. */
  require(roles: readonly Role[]): void {
    if (roles.some((role) => this.account.roles.includes(role))) return
    throw new Problem('forbidden', `That needs the ${roles.join(' or ')} role; sign in with an account that has it.`)
  }

  async settings(from: Transaction = this.registry): Promise<Settings> {
    return { ...DEFAULT_SETTINGS, ...(await from.settings.get<Partial<Settings>>(SETTINGS_NAME)) }
  }

  /** By the ID that a user typed. */
  async person(id: string): Promise<Person> {
    const person = await this.registry.people.find(id)
    if (!person) throw unknownPerson(id)
    return person
  }

  /** An audit entry in this account's name. */
  event(action: AuditAction, personUid: string | null = null, details: AuditDetails = {}): AuditEvent {
    return { action, accountUid: this.account.uid, personUid, details }
  }

  async close(): Promise<void> {
    this.captures.close()
    this.lastAttempt.discard()
    this.registry.lock()
    await Promise.all([this.connection.close(), this.compute.stop()])
    if (this.demo) await this.store.close()
  }
}

export function unknownPerson(id: string): Problem {
  return new Problem('unknown-person', `Nobody is enrolled as "${id}"; check the ID, or enroll them first.`)
}
