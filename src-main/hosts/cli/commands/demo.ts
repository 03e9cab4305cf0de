import type { Command } from 'commander'
import type { Decision } from '@shared/decision'
import { MOST_TRIALS } from '@shared/matching'
import { TRIAL_SECONDS } from '@shared/tasks'
import { simulateRecording } from '../../../devices'
import { DEMO_PEOPLE } from '../../../station/demo/populate'
import { decideOnRecording } from '../../../station/verify/file-verification'
import { decisionLines } from '../decision-lines'
import { print } from '../output'
import { withLockedStation } from '../sign-in'

const [first, second] = DEMO_PEOPLE.map(({ id }) => id)

const SCENES = [
  { story: `${first} comes back on another day and claims to be ${first}`, wearer: first, claim: first },
  { story: `An impostor claims to be ${first}`, wearer: 'stranger', claim: first },
  { story: `${second} is identified without giving an ID`, wearer: second, claim: null },
]

export function define(program: Command): void {
  const command = program.command('demo').description('see an accept and a reject on simulated people; needs no set-up')
  command.action(async () => {
    const decisions = await withLockedStation(command, async (station) => {
      await station.call('session.demo', { job: 'demo' })
      const workspace = await station.workspaceFor(['operator'])
      const made: Decision[] = []
      for (const { wearer, claim } of SCENES) {
        const task = 'baseline'
        const recording = simulateRecording({
          person: wearer,
          visit: 'today',
          task,
          seconds: MOST_TRIALS * TRIAL_SECONDS,
        })
        made.push(await decideOnRecording(workspace, { id: claim }, { recording, task }, 'simulated'))
      }
      return made
    })
    const scenes = SCENES.map(({ story }, index) => ({ story, ...decisions[index] }))
    print(command, { simulated: true, people: DEMO_PEOPLE.length, decisions: scenes }, () => [
      `Enrolled ${DEMO_PEOPLE.length} simulated people in a temporary store.`,
      ...scenes.flatMap((scene) => [
        '',
        `${scene.story}:`,
        ...decisionLines({ ...scene, errorRates: null, candidates: [] }).map((line) => `  ${line}`),
      ]),
      '',
      'Simulated people show how the station works, not how accurate it is: `thoughtprint evaluate` measures that.',
    ])
  })
}
