import { entitiesOf, SIDECAR_SUFFIXES, sidecarApplies } from '@shared/bids-names'
import { fileNameOf, folderOf, liesApart, partsOf, recordingsAmong } from '@shared/recording-paths'
import type { ChosenFile } from './chosen-files'

export { fileNameOf }

/** The chosen files, sorted into recordings and the files that describe them. */
export interface Selection {
  recordings: ChosenFile[]
  others: ChosenFile[]
  /** Like `sub-07`, where BIDS names give them. */
  subjects: string[]
}

const pathsOf = (files: readonly ChosenFile[]): string[] => files.map(({ path }) => path)

export function subjectOf({ path }: ChosenFile): string | null {
  const { sub } = entitiesOf(fileNameOf(path))
  return sub ? `sub-${sub}` : null
}

/** The entities that tell a person's recordings apart, like `ses-1` and `task-math`. */
export function kindsOf({ path }: ChosenFile): string[] {
  const entities = entitiesOf(fileNameOf(path))
  return ['ses', 'task', 'run'].flatMap((key) => (entities[key] ? [`${key}-${entities[key]}`] : []))
}

export function selectionOf(chosen: readonly ChosenFile[]): Selection {
  const places = new Map(recordingsAmong(pathsOf(chosen)).map((path, place) => [path, place]))
  const placeOf = ({ path }: ChosenFile): number => places.get(path) ?? -1
  const recordings = chosen.filter((file) => placeOf(file) >= 0).sort((a, b) => placeOf(a) - placeOf(b))
  const subjects = recordings.map(subjectOf)
  return {
    recordings,
    others: chosen.filter((file) => placeOf(file) < 0 && !liesApart(file.path)),
    subjects: subjects.every((subject) => subject !== null) ? [...new Set(subjects)] : [],
  }
}

export function sidecarsOf({ others }: Selection, { path }: ChosenFile): ChosenFile[] {
  return others.filter(
    (other) =>
      path.startsWith(folderOf(other.path)) &&
      SIDECAR_SUFFIXES.some((suffix) => sidecarApplies(fileNameOf(other.path), suffix, fileNameOf(path))),
  )
}

/** Recordings with all that the station needs in order to read them. */
export function withCompanions(selection: Selection, recordings: readonly ChosenFile[]): ChosenFile[] {
  const { others } = selection
  const needed = recordings.flatMap((file) => {
    const parts = partsOf(file.path, pathsOf(others))
    return [file, ...sidecarsOf(selection, file), ...others.filter(({ path }) => parts.includes(path))]
  })
  return [...new Set(needed)]
}
