import { electrodeName, isScalpElectrode } from '@shared/electrodes'

/** A label that is a scalp site with something more. */
interface ParsedLabel {
  site: string
  /** The other end of a derivation, which may be a common reference or half of a bipolar pair. */
  against?: string
}

const DERIVATION = /^(?:EEG[\s._:-]*)?([a-z]{1,2}(?:\d{1,2}|z))\s*[-–:/_]\s*(\S.*)$/i
const WORD_AFTER = /^(?:EEG[\s._:-]*)?(\w+?)[\s._:-]*\(?(?:value|raw|eeg|signal|data)\)?$/i
/** Nihon Kohden puts POL before every input that is not one of its standard electrodes. */
const WORD_BEFORE = /^(?:raw|value|pol)[\s._:-]+(.+)$/i
const NAMED_REFERENCE = /ref|^\(?(av(e|g|erage)?|car|cms|linked|ears?|[am]1\W?[am]2|g\d)\)?$/i
const REFERENCE_LIKE = /^(\d|[a-z]{1,2}\d?\+[a-z]{1,2}\d?|gnd|nose|mastoids?|vertex)$/i
const SOCKET = /^[A-H]([1-9]|[12]\d|3[0-2])$/i
/** Sockets that no system of sites has. E is not among them, since EGI numbers its electrodes so. */
const SOCKET_ONLY = /^(A([3-9]|\d\d)|[BD]\d+)$/i
const SOCKET_PREFIX = 'Socket '

function decorated(label: string): ParsedLabel | null {
  const text = label.trim()
  const worded = (WORD_AFTER.exec(text) ?? WORD_BEFORE.exec(text))?.[1]
  if (worded && isScalpElectrode(worded)) return { site: worded }
  const [, site = '', rest = ''] = DERIVATION.exec(text) ?? []
  if (!isScalpElectrode(site)) return null
  if (NAMED_REFERENCE.test(rest)) return { site }
  return isScalpElectrode(rest) || REFERENCE_LIKE.test(rest) ? { site, against: rest.toUpperCase() } : null
}

/** The site that a label starts from, whatever it was measured against; or else the label. */
export const leadingSite = (label: string): string =>
  isScalpElectrode(label) ? label : (decorated(label)?.site ?? label)

/** BioSemi labels the sockets of its banks A1 to H32, and C3 is then the third socket of bank C. */
function numbersSockets(labels: readonly string[]): boolean {
  const count = (pattern: RegExp): number => labels.filter((label) => pattern.test(electrodeName(label))).length
  return count(SOCKET_ONLY) >= 2 && count(SOCKET) > labels.length / 2
}

export const isSocketName = (name: string): boolean => name.startsWith(SOCKET_PREFIX)

/** The reference that nearly all derivations share. The pairs of a bipolar montage share none. */
function sharedReference(labels: readonly string[]): string | undefined {
  const references = labels.flatMap((label) => (isScalpElectrode(label) ? [] : (decorated(label)?.against ?? [])))
  const sites = labels.filter((label) => isScalpElectrode(leadingSite(label))).length
  return [...new Set(references)].find((reference) => {
    const sharing = references.filter((other) => other === reference).length
    return sharing >= 2 && sharing > (2 / 3) * sites
  })
}

/** What a file's labels mean, which only all of them together can show: `C3-Pz` beside `C4-Pz` is C3. */
export function siteNamer(labels: readonly string[]): (label: string) => string {
  if (numbersSockets(labels)) {
    return (label) => (SOCKET.test(electrodeName(label)) ? SOCKET_PREFIX + electrodeName(label) : label)
  }
  const reference = sharedReference(labels)
  return (label) => {
    const parts = isScalpElectrode(label) ? null : decorated(label)
    return parts && (parts.against === undefined || parts.against === reference) ? parts.site : label
  }
}
