import type { EvaluationResult } from '@shared/contract/accuracy'
import { electrodeKey, mostLeftOut } from '@shared/electrodes'
import { METHOD_FACTS, type MethodId } from '@shared/methods'
import { Problem, isProblem } from '@shared/problem'
import { methodById } from '../../methods'
import type { Person } from '../../registry'
import { missingElectrodes, missingFrom, pickElectrodes, sampleCount } from '../../signal/recording'
import type { RunOptions } from '../compute/compute'
import { missingTask } from '../enroll/build-template'
import { recordingTimeOf } from '../enroll/days'
import { templateInputsOf } from '../enroll/template-inputs'
import { everyone } from '../people/directory'
import type { Workspace } from '../session/workspace'

/** 400 MB of samples: some 200 people of the standard protocol on eight electrodes. */
const MOST_VALUES = 50_000_000
const LOADING_SHARE = 0.2

interface Group {
  electrodes: string[]
  simulated: boolean
  people: Person[]
}

/** Runs the open-set protocol on the enrollment recordings of the largest group of comparable people. */
export async function evaluateOwnPeople(
  workspace: Workspace,
  { method, fmr, mostTrials }: { method: MethodId; fmr: number; mostTrials: number },
  { report, signal }: Required<RunOptions>,
): Promise<EvaluationResult> {
  const all = await everyone(workspace)
  const { electrodes, simulated, people } = largestGroup(workspace, all)
  const maxLeftOut = methodById(method).conversion ? mostLeftOut(electrodes.length) : 0
  let values = 0
  let count = 0
  const damaged: string[] = []
  for (const { uid, id } of people) {
    if (values > MOST_VALUES) break
    report((LOADING_SHARE * count) / people.length, 'Opening recordings')
    const inputs = await templateInputsOf(workspace.registry, uid).catch((error: unknown) => {
      if (!isProblem(error, 'store-damaged')) throw error
      damaged.push(id)
    })
    if (!inputs) continue
    count++
    const { templateRecordings } = inputs
    const recordings = templateRecordings
      .filter(({ task }) => METHOD_FACTS[method].tasks.includes(task))
      .map((templateRecording) => ({
        templateRecording,
        absent: missingElectrodes(templateRecording.recording, electrodes),
      }))
      .filter(({ absent }) => absent.length <= maxLeftOut)
      .map(({ templateRecording, absent }) => {
        const { recording, task, visit, marks, leftOut } = templateRecording
        values += sampleCount(recording) * electrodes.length
        const picked = pickElectrodes(recording, missingFrom(absent, electrodes))
        return { recording: picked, task, visit, marks, leftOut, ...recordingTimeOf(templateRecording) }
      })
    await workspace.compute.run('accuracy', 'hold', { label: id, recordings }, { signal })
  }

  if (values === 0) throw missingTask(method)
  // The result holds IDs, and each person's scores against the others.
  await workspace.registry.audit.append(workspace.event('export', null, { kind: 'evaluation', method, people: count }))

  const notices = [
    ...(simulated
      ? ['These people are simulated: their figures show that the station works, and say nothing of its accuracy.']
      : []),
    ...(damaged.length > 0 ? [`Left out for failing their integrity check: ${damaged.join(', ')}.`] : []),
    ...(count + damaged.length < all.length
      ? [`This covers ${count} of the ${all.length} people enrolled: the earliest of those who share these electrodes.`]
      : []),
  ]
  const title = simulated ? 'Simulated people of this station' : 'The people of this station'
  return workspace.compute.run(
    'accuracy',
    'evaluateHeld',
    { title, notices, method, fmr, mostTrials },
    { signal, report: (fraction, label) => report(LOADING_SHARE + (1 - LOADING_SHARE) * fraction, label) },
  )
}

/** Real people go before any number of simulated ones. */
function largestGroup({ galleries }: Workspace, people: readonly Person[]): Group {
  const groups = new Map<string, Group>()
  for (const person of [...people].sort((a, b) => a.enrolledAt.localeCompare(b.enrolledAt))) {
    const electrodes = galleries.facts.get(person.uid)?.template?.setup.electrodes
    if (!electrodes) continue
    const key = [person.simulated, ...electrodes.map(electrodeKey)].join()
    const group = groups.get(key) ?? { electrodes, simulated: person.simulated, people: [] }
    groups.set(key, group)
    group.people.push(person)
  }
  const [largest] = [...groups.values()]
    .filter((group) => group.people.length > 1)
    .sort((a, b) => Number(a.simulated) - Number(b.simulated) || b.people.length - a.people.length)
  if (largest) return largest
  throw new Problem(
    'too-few-people',
    'Error rates need several people enrolled on the same electrodes; enroll more, or choose a dataset.',
  )
}
