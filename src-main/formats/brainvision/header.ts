import type { Gap, Marker } from '../../signal/recording'
import type { ByteSource } from '../bytes/source'
import { descriptionIn } from '../companions'
import { startTimeOfDigits } from '../start-time'
import type { Timeline } from '../timeline'

/** Keys of sections, all in lower case. */
export type Sections = Map<string, Map<string, string>>

export const isBrainVisionHeader = (text: string): boolean =>
  /^\s*(Brain ?Vision|NeurOne).{0,40}Header File/i.test(text) ||
  /^\s*\[Common Infos\][^]*^\s*NumberOfChannels\s*=/im.test(text)

export const isBrainVisionMarkers = (text: string): boolean => /^\s*Brain ?Vision.{0,40}Marker File/i.test(text)

/** An editor of INI files may quote a value, or put a comment after it. */
const valueIn = (text: string): string =>
  text
    .replaceAll('\u00a0', ' ')
    .trim()
    .replace(/^"([^"]*)"$/, '$1')
    .replace(/(?<=,\d+)\s+[#;][^,]*$/, '')

export async function readSections(source: ByteSource): Promise<Sections> {
  const sections: Sections = new Map()
  let keys = new Map<string, string>()
  for (const line of (await descriptionIn(source)).split(/[\r\n]+/)) {
    const section = /^\[(.+)\]$/.exec(line.trim())?.[1].trim().toLowerCase()
    const equals = line.indexOf('=')
    if (section) sections.set(section, (keys = sections.get(section) ?? new Map<string, string>()))
    else if (equals > 0) keys.set(line.slice(0, equals).trim().toLowerCase(), valueIn(line.slice(equals + 1)))
  }
  return sections
}

/** The fields of an entry. A comma inside one is written as \1. */
export const fieldsOf = (entry: string): string[] =>
  entry.split(',').map((field) => field.replaceAll('\\1', ',').trim())

/** A new segment after the first is where the recording was paused, or where epochs were joined. */
export function timelineOf(markerFile: Sections): Timeline & { startedAt: string | null } {
  let startedAt: string | null = null
  const gaps: Gap[] = []
  const markers: Marker[] = []
  for (const [key, entry] of markerFile.get('marker infos') ?? []) {
    const [type, description, position, , , date = ''] = fieldsOf(entry)
    const atSample = Number(position) - 1
    if (!/^mk\d+$/.test(key) || !Number.isInteger(atSample)) continue
    startedAt ??= startTimeOfDigits(date)
    if (/^new segment$/i.test(type)) gaps.push({ atSample, lostSamples: null, kind: 'join' })
    else markers.push({ atSample, label: description || type })
  }
  return { gaps, markers, startedAt }
}
