import { Problem } from '@shared/problem'
import type { Keyring } from '../keys/keyring'
import type { Engine } from './engine'
import { FORMAT_1 } from './format-1'
import { FORMAT_2 } from './format-2'
import type { Migration } from './migration'
import type { Queries } from './schema'

/** Format n is what the first n of these make. */
export const MIGRATIONS: readonly Migration[] = [FORMAT_1, FORMAT_2]

/** Takes `steps` inside the caller's transaction. The keyring is null while the store is empty. */
export async function migrate(
  db: Queries,
  engine: Engine,
  steps: readonly Migration[],
  keyring: Keyring | null,
): Promise<void> {
  for (const step of steps) {
    await step.changeSchema(db, engine.bytesType)
    if (keyring) await step.changeRows?.(db, keyring)
  }
}

export function refuseNewer(what: 'store' | 'backup', format: number, migrations: readonly Migration[]): void {
  if (format <= migrations.length) return
  throw new Problem(
    'store-too-new',
    `This ${what} was written by a newer Thoughtprint (format ${format}; this one reads up to ${migrations.length}) ` +
      'and nothing was changed; install the newer version to open it.',
  )
}
