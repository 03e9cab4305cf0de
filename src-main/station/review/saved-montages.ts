import { randomUUID } from 'node:crypto'
import { Problem } from '@shared/problem'
import type { SavedMontage } from '@shared/review'
import type { Transaction } from '../../registry'
import type { Workspace } from '../session/workspace'

const SETTING = 'montages'

/** The montages that the site's clinicians have defined, by name. */
export async function savedMontages(from: Transaction): Promise<SavedMontage[]> {
  return (await from.settings.get<SavedMontage[]>(SETTING)) ?? []
}

/** Replaces the montage with this `id`, or adds one. */
export function saveMontage(
  workspace: Workspace,
  { id = randomUUID(), name, rows }: Omit<SavedMontage, 'id'> & { id?: string },
): Promise<SavedMontage[]> {
  return changeMontages(workspace, 'saved', (montages) => {
    const others = montages.filter((montage) => montage.id !== id)
    if (others.some((montage) => montage.name.toLowerCase() === name.toLowerCase())) {
      throw new Problem('already-exists', `There is already a montage named "${name}"; choose another name.`)
    }
    return [...others, { id, name, rows }].sort((a, b) => a.name.localeCompare(b.name))
  })
}

export function deleteMontage(workspace: Workspace, id: string): Promise<SavedMontage[]> {
  return changeMontages(workspace, 'deleted', (montages) => montages.filter((montage) => montage.id !== id))
}

function changeMontages(
  workspace: Workspace,
  what: 'saved' | 'deleted',
  change: (montages: SavedMontage[]) => SavedMontage[],
): Promise<SavedMontage[]> {
  return workspace.registry.transaction(async (tx) => {
    const montages = change(await savedMontages(tx))
    await tx.settings.set(SETTING, montages)
    await tx.audit.append(workspace.event('settings', null, { montage: what }))
    return montages
  })
}
