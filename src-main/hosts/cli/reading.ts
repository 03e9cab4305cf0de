import type { Command } from 'commander'
import type { Unit } from '@shared/units'
import { type ReadOptions, type RecordingFile, readRecordingFile } from '../../formats'
import type { Workspace } from '../../station/session/workspace'
import { asEnrolled } from '../../station/transfer/as-enrolled'
import { warn } from './output'
import { commaList, numberWhere, parseUnit, positiveNumber } from './parsers'

export interface ReadingFlags {
  channels?: string[]
  start?: number
  seconds?: number
  montage?: string[]
  rate?: number
  unit?: Unit
}

/** Adds the flags of every command that reads recordings. */
export function withReadingFlags(command: Command): Command {
  return command
    .option('--channels <A,B,...>', 'the electrodes to use', commaList)
    .option(
      '--start <seconds>',
      'where to begin',
      numberWhere((value) => value >= 0, 'a number from 0 up'),
    )
    .option('--seconds <seconds>', 'how much to read', positiveNumber)
    .option('--montage <A,B,...>', 'electrode names, for a file that does not state them', commaList)
    .option('--rate <hz>', 'the sample rate, for a file that does not state it', positiveNumber)
    .option('--unit <unit>', 'V, mV, uV or nV, for a file that states no unit or a wrong one', parseUnit)
}

export function readOptionsOf({ channels, start, seconds, montage, rate, unit }: ReadingFlags): ReadOptions {
  return { channels, startSeconds: start, seconds, montage, rateHz: rate, unit }
}

/** Reads a recording as the flags say, and passes on the reader's warnings. */
export async function readFileWith(path: string, flags: ReadingFlags): Promise<RecordingFile> {
  const file = await readRecordingFile(path, readOptionsOf(flags))
  for (const warning of file.warnings) warn(`${file.name}: ${warning}`)
  return file
}

/** `file`, or the same recording under the channel names that `id` was enrolled with. */
export function rereadAsEnrolled(
  workspace: Workspace,
  id: string | null,
  file: RecordingFile,
  path: string,
  flags: ReadingFlags,
): Promise<RecordingFile> {
  return asEnrolled(workspace, id, file, () => {
    warn(`${file.name}: The person was enrolled with the file's own channel labels, so those labels were used again.`)
    return readRecordingFile(path, { ...readOptionsOf(flags), asLabelled: true })
  })
}
