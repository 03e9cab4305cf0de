import { isProblem } from '@shared/problem'
import { THOUGHT_TASKS } from '@shared/tasks'
import type { DatasetEntry } from '../../formats/dataset'
import type { Setup, Trial } from '../../methods/method'
import type { Person, Quota, Study, Task } from './study'

/** The thought papers and the hashing paper each have five. */
const MOST_TASKS = 5

export interface TaskPeople<Window> {
  name: string
  people: Person<Window>[]
}

/** The study's recordings by task: the preferred tasks in the order given, then the rest in the dataset's. */
export function tasksOf(study: Study, preferred: readonly string[]): Task[] {
  const nameOf = ({ task, taskLabel }: DatasetEntry): string => (task === 'unspecified' ? (taskLabel ?? task) : task)
  const present = study.entries.map(nameOf)
  const names = new Set([...preferred.filter((task) => present.includes(task)), ...present])
  return [...names].map((name) => ({ name, entries: study.entries.filter((entry) => nameOf(entry) === name) }))
}

/** Up to five tasks, each with its people. A task that too few people have is noted and passed over. */
export async function gatherTasks<Window>(
  study: Study,
  quota: Quota,
  progress: number,
  describe: (trial: Trial, setup: Setup) => Window[],
): Promise<TaskPeople<Window>[]> {
  const all = tasksOf(study, THOUGHT_TASKS)
  const tasks = all.slice(0, MOST_TASKS)
  if (all.length > MOST_TASKS)
    study.notes.add(`Only the first five of ${all.length} tasks are used; select recordings to use others (--select).`)
  study.plan(tasks.flatMap(({ entries }) => entries).length, progress)

  const gathered: TaskPeople<Window>[] = []
  let firstProblem: unknown
  for (const task of tasks) {
    try {
      gathered.push({ name: task.name, people: await study.gather(task, quota, describe) })
    } catch (error) {
      if (!isProblem(error, 'too-few-people', 'bad-input')) throw error
      firstProblem ??= error
      study.notes.add(`The task ${task.name} was left out. ${error.message}`)
    }
  }
  if (gathered.length === 0) throw firstProblem
  return gathered
}
