import { randomUUID } from 'node:crypto'
import type { DeviceInfo } from '@shared/devices'
import { METHOD_FACTS } from '@shared/methods'
import { Problem } from '@shared/problem'
import { PROTOCOLS, PROTOCOL_OF_METHOD, type Protocol } from '@shared/protocols/protocols'
import { allProtocols, unknownProtocol } from '@shared/protocols/site-protocols'
import { type Settings, mainsHzOf } from '@shared/settings'
import { hasEnoughElectrodes, requireEnoughElectrodes } from '../../matching'
import { methodById } from '../../methods'
import type { Setup } from '../../methods/method'
import { missingFrom } from '../../signal/recording'
import type { Briefing } from '../capture/briefing'
import type { Capture, CaptureResult } from '../capture/captures'
import { Guide, waitingTrial } from '../capture/guide'
import { NOTHING_SHOWN, type ShownPrompts } from '../capture/prompt-deck'
import { deckFor } from '../capture/remembered-deck'
import { untilStored } from '../capture/until-stored'
import type { Workspace } from '../session/workspace'
import { type Application, type EnrollmentRequest, applyToEnroll } from './application'
import { enroll } from './enroll'
import type { VisitTake } from './save-enrollment'

/** All that an enrollment needs to go on, as plain data, so that it can be sealed while the station is locked. */
export interface EnrollmentProgress {
  application: Application
  device: DeviceInfo
  setup: Setup
  mainsHz?: 50 | 60
  visit: string
  takes: VisitTake[]
  shown: ShownPrompts
  briefing?: Briefing
}

/** Begins a guided enrollment. Nothing is stored until its last trial is in hand. */
export async function startEnrollment(
  workspace: Workspace,
  request: Omit<EnrollmentRequest, 'source'> & { protocol?: string; interactive?: boolean },
): Promise<void> {
  const { desk, captures } = workspace
  const device = desk.stream.info
  const application = await applyToEnroll(workspace, { ...request, source: device.source })
  const { id, person, template } = application
  if (template && application.method !== template.setup.method) {
    const { title } = METHOD_FACTS[template.setup.method]
    throw new Problem(
      'bad-input',
      `"${id}" is enrolled with ${title}, and a visit keeps that method; choose a protocol for it.`,
    )
  }
  const settings = await workspace.settings()
  const { steps } = protocolFor(application, request.protocol ?? settings.protocol, settings)
  // What would refuse the enrollment at its end is better said before the subject has sat through it.
  const method = methodById(application.method)
  const { setup: fresh } = method.setUp(device.electrodes, device.rateHz)
  const setup = template?.setup ?? fresh
  requireEnoughElectrodes(method, setup, device.electrodes)

  const briefing = request.interactive ? { introduced: false, explained: [] } : undefined
  const progress = { application, device, setup, briefing, mainsHz: mainsHzOf(settings), visit: randomUUID() }
  const language = request.language ?? person?.language ?? settings.language
  captures.start({ kind: 'enroll', personId: id, language, trials: steps.map(waitingTrial) }, (capture) =>
    recordEnrollment(workspace, capture, { ...progress, takes: [], shown: NOTHING_SHOWN }),
  )
}

/** Records the trials that `progress` lacks, and stores the enrollment. */
export async function recordEnrollment(
  workspace: Workspace,
  capture: Capture,
  progress: EnrollmentProgress,
): Promise<CaptureResult> {
  const { desk, compute } = workspace
  const { application, device, setup, mainsHz, visit, takes, briefing } = progress
  const { electrodes } = device
  const canDoWithout = (bad: readonly string[]): boolean =>
    hasEnoughElectrodes(methodById(application.method), setup, missingFrom(bad, electrodes))
  const deck = deckFor(workspace, application.person, capture)
  Object.assign(deck.dealt, progress.shown)
  capture.keepOnLock({ enrollment: { ...progress, shown: deck.dealt } })
  const guide = new Guide(capture, { desk, compute, device, electrodes, canDoWithout, deck, mainsHz, briefing })
  await guide.recordAll(takes, (take) => ({ ...take, visit, recordedAt: new Date().toISOString() }))
  capture.stage.say('done', { title: 'stage.doneTitle', instruction: 'stage.done' })
  const options = { shown: deck.dealt, signal: capture.signal }
  return { enrollment: await untilStored(capture, () => enroll(workspace, application, takes, options)) }
}

function protocolFor({ method }: Application, choice: string, { protocols }: Settings): Protocol {
  const protocol = allProtocols(protocols).get(choice === 'auto' ? PROTOCOL_OF_METHOD[method] : choice)
  if (!protocol) throw unknownProtocol(choice, protocols)
  const { title, tasks } = METHOD_FACTS[method]
  if (protocol.steps.some((task) => tasks.includes(task))) return protocol
  throw new Problem(
    'missing-task',
    `The ${protocol.title} protocol records nothing that ${title} can use; choose ${PROTOCOLS[PROTOCOL_OF_METHOD[method]].title}.`,
  )
}
