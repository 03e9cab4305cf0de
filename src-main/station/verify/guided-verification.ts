import type { EvidenceStep } from '@shared/decision'
import type { GuidedTask } from '@shared/protocols/protocols'
import { mainsHzOf } from '@shared/settings'
import { THOUGHT_TASKS, type TaskId } from '@shared/tasks'
import { Guide, waitingTrial } from '../capture/guide'
import { promptPoolFor } from '../capture/remembered-prompts'
import type { Fault, RecordedTrial } from '../capture/recorded-trial'
import type { Workspace } from '../session/workspace'
import { type ClaimRequest, openClaim } from './claim'
import { judge } from './judge'

/** Begins a verification, or an identification, of whoever wears the cap. */
export async function startVerification(
  workspace: Workspace,
  request: Pick<ClaimRequest, 'id' | 'pin'>,
): Promise<void> {
  const { connection, compute, captures, galleries } = workspace
  const device = connection.stream.info
  const { source, origin } = device
  const claim = await openClaim(workspace, { ...request, source, origin, electrodes: device.electrodes })
  const { person, electrodes, canDoWithout, settings } = claim
  const { first: firstTask, further } = chooseTasks(claim.tasks, person !== null)

  const kind = person ? 'verify' : 'identify'
  const language = person?.language ?? settings.language
  captures.start(
    { kind, personId: person?.id ?? null, language, trials: [waitingTrial(firstTask)] },
    async (capture) => {
      galleries.warmUp(claim.galleries)
      const promptPool = promptPoolFor(workspace, person, capture)
      const guide = new Guide(capture, {
        connection,
        compute,
        device,
        electrodes,
        canDoWithout,
        promptPool,
        mainsHz: mainsHzOf(settings),
      })
      const record = async (index: number): Promise<RecordedTrial | Fault> => {
        const trial = await guide.record(index)
        capture.update({ phase: 'computing', message: null, canPause: false })
        return trial
      }
      const second = (): Promise<RecordedTrial | Fault> => {
        const { trials } = capture.state
        const untried = further.filter((task) => trials.every((trial) => trial.task !== task))
        capture.update({
          trials: [...trials, waitingTrial(promptPool.random.pick(untried.length > 0 ? untried : further))],
        })
        return record(trials.length)
      }
      const inDoubt = (evidence: EvidenceStep[]): void => capture.update({ evidence })
      const probes = { first: () => record(0), second, inDoubt, signal: capture.signal }
      return { decision: await judge(workspace, claim, probes) }
    },
  )
}

/** The plainest task that was enrolled comes first. Further ones are drawn at random, so that they cannot be foreseen. */
function chooseTasks(enrolled: readonly TaskId[], isClaim: boolean): { first: GuidedTask; further: GuidedTask[] } {
  const known = enrolled.filter((task) => task !== 'unspecified')
  const first = known.includes('baseline') ? 'baseline' : (known[0] ?? 'baseline')
  const others = known.filter((task) => task !== first)
  const thoughts = others.filter((task) => task !== 'eyes-open' && task !== 'eyes-closed' && isQuick(task))
  if (others.length > 0) return { first, further: thoughts.length > 0 ? thoughts : others }
  if (first !== 'baseline') return { first, further: [first] }
  return {
    first,
    further: THOUGHT_TASKS.filter((task) => task !== first && isQuick(task) && (isClaim || task !== 'math')),
  }
}

/** Rotation begins with half a minute of studying a figure, which is too long to add to a decision. */
function isQuick(task: GuidedTask): boolean {
  return task !== 'rotation'
}
