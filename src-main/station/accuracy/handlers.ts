import type { accuracyCommands } from '@shared/contract/accuracy'
import { Problem } from '@shared/problem'
import type { RunOptions } from '../compute/compute'
import type { Context, Handlers } from '../handlers'
import type { Workspace } from '../session/workspace'
import { evaluateOwnPeople } from './own-people'

const measuring = new WeakSet<Workspace>()

export const accuracyHandlers: Handlers<typeof accuracyCommands> = {
  'accuracy.outline': ({ path }, { workspace }) => workspace.compute.run('accuracy', 'outline', path),

  'accuracy.evaluate': ({ job, source, method, fmr, trials }, context) =>
    measure(job, context, async (workspace, options) => {
      const question = { method, fmr, mostTrials: trials ?? (await workspace.settings()).trials }
      return source.kind === 'station'
        ? evaluateOwnPeople(workspace, question, options)
        : workspace.compute.run('accuracy', 'evaluateDataset', { ...source, ...question }, options)
    }),

  'accuracy.reproduce': ({ job, ...experiment }, context) =>
    measure(job, context, ({ compute }, options) => compute.run('accuracy', 'reproduce', experiment, options)),
}

/** One at a time, each on a thread that ends with it, so that no one's recordings linger or mix into the next. */
async function measure<Result>(
  name: string,
  { workspace, job }: Context,
  work: (workspace: Workspace, options: Required<RunOptions>) => Promise<Result>,
): Promise<Result> {
  if (measuring.has(workspace)) throw new Problem('busy', 'Another measurement is running; wait for it, or cancel it.')
  measuring.add(workspace)
  try {
    return await job(name, (options) => work(workspace, options))
  } finally {
    measuring.delete(workspace)
    await workspace.compute.reset('accuracy')
  }
}
