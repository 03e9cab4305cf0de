import { electrodesIn } from '@shared/electrodes'
import { METHOD_FACTS } from '@shared/methods'
import { personIdSchema, pinSchema } from '@shared/people'
import { Problem } from '@shared/problem'
import type { Settings } from '@shared/settings'
import type { Origin, Source } from '@shared/source'
import type { TaskId } from '@shared/tasks'
import { hasEnoughElectrodes, requireEnoughElectrodes } from '../../matching'
import { methodById } from '../../methods'
import type { Setup } from '../../methods/method'
import type { Person } from '../../registry'
import { missingFrom, requireElectrodes } from '../../signal/recording'
import { isDamaged } from '../admin/damage'
import { renewOutdatedTemplates } from '../enroll/renewal'
import { type Entry, damagedPerson, galleryKey } from '../galleries/entry'
import { matchesPin } from './pin'
import { requireAllowedSource, requireSameSourceKind } from './source'
import type { Workspace } from '../session/workspace'
import { validated } from '../validation'

export interface ClaimRequest {
  /** Null to identify. */
  id: string | null
  pin?: string
  source: Source
  origin?: Origin
  /** The electrodes that the signal has. */
  electrodes: readonly string[]
  /** Where the signal is in hand already, what its subject was doing. */
  task?: TaskId
}

/** A verification or an identification that has passed every check that needs no signal. */
export interface Claim {
  /** Null for an identification. */
  person: Person | null
  source: Source
  origin: Origin | null
  settings: Settings
  /** The galleries to score in, largest first. Empty when nobody comparable is enrolled. */
  galleries: string[]
  /** The electrodes and the tasks that their templates were made from, as far as the signal has them. */
  electrodes: string[]
  /** Whether a decision could still be made with these electrodes left out as well. */
  canDoWithout: (electrodes: readonly string[]) => boolean
  tasks: TaskId[]
  /** Says who could not be compared in an identification, where there is anyone. */
  leftOut: string | null
  pinGiven: boolean
  passesPin(person: Person): Promise<boolean>
}

type Scope = Pick<Claim, 'galleries' | 'electrodes' | 'canDoWithout' | 'tasks' | 'leftOut'>

export async function openClaim(workspace: Workspace, request: ClaimRequest): Promise<Claim> {
  workspace.require(['operator'])
  const pin = validated(pinSchema.optional(), request.pin, 'The PIN')
  const settings = await workspace.settings()
  requireAllowedSource(settings, request.source)
  const person = request.id === null ? null : await workspace.person(validated(personIdSchema, request.id, 'The ID'))
  if (person?.pinHash && !pin) throw new Problem('bad-input', `"${person.id}" has a PIN; ask them to enter it.`)
  await renewOutdatedTemplates(workspace)

  const scope = person ? await scopeOfClaim(workspace, person, request) : scopeOfSearch(workspace, request)
  // Hashing is slow, so a claim's PIN is checked before its trial; but the result is told only with the decision.
  const passed = person && (await checkPin(person, pin))
  const passesPin = async (matched: Person): Promise<boolean> => passed ?? checkPin(matched, pin)
  const { source, origin = null } = request
  return { person, source, origin, settings, ...scope, pinGiven: pin !== undefined, passesPin }
}

/** An identification, with the PIN that was asked for after its trials. */
export function withPin(claim: Claim, pin: string): Claim {
  return { ...claim, pinGiven: true, passesPin: (matched) => checkPin(matched, pin) }
}

async function checkPin({ pinHash }: Person, pin: string | undefined): Promise<boolean> {
  return pinHash === null || (pin !== undefined && matchesPin(pin, pinHash))
}

async function scopeOfClaim(workspace: Workspace, person: Person, request: ClaimRequest): Promise<Scope> {
  requireSameSourceKind(person, request.source)
  // Before the trial, and read afresh, so that damage done since the galleries were filled shows.
  const entry = (await isDamaged(workspace, person.uid))
    ? null
    : await workspace.registry.templates.get<Entry>(person.uid)
  if (!entry) throw damagedPerson()
  const { template } = entry.template
  if (!template) {
    const why = person.heldVisits?.length
      ? 'has only held visits; confirm one, or add'
      : 'has no usable recording left; add'
    throw new Problem('too-little-signal', `"${person.id}" ${why} a visit first.`)
  }
  const { setup, tasks, leftOut = [] } = template
  if (setup.version > methodById(setup.method).version) {
    throw new Problem('store-too-new', `A newer Thoughtprint made the template of "${person.id}"; upgrade this one.`)
  }
  requireEnoughElectrodes(methodById(setup.method), setup, request.electrodes)
  if (!suits(setup, request.task)) {
    const needed = request.task === 'picture' ? 'a thought task or rest' : 'pictures, with their onsets marked'
    const { title } = METHOD_FACTS[setup.method]
    throw new Problem('missing-task', `"${person.id}" is enrolled with ${title}; give a recording of ${needed}.`)
  }
  const electrodes = missingFrom(leftOut, electrodesIn(setup.electrodes, request.electrodes))
  const canDoWithout = (bad: readonly string[]): boolean => isEnough(setup, missingFrom(bad, electrodes))
  return { galleries: [galleryKey(setup, person.simulated)], electrodes, canDoWithout, tasks, leftOut: null }
}

function isEnough(setup: Setup, electrodes: readonly string[]): boolean {
  return hasEnoughElectrodes(methodById(setup.method), setup, electrodes)
}

export function scopeOfSearch({ galleries }: Workspace, { source, electrodes, task }: Omit<ClaimRequest, 'id'>): Scope {
  const groups = new Map<string, { key: string; setup: Setup; tasks: TaskId[]; size: number }>()
  for (const { template, simulated } of galleries.facts.values()) {
    if (!template || simulated !== (source === 'simulated') || !suits(template.setup, task)) continue
    const key = galleryKey(template.setup, simulated)
    const group = groups.get(key) ?? { key, ...template, size: 0 }
    groups.set(key, group)
    group.size++
  }
  const ranked = [...groups.values()].sort((a, b) => b.size - a.size)
  const wired = ranked.filter(({ setup }) => isEnough(setup, electrodes))
  if (wired.length === 0) requireElectrodes(electrodes, ranked[0]?.setup.electrodes ?? [])
  // One trial serves them all, so the largest gallery decides between pictures and thought.
  const chosen = wired.filter(({ setup }) => suits(setup, wired[0].tasks[0]))
  const skipped = ranked.filter((group) => !chosen.includes(group))
  const lacking = missingFrom(electrodes, [...new Set(skipped.flatMap(({ setup }) => setup.electrodes))])
  const count = skipped.reduce((sum, { size }) => sum + size, 0)
  const cause = lacking.length > 0 ? `the signal has no ${lacking.join(', ')}` : 'they need another kind of trial'
  return {
    leftOut:
      count > 0 ? `${count} of the people enrolled could not be compared, since ${cause}; verify them by ID.` : null,
    galleries: chosen.map(({ key }) => key),
    electrodes: electrodes.filter((name) =>
      chosen.some(({ setup }) => missingFrom(setup.electrodes, [name]).length === 0),
    ),
    canDoWithout: (bad) => chosen.every(({ setup }) => isEnough(setup, missingFrom(bad, electrodes))),
    // Nobody knows yet whose multiplications to avoid.
    tasks: chosen[0]?.tasks.filter((each) => each !== 'math') ?? [],
  }
}

/** A template of pictures needs a probe of pictures, and any other template needs anything else. */
function suits({ method }: Setup, task: TaskId | undefined): boolean {
  return task === undefined || METHOD_FACTS[method].tasks.includes('picture') === (task === 'picture')
}
