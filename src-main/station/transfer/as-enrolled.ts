import type { Reading } from '@shared/contract/transfer'
import { placeOf } from '@shared/scalp'
import type { RecordingFile } from '../../formats'
import { hasEnoughElectrodes } from '../../matching'
import { methodById } from '../../methods'
import type { Setup } from '../../methods/method'
import { channelNames, missingFrom } from '../../signal/recording'
import type { Workspace } from '../session/workspace'

/** The setup of the person's template; or for a search or someone new, those of everyone. */
async function setupsFor(
  { registry, galleries }: Workspace,
  id: string | null,
): Promise<{ setups: Setup[]; own: boolean }> {
  await galleries.sync()
  const person = id === null ? null : await registry.people.find(id.trim().normalize())
  const facts = person ? [galleries.facts.get(person.uid)] : [...galleries.facts.values()]
  return { setups: facts.flatMap((each) => each?.template?.setup ?? []), own: Boolean(person) }
}

/**
 * Version 1.0 named each channel by its label alone and left fewer out, so its templates may need `C3-Pz` or `POL E`.
 * Where no template can do with a file as it is read now, and one can as it was read then, it is read that way again.
 */
export async function asEnrolled(
  workspace: Workspace,
  id: string | null,
  file: RecordingFile,
  readAsLabelled: () => Promise<RecordingFile>,
): Promise<RecordingFile> {
  const { labelledNames } = file
  if (!labelledNames) return file
  const names = channelNames(file.recording)
  const { setups, own } = await setupsFor(workspace, id)
  const servedBy = (available: readonly string[]): Setup[] =>
    setups.filter((setup) => hasEnoughElectrodes(methodById(setup.method), setup, available))
  // That other people have an electrode is no reason to take a bad channel, or a socket, for it.
  const needsLabels = ({ electrodes }: Setup): boolean =>
    own || missingFrom(names, electrodes).some((name) => !placeOf(name))
  return servedBy(names).length === 0 && servedBy(labelledNames).some(needsLabels) ? readAsLabelled() : file
}

/** Reads an uploaded file for an enrollment of `id`, a claim of it, or a search where it is null. */
export async function readUpload(
  workspace: Workspace,
  id: string | null,
  { reading, ...file }: { upload: string; path: string; reading: Reading },
  signal?: AbortSignal,
): Promise<RecordingFile> {
  const read = (asLabelled: boolean): Promise<RecordingFile> =>
    workspace.compute.run('transfer', 'read', { ...file, reading: { ...reading, asLabelled } }, { signal })
  return asEnrolled(workspace, id, await read(false), () => read(true))
}
