// The published methods at the desk, at their most flattered: enrolled on the start of a recording, probed on the rest.
import { type DatasetEntry, openDataset, selectEntries } from '@main/formats/dataset'
import { describeForEnrollment, describeProbe, Gallery, makeEnrollment } from '@main/matching'
import { methodById } from '@main/methods'
import type { Method } from '@main/methods/method'
import { channelNames, crop, sampleCount, windowsIn } from '@main/signal/recording'
import { mean } from '@main/signal/statistics'
import { percentText } from '@shared/evaluation'
import { isProblem } from '@shared/problem'
import { PUBLISHED_METHOD_IDS } from '@shared/reproduction'
import type { Span } from '@shared/span'
import { TRIAL_SECONDS } from '@shared/tasks'
import { dataPath } from '../support/shared-folder'

const THOUGHT = { dataset: 'arithmetic', select: 'task-baseline', enrollSeconds: 70 }
const PICTURES = { dataset: 'pictures', select: 'task-picture', enrollSeconds: 30 }

async function personOf(method: Method, entry: DatasetEntry, enrollSeconds: number) {
  const { recording } = await entry.read()
  const { setup } = method.setUp(channelNames(recording), recording.rateHz)
  const part = (span: Span) => ({ recording: crop(recording, span), task: entry.task, visit: '1' })
  const edge = enrollSeconds * recording.rateHz
  const enrolled = describeForEnrollment(method, setup, part({ start: 0, end: edge }))
  const probes = windowsIn({ start: edge, end: sampleCount(recording) }, TRIAL_SECONDS * recording.rateHz).map((span) =>
    describeProbe(method, setup, part(span)),
  )
  try {
    const made = makeEnrollment(method, setup, enrolled.usable ? [enrolled.trial] : [], Buffer.from(entry.subject))
    return [
      { id: entry.subject, setup, ...made, probes: probes.flatMap((probe) => (probe.usable ? [probe.trial] : [])) },
    ]
  } catch (error) {
    if (!isProblem(error, 'too-little-signal')) throw error
    return []
  }
}

type Person = Awaited<ReturnType<typeof personOf>>[number]

/** Each group is enrolled in turn, and everyone outside it is a stranger. */
function acceptance(method: Method, people: Person[], groups: Person[][]) {
  const rightful: number[] = []
  const strangers: number[] = []
  for (const group of groups) {
    const gallery = new Gallery(method, people[0].setup)
    for (const { id, enrollment, rows } of group) gallery.set({ id, since: 0, enrollment }, rows)
    const claim = (id: string, { probes }: Person) =>
      probes.map((probe) => Number(gallery.verify(id, [probe], { fmr: 0.01, evidence: 'only' }).outcome === 'accept'))
    for (const member of group) {
      rightful.push(...claim(member.id, member))
      strangers.push(...people.flatMap((other) => (group.includes(other) ? [] : claim(member.id, other))))
    }
  }
  return `${percentText(mean(rightful))} of genuine trials and ${percentText(mean(strangers))} of impostors'`
}

async function main() {
  for (const id of PUBLISHED_METHOD_IDS) {
    const method = methodById(id)
    const { dataset, select, enrollSeconds } = id === 'picture-gamma' ? PICTURES : THOUGHT
    const entries = selectEntries(await openDataset(dataPath(dataset)), select)
    const people: Person[] = []
    for (const entry of entries) people.push(...(await personOf(method, entry, enrollSeconds)))
    const alone = people.map((person) => [person])
    const folds = [0, 1, 2].map((fold) => people.filter((_, position) => position % 3 !== fold))
    console.log(`${id} on ${dataset}, ${people.length} of ${entries.length} people enrolled`)
    console.log(`  one person (provisional): accepts ${acceptance(method, people, alone)}`)
    console.log(`  two thirds, aiming at 1 % false accepts: accepts ${acceptance(method, people, folds)}`)
  }
}

void main()
