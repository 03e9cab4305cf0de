import type { sessionCommands } from '@shared/contract/session'
import { Problem } from '@shared/problem'
import { describeLocation } from '../../registry'
import { populateDemo } from '../demo/populate'
import type { Handlers } from '../handlers'
import { defaultStoreFolder, rememberStoreLocation } from './store-location'

export const sessionHandlers: Handlers<typeof sessionCommands> = {
  'session.state': (_, { session }) => session.state(),

  async 'session.create'({ passphrase, account }, { session }) {
    const { recoveryKey } = await session.signIn((store) => store.create(passphrase, account))
    return { recoveryKey }
  },

  async 'session.unlock'({ passphrase, account }, { session }) {
    await session.signIn((store) => store.unlock(passphrase, account))
  },

  async 'session.recover'({ recoveryKey, passphrase }, { session }) {
    await session.signIn((store) => store.recover(recoveryKey, passphrase))
  },

  'session.demo': ({ job: name }, { session, job }) =>
    job(name, (options) => session.openDemo((workspace) => populateDemo(workspace, options))),

  async 'session.lock'(_, { session, workspace }) {
    // Locking must work even when the store does not.
    await workspace.registry.audit.append(workspace.event('sign-out')).catch(() => {})
    await session.lock()
  },

  'session.touch': (_, { session }) => session.touch(),

  async 'session.useStore'({ location }, { session }) {
    const { phase, demo } = await session.state()
    if (demo) throw new Problem('forbidden', 'The demo station has no store to move; leave the demo first.')
    if (phase === 'open' || phase === 'locked') {
      await session.admit(['administrator'])
      const { workspace } = session
      if (workspace.captures.isRunning) {
        throw new Problem('busy', 'A capture is under way; finish or cancel it before changing the store.')
      }
      await workspace.registry.audit.append(workspace.event('settings', null, { store: 'moved' }))
    }
    const { kind, label } = describeLocation(location || defaultStoreFolder())
    const chosen = kind === 'sqlite' ? label : location
    await session.useStore(chosen)
    rememberStoreLocation(chosen)
  },

  'job.cancel': ({ job }, { session }) => session.jobs.cancel(job),

  'dialog.openFolder': (_, { host }) => host.chooseFolder?.() ?? null,

  'dialog.openFile': (_, { host }) => host.chooseFile?.() ?? null,
}
