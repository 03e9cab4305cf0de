import { randomUUID } from 'node:crypto'
import { METHOD_FACTS } from '@shared/methods'
import { Problem } from '@shared/problem'
import { PROTOCOLS, PROTOCOL_OF_METHOD, type Protocol } from '@shared/protocols/protocols'
import { allProtocols, unknownProtocol } from '@shared/protocols/site-protocols'
import { type Settings, mainsHzOf } from '@shared/settings'
import { hasEnoughElectrodes, requireEnoughElectrodes } from '../../matching'
import { methodById } from '../../methods'
import { missingFrom } from '../../signal/recording'
import type { Capture, CaptureResult } from '../capture/captures'
import { Guide, waitingTrial } from '../capture/guide'
import { NOTHING_SHOWN } from '../capture/prompt-pool'
import { promptPoolFor } from '../capture/remembered-prompts'
import { untilStored } from '../capture/until-stored'
import type { Workspace } from '../session/workspace'
import { type EnrollmentRequest, validateEnrollment } from './validated-enrollment'
import { enroll } from './enroll'
import type { EnrollmentProgress, ValidatedEnrollment } from './enrollment-progress'

/** Begins a guided enrollment. Nothing is stored until its last trial is in hand. */
export async function startEnrollment(
  workspace: Workspace,
  request: Omit<EnrollmentRequest, 'source'> & { protocol?: string; interactive?: boolean },
): Promise<void> {
  const { connection, captures } = workspace
  const device = connection.stream.info
  const validatedEnrollment = await validateEnrollment(workspace, { ...request, source: device.source })
  const { id, person, template } = validatedEnrollment
  if (template && validatedEnrollment.method !== template.setup.method) {
    const { title } = METHOD_FACTS[template.setup.method]
    throw new Problem(
      'bad-input',
      `"${id}" is enrolled with ${title}, and a visit keeps that method; choose a protocol for it.`,
    )
  }
  const settings = await workspace.settings()
  const { steps } = protocolFor(validatedEnrollment, request.protocol ?? settings.protocol, settings)
  // What would refuse the enrollment at its end is better said before the subject has sat through it.
  const method = methodById(validatedEnrollment.method)
  const { setup: fresh } = method.setUp(device.electrodes, device.rateHz)
  const setup = template?.setup ?? fresh
  requireEnoughElectrodes(method, setup, device.electrodes)

  const briefing = request.interactive ? { introduced: false, explained: [] } : undefined
  const progress = { validatedEnrollment, device, setup, briefing, mainsHz: mainsHzOf(settings), visit: randomUUID() }
  const language = request.language ?? person?.language ?? settings.language
  captures.start({ kind: 'enroll', personId: id, language, trials: steps.map(waitingTrial) }, (capture) =>
    recordEnrollment(workspace, capture, { ...progress, trials: [], shown: NOTHING_SHOWN }),
  )
}

/** Records the trials that `progress` lacks, and stores the enrollment. */
export async function recordEnrollment(
  workspace: Workspace,
  capture: Capture,
  progress: EnrollmentProgress,
): Promise<CaptureResult> {
  const { connection, compute } = workspace
  const { validatedEnrollment, device, setup, mainsHz, visit, trials, briefing } = progress
  const { electrodes } = device
  const canDoWithout = (bad: readonly string[]): boolean =>
    hasEnoughElectrodes(methodById(validatedEnrollment.method), setup, missingFrom(bad, electrodes))
  const promptPool = promptPoolFor(workspace, validatedEnrollment.person, capture)
  Object.assign(promptPool.dealt, progress.shown)
  capture.keepOnLock({ enrollment: { ...progress, shown: promptPool.dealt } })
  const guide = new Guide(capture, {
    connection,
    compute,
    device,
    electrodes,
    canDoWithout,
    promptPool,
    mainsHz,
    briefing,
  })
  await guide.recordAll(trials, (trial) => ({ ...trial, visit, recordedAt: new Date().toISOString() }))
  capture.stage.say('done', { title: 'stage.doneTitle', instruction: 'stage.done' })
  const options = { shown: promptPool.dealt, signal: capture.signal }
  return { enrollment: await untilStored(capture, () => enroll(workspace, validatedEnrollment, trials, options)) }
}

function protocolFor({ method }: ValidatedEnrollment, choice: string, { protocols }: Settings): Protocol {
  const protocol = allProtocols(protocols).get(choice === 'auto' ? PROTOCOL_OF_METHOD[method] : choice)
  if (!protocol) throw unknownProtocol(choice, protocols)
  const { title, tasks } = METHOD_FACTS[method]
  if (protocol.steps.some((task) => tasks.includes(task))) return protocol
  throw new Problem(
    'missing-task',
    `The ${protocol.title} protocol records nothing that ${title} can use; choose ${PROTOCOLS[PROTOCOL_OF_METHOD[method]].title}.`,
  )
}
