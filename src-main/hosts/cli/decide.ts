import type { Command } from 'commander'
import type { Outcome } from '@shared/decision'
import type { TaskId } from '@shared/tasks'
import { requireElectrodeNames } from '../../formats'
import { sourceOfFiles } from '../../station/enroll/file-trials'
import type { Station } from '../../station/station'
import { decideOnRecording } from '../../station/verify/file-verification'
import { askForPin } from './ask-pin'
import { decisionLines } from './decision-lines'
import { EXIT, print } from './output'
import { taskOption } from './parsers'
import { type ReadingFlags, readFileWith, rereadAsEnrolled, withReadingFlags } from './reading'
import { secretFrom } from './secrets'
import { withStation } from './sign-in'

export const PIN_VARIABLE = 'THOUGHTPRINT_PIN'

const STATUS: Record<Outcome, number> = {
  accept: EXIT.success,
  reject: EXIT.reject,
  retake: EXIT.retry,
  locked: EXIT.retry,
}

export function withProbeFlags(command: Command): Command {
  return withReadingFlags(command).addOption(taskOption())
}

/** Verifies `id` from a file, or identifies where it is null. */
export async function decideOnFile(command: Command, id: string | null, path: string): Promise<void> {
  const flags = command.opts<ReadingFlags & { task?: TaskId }>()
  const file = requireElectrodeNames(await readFileWith(path, flags))
  const decision = await withStation(command, async (station) => {
    const workspace = await station.workspaceFor(['operator'])
    const pin = (id === null ? undefined : await pinOf(station, id)) ?? (process.env[PIN_VARIABLE] || undefined)
    const { recording } = await rereadAsEnrolled(workspace, id, file, path, flags)
    const first = await decideOnRecording(
      workspace,
      { id, pin },
      { recording, task: flags.task ?? file.task, startedAt: file.startedAt },
      sourceOfFiles([file]),
    )
    const typed = first.cause === 'pin-needed' ? await askForPin(command, PIN_VARIABLE) : null
    return typed === null ? first : station.call('attempt.enterPin', { pin: typed })
  })
  print(command, decision, () => decisionLines(decision))
  process.exitCode = STATUS[decision.outcome]
}

/** The PIN of someone who is enrolled and has one. */
export async function pinOf(station: Station, id: string): Promise<string | undefined> {
  const { registry } = await station.workspaceFor('signed-in')
  const person = await registry.people.find(id.trim().normalize())
  return person?.pinHash ? secretFrom(PIN_VARIABLE, "person's PIN") : undefined
}
