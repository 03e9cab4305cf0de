import { type Command, Option } from 'commander'
import { EXPORT_ROLES } from '@shared/contract/transfer'
import { Problem } from '@shared/problem'
import { EXPORT_FORMATS, type ExportFormat } from '@shared/transfer'
import { exportFiles } from '../../../formats/export'
import { saveFiles } from '../../../formats/export/save'
import { checkFolder, OUTPUTS } from '../../../output'
import { type NumberedRecording, numberedRecordings, personToExport } from '../../../station/transfer/export-person'
import { print, showProgress, table } from '../output'
import { numberWhere } from '../parsers'
import { withStation } from '../sign-in'

interface Flags {
  format: ExportFormat
  out: string
  recording?: number
  identified?: boolean
  list?: boolean
}

const listedNumber = numberWhere((value) => Number.isInteger(value) && value >= 1, 'a number that --list shows')

export function define(program: Command): void {
  program
    .command('export <id>')
    .description("save a person's recordings, unencrypted and under a pseudonym, for other programs")
    .addOption(new Option('--format <format>', 'BDF+, a BIDS folder or CSV').choices(EXPORT_FORMATS).default('bdf'))
    .option('--out <folder>', 'where to save the files', 'thoughtprint-export')
    .option('--recording <number>', 'only this recording (default: all of the enrollment)', listedNumber)
    .option('--list', "number the person's recordings, and export nothing")
    .option('--identified', "write the person's ID and the dates instead of a pseudonym")
    .action(run)
}

async function run(id: string, flags: Flags, command: Command): Promise<void> {
  if (!flags.list) await checkFolder(flags.out, OUTPUTS.other)
  return withStation(command, async (station) => {
    const workspace = await station.workspaceFor(EXPORT_ROLES)
    const recordings = await numberedRecordings(workspace, await workspace.person(id))
    if (flags.list) return list(recordings, command)
    if ((flags.recording ?? 0) > recordings.length) {
      throw new Problem('bad-input', `"${id}" has no recording ${flags.recording}; see their numbers with --list.`)
    }
    const { format, identified = false } = flags
    const recordingUid = flags.recording === undefined ? undefined : recordings[flags.recording - 1].uid
    const person = await personToExport(workspace, { id, recordingUid, format, identified }, { report: showProgress })
    const files = await saveFiles(flags.out, exportFiles(person, format))
    showProgress(1, '')
    print(command, { id, label: person.label, format, recordings: person.trials.length, files }, () => [
      `Exported ${id}${identified ? '' : ` under the pseudonym ${person.label}`}. These files are not encrypted:`,
      ...files.map((file) => `  ${file}`),
    ])
  })
}

function list(recordings: readonly NumberedRecording[], command: Command): void {
  const rows = recordings.map(({ visitNumber: visit, purpose, task, seconds, recordedAt }, index) => ({
    number: index + 1,
    visit,
    purpose,
    task,
    seconds: Math.round(seconds),
    recordedAt,
  }))
  print(command, rows, () =>
    table(['Number', 'Visit', 'Purpose', 'Task', 'Seconds', 'Recorded'], rows.map(Object.values)),
  )
}
