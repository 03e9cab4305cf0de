import type { IdentityCheck } from '@shared/identity-check'
import { Problem, isProblem } from '@shared/problem'
import { groupedBy } from '../../matching'
import type { Person } from '../../registry'
import type { RunOptions } from '../compute/compute'
import { templateRecordingOf, recordingsOf } from '../enroll/template-inputs'
import type { Workspace } from '../session/workspace'
import { type LabelledSignal, MOST_SAMPLES } from './recording-collector'
import { READING_SHARE } from './dataset'

const checking = new WeakSet<Workspace>()

/** Checks the dataset at `path`, or the station's own people. The thread ends with it, so that no signal lingers. */
export async function checkIdentities(
  workspace: Workspace,
  path: string | undefined,
  options: Required<RunOptions>,
): Promise<IdentityCheck> {
  if (checking.has(workspace)) throw new Problem('busy', 'Another check is running; wait for it, or cancel it.')
  checking.add(workspace)
  try {
    return await (path === undefined
      ? checkOwnPeople(workspace, options)
      : workspace.compute.run('check', 'dataset', path, options))
  } finally {
    await workspace.compute.reset('check')
    checking.delete(workspace)
  }
}

async function checkOwnPeople(workspace: Workspace, { report, signal }: Required<RunOptions>): Promise<IdentityCheck> {
  const { registry, compute } = workspace
  const { items: people, damaged } = await registry.people.list()
  people.sort((a, b) => a.enrolledAt.localeCompare(b.enrolledAt))
  const notices = damaged.length > 0 ? [`${damaged.length} of the entries are damaged, and were not checked.`] : []
  let samples = 0
  for (const [index, person] of people.entries()) {
    if (samples >= MOST_SAMPLES) {
      notices.push(
        `Only the signal of the first ${index} people was compared, at the limit of ${MOST_SAMPLES} samples.`,
      )
      break
    }
    report((READING_SHARE * index) / people.length, `Reading person ${index + 1} of ${people.length}`)
    try {
      for await (const signals of visitsOf(workspace, person)) {
        samples = await compute.run(
          'check',
          'add',
          { person: person.id, signals, simulated: person.simulated },
          { signal },
        )
      }
    } catch (error) {
      if (!isProblem(error, 'store-damaged', 'unknown-person')) throw error
      notices.push(`"${person.id}" was not checked. ${error.message}`)
    }
  }

  report(READING_SHARE, 'Comparing')
  const ids = new Map(people.map(({ uid, id }) => [uid, id]))
  const pairs = (othersOf: (person: Person) => string[]): [string, string][] =>
    people.flatMap((person) =>
      othersOf(person).flatMap((uid) => (ids.has(uid) ? [[person.id, ids.get(uid)] as [string, string]] : [])),
    )
  const roll = {
    title: 'The people of this station',
    people: [...ids.values()],
    distinct: pairs(({ distinctFrom = [] }) => distinctFrom),
    suspected: pairs(({ doubleOf }) => (doubleOf ? [doubleOf] : [])),
    notices,
  }
  const check = await compute.run('check', 'report', roll, { signal })
  await registry.audit.append(
    workspace.event('identity-check', null, { people: people.length, findings: check.findings.length }),
  )
  return check
}

/** Held visits are among them, and are numbered as People shows them. */
async function* visitsOf({ registry }: Workspace, { uid }: Person): AsyncGenerator<LabelledSignal[]> {
  const recordings = (await recordingsOf(registry, uid)).filter(({ purpose }) => purpose === 'enrollment')
  for (const [index, visit] of groupedBy(recordings, (recording) => recording.visit).entries()) {
    const signals: LabelledSignal[] = []
    for (const [position, stored] of visit.entries()) {
      const label = `visit ${index + 1}${visit.length > 1 ? `, recording ${position + 1}` : ''}`
      if (stored.review.state !== 'retake') signals.push({ ...(await templateRecordingOf(registry, stored)), label })
    }
    yield signals
  }
}
