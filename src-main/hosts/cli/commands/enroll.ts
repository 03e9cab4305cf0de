import type { Command } from 'commander'
import type { EnrollmentResult } from '@shared/decision'
import type { MethodId } from '@shared/methods'
import { Problem } from '@shared/problem'
import type { TaskId } from '@shared/tasks'
import { type RecordingFile, requireElectrodeNames } from '../../../formats'
import { validateEnrollment } from '../../../station/enroll/validated-enrollment'
import { SavedWithoutThresholds, enroll } from '../../../station/enroll/enroll'
import { sourceOfFiles, trialsOfFiles } from '../../../station/enroll/file-trials'
import { namingFlag } from '../confirmation'
import { PIN_VARIABLE, pinOf } from '../decide'
import { print, warn } from '../output'
import { methodOption, taskOption } from '../parsers'
import { type ReadingFlags, readFileWith, rereadAsEnrolled, withReadingFlags } from '../reading'
import { secretFrom } from '../secrets'
import { withStation } from '../sign-in'

interface Flags extends ReadingFlags {
  consent?: boolean
  name?: string
  task?: TaskId
  method?: MethodId
  pin?: boolean
  samePerson?: boolean
  differentPerson?: boolean
}

export function define(program: Command): void {
  withReadingFlags(program.command('enroll <id> <files...>'))
    .description('enroll a person from recordings, or add a visit to someone enrolled')
    .option('--consent', 'the person has agreed to the text that `settings --consent` prints')
    .option('--name <name>', "the person's name")
    .option('--pin', `also set a PIN, prompted for or read from ${PIN_VARIABLE}`)
    .option('--same-person', 'you have checked who this is, so use the visit even if it does not match')
    .option('--different-person', 'this is someone new, although the ID looks like an enrolled one')
    .addOption(taskOption())
    .addOption(methodOption())
    .action(run)
}

async function run(id: string, paths: string[], flags: Flags, command: Command): Promise<void> {
  if (!flags.consent) {
    throw new Problem(
      'needs-consent',
      'Nobody is enrolled without consent; once the person has given it, add --consent.',
    )
  }
  const files: RecordingFile[] = []
  for (const path of paths) files.push(requireElectrodeNames(await readFileWith(path, flags)))
  const pin = flags.pin ? await secretFrom(PIN_VARIABLE, 'PIN', 'new') : undefined

  const result = await withStation(command, async (station) => {
    const workspace = await station.workspaceFor(['operator'])
    for (const [at, path] of paths.entries()) files[at] = await rereadAsEnrolled(workspace, id, files[at], path, flags)
    const { version: consentVersion } = await station.call('consent.text')
    const { name, method, differentPerson } = flags
    const validatedEnrollment = await validateEnrollment(workspace, {
      id,
      name,
      pin,
      method,
      consentVersion,
      differentPerson,
      samePerson: flags.samePerson ? { pin: await pinOf(station, id) } : undefined,
      source: sourceOfFiles(files),
    }).catch(namingFlag('--different-person'))
    return enroll(workspace, validatedEnrollment, trialsOfFiles(files, flags.task))
  }).catch((error: unknown) => {
    if (error instanceof SavedWithoutThresholds) return error
    throw error
  })
  if (result instanceof SavedWithoutThresholds) {
    const { facts } = result.enrolled
    const notices = [result.message, ...facts.notices]
    return print(command, { ...facts, thresholds: null, errorRates: null, notices }, () => notices)
  }
  result.notices.forEach(warn)
  // The score samples are for the window's chart.
  print(command, { ...result, genuineScores: undefined, impostorScores: undefined }, () => lines(result))
}

function lines(result: EnrollmentResult): string[] {
  const { id, method, electrodes, visits, secondsKept, secondsRefused, errorRates, held } = result
  if (held) {
    return [
      `Stored a visit of ${id}, and held it. ${visits === 0 ? 'They cannot be verified until it is confirmed.' : 'It is not in their template.'}`,
      'See it with `thoughtprint visits ID`, then use `visits confirm` or `visits remove`.',
    ]
  }
  return [
    `${visits > 1 ? `${id} now has ${visits} visits` : `Enrolled ${id}`}, with ${method} on ${electrodes.join(' ')}.`,
    `Kept ${Math.round(secondsKept)} s of signal and refused ${Math.round(secondsRefused)} s.`,
    ...(errorRates?.sentences ?? []),
  ]
}
