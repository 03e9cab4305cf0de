import { unitOf, type Unit } from '@shared/units'

const WITH_UNIT = [/^(.+?)[([]\s*(?:in )?([^()[\]]{1,12})[)\]]$/, /^(.+?)(?: in |[\s_/,.:-])([^\s_/,.:-]{1,12})$/]

/** Parts a column's heading from its unit: `Fp1 (µV)`, `Fp1 [mV]`, `Fp1_uV`, `Fp1 / V`. */
export function parseHeading(cell: string): { label: string; unit?: Unit } {
  const text = cell
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/[\u200b-\u200d]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^'(.*?)'?$/, '$1')
  for (const pattern of WITH_UNIT) {
    const [, label, spelling = ''] = pattern.exec(text) ?? []
    const unit = unitOf(spelling)
    if (unit) return { label: label.replace(/[\s_/,:-]+$/, ''), unit }
  }
  return { label: text }
}

/** The rate that a title or comment states: `%Sample Rate = 250.0 Hz`, `sampling rate:eeg_128;mot_64`, `fs,500`. */
export function statedRateHz(preamble: string): number | undefined {
  const name =
    /\b(?:sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|sampling|fs|srate|sfreq|(?<!\w )rate)[ _]*(?:[([]?hz[)\]]?)?/
  const value = /\.*[\s"=:,;]+(?:(?:[a-z]+_[\d.]+[;,"\s]+)*eeg_)?(\d+(?:[.,]\d+)?) ?(khz)?/
  const [, digits, kilo] = new RegExp(name.source + value.source, 'i').exec(preamble) ?? []
  return digits ? Number(digits.replace(',', '.')) * (kilo ? 1000 : 1) : undefined
}

/** The rate in the heading of a time column: `Time:128Hz`. */
export function rateInHeading(heading: string): number | undefined {
  return Number(/(\d+(?:\.\d+)?) ?hz\b/i.exec(heading)?.[1]) || undefined
}

/** The unit that a title or comment states: `Units: mV`, `EEG data in microvolts`. */
export function statedUnit(preamble: string): Unit | undefined {
  const mentions = preamble.matchAll(/(?:\bunits?\b[\s"=:,;]*|\bin\s+|[([])([^\s",;.()[\]]{1,12})/gi)
  return [...mentions].map(([, spelling]) => unitOf(spelling)).find(Boolean)
}
