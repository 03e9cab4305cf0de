import { basename } from 'node:path'
import { entitiesOf } from '@shared/bids-names'
import { taskOfLabel } from '@shared/tasks'
import { withSidecars } from './bids/sidecars'
import { disk } from './bytes/disk'
import { readBytes, type FileSystem } from './bytes/source'
import { isZip } from './bytes/zip'
import { contentAt, openSignalFile } from './open'
import { decodeRecording, type RecordingFile } from './recording-file'
import type { ReadOptions, SignalFile } from './signal-file'
import { openZipped } from './zipped'

export { requireElectrodeNames, type RecordingFile } from './recording-file'
export type { ReadOptions } from './signal-file'

/** A recording with what its sidecars and its name add. */
async function openRecording(
  files: FileSystem,
  path: string,
  options: ReadOptions,
  inZip: boolean,
): Promise<SignalFile> {
  const source = await contentAt(files, path)
  const opened =
    !inZip && isZip(await readBytes(source, 0, 4))
      ? await openZipped(source, (zipped, inner) => openRecording(zipped, inner, options, true))
      : await openSignalFile(source, files, path, options)
  const file = await withSidecars(opened, files, path)
  const named = taskOfLabel(entitiesOf(basename(path)).task)
  return { ...file, task: file.task ?? (named === 'unspecified' ? undefined : named) }
}

/** Reads the EEG of a recording of any known format, which its content decides and not its name. */
export async function readRecordingFile(
  path: string,
  options: ReadOptions = {},
  files: FileSystem = disk,
): Promise<RecordingFile> {
  const file = await openRecording(files, path, options, false)
  return decodeRecording(basename(path), file, file.task ?? 'unspecified', options)
}
