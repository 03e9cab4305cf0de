import type { transferCommands } from '@shared/contract/transfer'
import type { RecordingFile } from '../../formats'
import { validateEnrollment } from '../enroll/validated-enrollment'
import { enroll } from '../enroll/enroll'
import { sourceOfFiles, trialsOfFiles } from '../enroll/file-trials'
import { saveEnrollment } from '../enroll/save-enrollment'
import type { Handlers } from '../handlers'
import { decideOnRecording } from '../verify/file-verification'
import { readUpload } from './as-enrolled'
import { personToExport } from './export-person'

/** Six trials take a minute, or six of pictures. The rest of a long file need not cross threads. */
const MOST_PROBE_SECONDS = 600

export const transferHandlers: Handlers<typeof transferCommands> = {
  'import.put': (part, { workspace }) => workspace.compute.run('transfer', 'put', part),
  'import.discard': ({ upload }, { workspace }) => workspace.compute.run('transfer', 'discard', upload),

  'import.preview': ({ job: name, ...file }, { workspace, job }) =>
    job(name, (options) => workspace.compute.run('transfer', 'preview', file, options)),

  'import.enroll': ({ job: name, upload, paths, reading, task, oneOfMany, ...request }, { workspace, job }) =>
    job(name, async ({ report, signal }) => {
      const files: RecordingFile[] = []
      for (const path of paths) {
        report(files.length / (paths.length + 1), 'Reading the files')
        files.push(await readUpload(workspace, request.id, { upload, path, reading }, signal))
      }
      report(files.length / (paths.length + 1), 'Making the template')
      const validatedEnrollment = await validateEnrollment(workspace, { ...request, source: sourceOfFiles(files) })
      const trials = trialsOfFiles(files, task)
      const warnings = [...new Set(files.flatMap((file) => file.warnings))]
      const result = oneOfMany
        ? { ...(await saveEnrollment(workspace, validatedEnrollment, trials, { signal })).facts, errorRates: null }
        : await enroll(workspace, validatedEnrollment, trials, { signal })
      const { id, visits, secondsKept, secondsRefused, electrodesLeftOut, held, doubleOf, errorRates } = result
      const notices = [...(errorRates?.sentences ?? []), ...result.notices, ...warnings]
      return { id, visits, secondsKept, secondsRefused, electrodesLeftOut, held, doubleOf, notices }
    }),

  'import.decide': ({ job: name, upload, path, reading, task, id, pin }, { workspace, job }) =>
    job(name, async ({ signal }) => {
      const probe = { ...reading, seconds: Math.min(reading.seconds ?? Infinity, MOST_PROBE_SECONDS) }
      const file = await readUpload(workspace, id, { upload, path, reading: probe }, signal)
      return decideOnRecording(
        workspace,
        { id, pin },
        { recording: file.recording, task: task ?? file.task, startedAt: file.startedAt },
        sourceOfFiles([file]),
      )
    }),

  'export.prepare': ({ job: name, ...request }, { workspace, job }) =>
    job(name, async (options) => {
      const person = await personToExport(workspace, request, options)
      return workspace.compute.run('transfer', 'prepare', { person, format: request.format }, options)
    }),
  'export.part': (request, { workspace }) => workspace.compute.run('transfer', 'part', request),
}
