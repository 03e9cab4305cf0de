import type { TaskId } from '@shared/tasks'
import { throwIfCancelled } from '../cancellation'
import type { RunOptions } from '../compute/compute'
import { validateEnrollment } from '../enroll/validated-enrollment'
import { consentTextOf } from '../enroll/consent'
import type { VisitTrial } from '../enroll/enrollment-progress'
import { saveEnrollment } from '../enroll/save-enrollment'
import type { Workspace } from '../session/workspace'

/** Trees, so that nobody takes them for real people. Each ID seeds its virtual person. */
const NAMES = [
  'Alder',
  'Birch',
  'Cedar',
  'Elm',
  'Fir',
  'Hawthorn',
  'Juniper',
  'Larch',
  'Maple',
  'Oak',
  'Pine',
  'Spruce',
]

export const DEMO_PEOPLE = NAMES.map((name, index) => ({ id: `sim-${String(index + 1).padStart(2, '0')}`, name }))

const VISITS: { daysAgo: number; tasks: TaskId[] }[] = [
  { daysAgo: 28, tasks: ['baseline', 'math', 'letter'] },
  { daysAgo: 21, tasks: ['baseline', 'counting', 'rotation'] },
  { daysAgo: 14, tasks: ['math', 'letter', 'counting'] },
  { daysAgo: 7, tasks: ['baseline', 'math', 'rotation'] },
]

/** Enrolls a dozen simulated people, each on several visits, by the same path as anyone else. */
export async function populateDemo(workspace: Workspace, { report, signal }: Required<RunOptions>): Promise<void> {
  const { version: consentVersion } = consentTextOf(await workspace.settings())
  for (const [index, { id, name }] of DEMO_PEOPLE.entries()) {
    throwIfCancelled(signal)
    report(index / DEMO_PEOPLE.length, `Enrolling simulated person ${index + 1} of ${DEMO_PEOPLE.length}`)
    const trials: VisitTrial[] = []
    for (const [number, { daysAgo, tasks }] of VISITS.entries()) {
      const visit = String(number + 1)
      const recordedAt = new Date(Date.now() - daysAgo * 86_400_000).toISOString()
      const simulated = await workspace.compute.run('demo', 'simulate', { person: id, visit, tasks })
      trials.push(...simulated.map((take) => ({ ...take, visit: `${id}-${visit}`, recordedAt })))
    }
    const validatedEnrollment = await validateEnrollment(workspace, { id, name, consentVersion, source: 'simulated' })
    await saveEnrollment(workspace, validatedEnrollment, trials, { unchecked: true })
  }
  await workspace.compute.reset('demo')
}
