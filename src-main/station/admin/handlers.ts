import type { adminCommands } from '@shared/contract/admin'
import type { Handlers } from '../handlers'
import { liftLockout } from '../verify/lockout'
import { accountHandlers } from './accounts'
import { auditHandlers } from './audit'
import { backupHandlers } from './backup'
import { findDamaged } from './damage'

export const adminHandlers: Handlers<typeof adminCommands> = {
  ...accountHandlers,
  ...auditHandlers,
  ...backupHandlers,
  'damage.find': ({ job: name }, { workspace, job }) =>
    job(name, async (options) => [...(await findDamaged(workspace, options)).values()]),
  'lockout.lift': async ({ id }, { workspace }) => ({ lifted: await liftLockout(workspace, id) }),
}
