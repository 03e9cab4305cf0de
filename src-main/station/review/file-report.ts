import { mostLeftOut } from '@shared/electrodes'
import type { RecordingFile } from '../../formats'
import { safeFileName } from '../../formats/safe-text'
import { channelNames } from '../../signal/recording'
import { RecordingAnalysis } from './analysis/recording-analysis'
import { renderReport } from './report/document'
import { reportDataOf } from './report/report-data'

/** The report on a recording that is in no store. It keeps what an enrollment by the default method would. */
export function fileReport(
  { name, recording, task, simulated }: RecordingFile,
  negativeUp = false,
): { fileName: string; html: string } {
  const electrodes = channelNames(recording)
  const template = { electrodes, maxLeftOut: mostLeftOut(electrodes.length) }
  const reportData = reportDataOf(new RecordingAnalysis(recording), [], { template })
  const html = renderReport({
    title: name,
    subject: `File ${name}`,
    verifiable: null,
    negativeUp,
    author: null,
    madeAt: new Date().toISOString(),
    damaged: 0,
    items: [
      {
        ...reportData,
        task,
        source: simulated ? 'simulated' : 'file',
        visit: '',
        recordedAt: '',
        review: null,
        heldBecause: null,
      },
    ],
  })
  return { fileName: `${safeFileName(name.replace(/\.\w+$/, ''))}-signal-report.html`, html }
}
