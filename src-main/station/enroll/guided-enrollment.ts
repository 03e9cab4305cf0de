import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { METHOD_FACTS } from '@shared/methods'
import { Problem, isProblem } from '@shared/problem'
import { PROTOCOLS, PROTOCOL_OF_METHOD, type Protocol, type ProtocolId } from '@shared/protocols/protocols'
import { mainsHzOf } from '@shared/settings'
import { hasEnoughElectrodes, requireEnoughElectrodes } from '../../matching'
import { methodById } from '../../methods'
import { missingFrom } from '../../signal/recording'
import { unlessCancelled } from '../cancellation'
import type { Capture } from '../capture/captures'
import { Guide, waitingTrial } from '../capture/guide'
import { deckFor } from '../capture/remembered-deck'
import type { Workspace } from '../session/workspace'
import { type Application, type EnrollmentRequest, applyToEnroll } from './application'
import { enroll } from './enroll'
import type { VisitTake } from './save-enrollment'

const RETRY_MS = 2000

/** Begins a guided enrollment. Nothing is stored until its last trial is in hand. */
export async function startEnrollment(
  workspace: Workspace,
  request: Omit<EnrollmentRequest, 'source'> & { protocol?: ProtocolId },
): Promise<void> {
  const { desk, compute, captures } = workspace
  const device = desk.stream.info
  const application = await applyToEnroll(workspace, { ...request, source: device.source })
  const settings = await workspace.settings()
  const { steps } = protocolFor(application, request.protocol ?? settings.protocol)
  // What would refuse the enrollment at its end is better said before the subject has sat through it.
  const method = methodById(application.method)
  const { setup: fresh } = method.setUp(device.electrodes, device.rateHz)
  const setup = application.template?.setup ?? fresh
  requireEnoughElectrodes(method, setup, device.electrodes)
  const canDoWithout = (bad: readonly string[]): boolean =>
    hasEnoughElectrodes(method, setup, missingFrom(bad, device.electrodes))

  captures.start({ kind: 'enroll', personId: application.id, trials: steps.map(waitingTrial) }, async (capture) => {
    const deck = deckFor(workspace, application.person, capture)
    const { electrodes } = device
    const guide = new Guide(capture, {
      desk,
      compute,
      device,
      electrodes,
      canDoWithout,
      deck,
      mainsHz: mainsHzOf(settings),
    })
    const visit = randomUUID()
    const takes: VisitTake[] = []
    for (const index of steps.keys()) {
      takes.push({ ...(await guide.insistOn(index)), visit, recordedAt: new Date().toISOString() })
    }
    capture.stage.say('done', 'Thank you', 'That is all. You can relax.')
    const options = { shown: deck.dealt, signal: capture.signal }
    return { enrollment: await untilStored(capture, () => enroll(workspace, application, takes, options)) }
  })
}

function protocolFor({ method }: Application, choice: ProtocolId | 'auto'): Protocol {
  const protocol = PROTOCOLS[choice === 'auto' ? PROTOCOL_OF_METHOD[method] : choice]
  const { title, tasks } = METHOD_FACTS[method]
  if (protocol.steps.some((task) => tasks.includes(task))) return protocol
  throw new Problem(
    'missing-task',
    `The ${protocol.title} protocol records nothing that ${title} can use; choose ${PROTOCOLS[PROTOCOL_OF_METHOD[method]].title}.`,
  )
}

/** Keeps the capture in hand while the store is away or full, and saves it when it is back. */
async function untilStored<Result>(capture: Capture, save: () => Promise<Result>): Promise<Result> {
  capture.update({ phase: 'computing', message: null })
  for (;;) {
    try {
      return await save()
    } catch (error) {
      if (!isProblem(error, 'store-unavailable')) throw error
      capture.update({ phase: 'store-away', message: error.message })
      await unlessCancelled(sleep(RETRY_MS), capture.signal)
    }
  }
}
