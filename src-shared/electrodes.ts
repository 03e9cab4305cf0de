/** The wiring of an 8-channel board until the operator changes it. */
export const DEFAULT_MONTAGE: readonly string[] = ['Fp1', 'Fp2', 'C3', 'C4', 'P3', 'P4', 'O1', 'O2']

const RENAMED: Record<string, string> = { T3: 'T7', T4: 'T8', T5: 'P7', T6: 'P8' }
const SCALP_NAME = /^(FP|AF|FC|FT|CP|TP|PO|N|F|C|T|P|O|I|A|M)(Z|\d{1,2})$/
const REFERENCE_SUFFIX = /[-_:](REF|LE|AR|AVG|AV|CAR|A1|A2|M1|M2|A1A2|M1M2)$/i

/** A label without its decoration, in the usual case: `EEG FP1-REF` gives `Fp1`. Other labels are only trimmed. */
export function electrodeName(label: string): string {
  const trimmed = label.trim()
  const bare = trimmed
    .replace(/^EEG[\s._:-]*/i, '')
    .replace(/[.\s]+$/, '')
    .replace(REFERENCE_SUFFIX, '')
    .toUpperCase()
  return SCALP_NAME.test(bare) ? bare.replace('FP', 'Fp').replace('Z', 'z') : trimmed
}

/** Scoring asks for the same few keys a million times. The bound keeps the labels of odd files from piling up. */
const MOST_KEPT_KEYS = 1024
const knownKeys = new Map<string, string>()

/** Equal for labels that name the same electrode, whatever their case, decoration or age (T3 is T7). */
export function electrodeKey(label: string): string {
  let key = knownKeys.get(label)
  if (key === undefined) {
    const name = electrodeName(label).toUpperCase()
    key = Object.hasOwn(RENAMED, name) ? RENAMED[name] : name
    if (knownKeys.size >= MOST_KEPT_KEYS) knownKeys.clear()
    knownKeys.set(label, key)
  }
  return key
}

/** Where `electrode` is among `labels`, or -1. */
export function indexOfElectrode(labels: readonly string[], electrode: string): number {
  const key = electrodeKey(electrode)
  return labels.findIndex((label) => electrodeKey(label) === key)
}

/** Whether a label names a place in the 10-10 system. */
export function isScalpElectrode(label: string): boolean {
  return SCALP_NAME.test(electrodeKey(label))
}

/** How many of `count` electrodes a decision can do without: a quarter, rounded down. */
export function mostLeftOut(count: number): number {
  return Math.floor(count / 4)
}

/** Those of `electrodes` that any of the lists names, in the order and spelling of `electrodes`. */
export function electrodesIn(electrodes: readonly string[], ...lists: (readonly string[] | undefined)[]): string[] {
  if (!lists.some((list) => list?.length)) return []
  const keys = new Set(lists.flatMap((list) => list?.map(electrodeKey) ?? []))
  return electrodes.filter((name) => keys.has(electrodeKey(name)))
}
