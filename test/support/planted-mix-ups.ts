import { openDataset } from '@main/formats/dataset'
import { groupedBy } from '@main/matching'
import { RecordingCollector, type DescribedSample } from '@main/station/check/recording-collector'
import { similarityIn } from '@main/station/check/similarity'
import { checkGroup, findMixUps } from '@main/station/check/report'
import { dataPath } from './shared-folder'

/**
 * Counts what the check finds in a dataset as it is, and with one fault planted for each person in turn. Its model is
 * fitted without the labels, so a fault is planted by changing them.
 */
export async function plantedMixUps(dataset: string, channels?: string, mostPeople = Infinity) {
  const collection = new RecordingCollector()
  const { entries, subjects } = await openDataset(dataPath(dataset))
  for (const entry of entries.filter(({ subject }) => subjects.indexOf(subject) < mostPeople)) {
    const { recording } = await entry.read({ channels: channels?.split(',') })
    collection.add(
      entry.subject,
      [{ recording, task: entry.task, visit: entry.session ?? '', label: entry.name }],
      false,
    )
  }
  const [group] = collection.groups
  const similarity = similarityIn(group)
  const people = groupedBy(group.samples, ({ person }) => person).filter(({ length }) => length > 1)
  const findingsIn = (changed: DescribedSample[][]) => {
    const rest = people.filter(([{ person }]) => !changed.some(([first]) => first.person === person))
    return findMixUps(similarity, [...rest, ...changed.filter(({ length }) => length > 0)]).findings
  }
  const counts = { swapped: 0, named: 0, outsider: 0, double: 0 }
  for (const [position, own] of people.entries()) {
    const theirs = people[(position + 5) % people.length]
    const [id, otherId] = [own[0].person, theirs[0].person]
    const withLastOf = (to: DescribedSample[], from: DescribedSample[]) => [
      ...to.slice(0, -1),
      { ...from[from.length - 1], person: to[0].person, visit: to[to.length - 1].visit },
    ]
    const isOfOwn = ({ kind, person }: { kind: string; person: string }) => kind === 'misplaced' && person === id
    const swap = findingsIn([withLastOf(own, theirs), withLastOf(theirs, own)]).filter(isOfOwn)
    counts.swapped += Number(swap.length > 0)
    counts.named += Number(swap.some(({ other }) => other === otherId))

    const withoutThem = people
      .filter((each) => each !== theirs)
      .map((each) => (each === own ? withLastOf(own, theirs) : each))
    counts.outsider += Number(findMixUps(similarity, withoutThem).findings.some(isOfOwn))

    const half = own.length >> 1
    const halves = [own.slice(0, half), own.slice(half).map((sample) => ({ ...sample, person: 'again' }))]
    counts.double += Number(
      findingsIn(halves).some(({ kind, person, other }) => kind === 'double' && person === 'again' && other === id),
    )
  }
  return { people: people.length, samples: group.samples.length, falseAlarms: checkGroup(group, similarity), ...counts }
}
