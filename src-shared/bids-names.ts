/** The key-value pairs of a BIDS name: `sub-07_task-math_eeg.edf` gives `{ sub: '07', task: 'math' }`. */
export function entitiesOf(fileName: string): Record<string, string> {
  const pairs = fileName
    .split('.')[0]
    .split('_')
    .map((part) => /^([a-z]+)-(.+)$/.exec(part))
  return Object.fromEntries(pairs.flatMap((pair) => (pair ? [[pair[1], pair[2]]] : [])))
}

/** BIDS itself allows the first four. Where a recording is there in two formats, the earlier is read. */
const EXTENSIONS = ['bdf', 'edf', 'vhdr', 'set', 'ahdr', 'fif', 'xdf', 'zip']

export const SIDECAR_SUFFIXES = ['eeg.json', 'events.tsv', 'channels.tsv', 'scans.tsv', 'sessions.tsv']

/** Lower for the format to prefer, and -1 for a name that ends as no BIDS recording does. */
export function bidsPreference(path: string): number {
  return EXTENSIONS.indexOf(/_eeg\.(\w+)(\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? '')
}

export function isBidsRecording(fileName: string): boolean {
  return /^sub-.+_eeg\./i.test(fileName) && bidsPreference(fileName) >= 0
}

/** Whether a sidecar ending in `suffix` describes a recording: it does if it names no entity that differs. */
export function sidecarApplies(sidecarName: string, suffix: string, recordingName: string): boolean {
  if (sidecarName !== suffix && !sidecarName.endsWith(`_${suffix}`)) return false
  const own = entitiesOf(recordingName)
  const named = Object.entries(entitiesOf(sidecarName))
  const parts = sidecarName.split('_').length - 1
  return named.length === parts && named.every(([key, value]) => own[key] === value)
}

/** Labels in the order that people expect: sub-2 before sub-10. */
export function compareLabels(a: string, b: string): number {
  const padded = (label: string): string => label.replace(/\d+/g, (digits) => digits.padStart(20, '0'))
  return padded(a) < padded(b) ? -1 : padded(a) > padded(b) ? 1 : a < b ? -1 : Number(a > b)
}
