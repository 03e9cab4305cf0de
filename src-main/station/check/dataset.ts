import type { IdentityCheck } from '@shared/identity-check'
import { isProblem } from '@shared/problem'
import { type ReadOptions, requireElectrodeNames } from '../../formats'
import { type DatasetEntry, openDataset } from '../../formats/dataset'
import { groupedBy } from '../../matching'
import type { ReportProgress } from '../compute/messages'
import { RecordingCollector, type LabelledSignal, MOST_SAMPLES } from './recording-collector'
import { reportOn } from './report'

/** Reading and describing take about this share of the time. */
export const READING_SHARE = 0.9

export async function checkDataset(path: string, read: ReadOptions, report: ReportProgress): Promise<IdentityCheck> {
  const { name: title, entries, subjects, warnings } = await openDataset(path)
  const collection = new RecordingCollector()
  const notices = [...warnings]
  const faults: unknown[] = []
  const signalOf = async (entry: DatasetEntry): Promise<LabelledSignal[]> => {
    try {
      const { recording } = requireElectrodeNames(await entry.read(read))
      return [{ recording, task: entry.task, visit: entry.session ?? '', label: entry.name }]
    } catch (error) {
      if (!isProblem(error)) throw error
      faults.push(error)
      notices.push(`${entry.name} was not read. ${error.message}`)
      return []
    }
  }
  for (const visit of groupedBy(entries, ({ subject, session }) => `${subject}/${session}`)) {
    if (collection.size >= MOST_SAMPLES) {
      notices.push(`The check ends before ${visit[0].name}, at its limit of ${MOST_SAMPLES} samples.`)
      break
    }
    report((READING_SHARE * entries.indexOf(visit[0])) / entries.length, `Reading ${visit[0].subject}`)
    const signals: LabelledSignal[] = []
    for (const entry of visit) signals.push(...(await signalOf(entry)))
    collection.add(visit[0].subject, signals, false)
  }
  // Finding nothing in files that were not read must not pass for a clean result.
  if (faults.length === entries.length) throw faults[0]
  report(READING_SHARE, 'Comparing')
  return reportOn(collection, { title, people: subjects, distinct: [], suspected: [], notices })
}
