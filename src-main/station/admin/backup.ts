import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import type { BackupSummary } from '@shared/backup'
import { Problem } from '@shared/problem'
import { type LongWork, backupName, checkBackup } from '../../registry'
import { unlessStoreUnavailable } from '../after-commit'
import type { RunOptions } from '../compute/compute'
import type { Workspace } from '../session/workspace'
import type { TopicHandlers } from './topic'

const LAST_BACKUP = 'last-backup'

const suggestedPath = (): string => join(homedir(), backupName('thoughtprint'))

export const backupHandlers: TopicHandlers<'backup'> = {
  'backup.status': async (_, { workspace }) => ({
    last: await workspace.registry.settings.get<BackupSummary>(LAST_BACKUP),
    suggestedPath: suggestedPath(),
  }),

  'backup.chooseFile': ({ purpose }, { host }) => host.chooseBackup?.(purpose, suggestedPath()) ?? null,

  'backup.write': ({ path: typed, job: name }, { workspace, job }) =>
    job(name, async (options) => {
      const { registry, account } = outsideDemo(workspace)
      const path = absolute(typed)
      const summary = await registry.backup(path, account.uid, reporting(options, 'Writing the backup'))
      await noteLastBackup(workspace, summary)
      return { ...summary, path }
    }),

  'backup.check': ({ path, secret, job: name }, { job }) =>
    job(name, (options) => checkBackup(absolute(path), secret, reporting(options, 'Checking'))),

  async 'backup.restore'({ path, secret, skipBackup, job: name }, { workspace, session, job }) {
    const { registry, account, captures } = outsideDemo(workspace)
    if (captures.isRunning) throw new Problem('busy', 'A capture is under way; finish or cancel it before restoring.')
    // Settings that cannot be read must not stop the restore that mends them.
    const before = await workspace.settings().catch(() => null)
    const summary = await job(name, (options) =>
      registry.restore({ path: absolute(path), secret }, account.uid, {
        ...reporting(options, 'Restoring'),
        skipBackup,
      }),
    )
    if (await session.checkStore()) await unlessStoreUnavailable(afterRestore(workspace, summary, before?.fmr ?? null))
    return summary
  },

  async 'backup.restoreIntoNew'({ path, secret, job: name }, { session, job }) {
    const store = await session.store()
    const summary = await job(name, (options) =>
      store.restore(absolute(path), secret, { ...reporting(options, 'Restoring'), accountUid: null }),
    )
    // Tells the windows that there are accounts to sign in to now.
    await session.lock()
    return summary
  },
}

/** Logs a false match rate that came with the backup, and drops what the station still holds of the store as it was. */
async function afterRestore(
  workspace: Workspace,
  { takenAt, format, people, recordings, bytes }: BackupSummary,
  fmrBefore: number | null,
): Promise<void> {
  const settings = await workspace.settings()
  if (settings.fmr !== fmrBefore) {
    await workspace.registry.audit.append(workspace.event('settings', null, { fmr: settings.fmr, fmrBefore }))
  }
  await noteLastBackup(workspace, { takenAt, format, people, recordings, bytes })
  await workspace.compute.reset('review')
  await workspace.galleries.sync()
  workspace.emit('settings.changed', settings)
}

/** Only a reminder: the file is safe whether or not this is saved. */
function noteLastBackup({ registry }: Workspace, summary: BackupSummary): Promise<void> {
  return registry.settings.set(LAST_BACKUP, summary).catch(() => {})
}

function outsideDemo(workspace: Workspace): Workspace {
  if (workspace.demo)
    throw new Problem('forbidden', 'The demo station saves nothing; leave the demo and sign in to your own station.')
  return workspace
}

function reporting({ report, signal }: Required<RunOptions>, label: string): LongWork {
  return { signal, onProgress: (fraction) => report(fraction, label) }
}

/** A path typed in the window has met no shell, so `~` is still to be expanded. */
function absolute(path: string): string {
  return resolve(path.replace(/^~(?=[\\/])/, () => homedir()))
}
