import { TRIAL_SECONDS, type TaskId } from '@shared/tasks'
import { simulateRecording } from '../../devices'
import type { RecordedTrial } from '../capture/recorded-trial'

export interface DemoJobs {
  simulate(input: { person: string; visit: string; tasks: readonly TaskId[] }): RecordedTrial[]
}

export function createDemoJobs(): DemoJobs {
  return {
    simulate: ({ person, visit, tasks }) =>
      tasks.map((task) => ({ task, recording: simulateRecording({ person, visit, task, seconds: TRIAL_SECONDS }) })),
  }
}
