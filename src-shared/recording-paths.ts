import { bidsPreference, compareLabels, isBidsRecording } from './bids-names'

const NO_RECORDING =
  /^(\.|readme|changes$|license|thumbs\.db$|desktop\.ini$)|\.(json|md|pdf|png|jpe?g)$|(^|_)(events|channels|electrodes|scans|sessions|participants)\.tsv$/i
const APART = /.\/(derivatives|sourcedata|code|\.[^/]+)\/|(^|\/)__MACOSX\//

/** Formats of several files: the one to open, the others, and how many of those a whole set has. */
const SETS = [
  { main: /\.[va]hdr(\.gz)?$/i, part: /\.(eeg|dat|[va]mrk)(\.gz)?$/i, parts: 2 },
  { main: /\.set(\.gz)?$/i, part: /\.(fdt|dat)(\.gz)?$/i, parts: 1 },
  { main: /\.easy(\.gz)?$/i, part: /\.info(\.gz)?$/i, parts: 0 },
]

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)
const stemOf = (path: string): string => path.replace(/\.[^./]*(\.gz)?$/, '')

/** Whether a file lies in a folder that holds no raw recordings, such as BIDS's derivatives. */
export const liesApart = (path: string): boolean => APART.test(path)

/** A BIDS recording that is there in two formats counts once. */
function oncePerRecording(paths: readonly string[]): string[] {
  const worstFirst = [...paths].sort((a, b) => bidsPreference(b) - bidsPreference(a))
  return [...new Map(worstFirst.map((path) => [stemOf(path), path])).values()]
}

/** The recordings among some files. Where a folder holds BIDS recordings, they alone count. */
export function recordingsAmong(allPaths: readonly string[]): string[] {
  const paths = allPaths.filter((path) => !liesApart(path))
  const bids = paths.filter((path) => path.includes('/') && isBidsRecording(fileNameOf(path)))
  const sets = SETS.filter(({ main }) => paths.some((path) => main.test(path)))
  const loose = paths.filter(
    (path) => !NO_RECORDING.test(fileNameOf(path)) && !sets.some(({ part }) => part.test(path)),
  )
  return (bids.length > 0 ? oncePerRecording(bids) : loose).sort(compareLabels)
}

/** The files among `others` that may hold the rest of a recording. */
export function partsOf(recording: string, others: readonly string[]): string[] {
  const set = SETS.find(({ main }) => main.test(recording))
  if (!set) return []
  const beside = others.filter((path) => set.part.test(path) && folderOf(path) === folderOf(recording))
  const namesakes = beside.filter((path) => stemOf(path) === stemOf(recording))
  // A header may name files that are called otherwise.
  return namesakes.length >= set.parts ? namesakes : beside
}
