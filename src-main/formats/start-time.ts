/** EDF's earliest date, which anonymised files carry. */
const ANONYMOUS_DAY = '1985-01-01'

/** From 2001 to 2100: a clock that counts from the start of a recording or of a computer stays far below. */
const UNIX_SECONDS = { least: 1e9, most: 4.1e9 }

/** The year comes first, so day and month cannot be mistaken. Spreadsheets put a blank or slashes in it. */
const ISO_TIME = /^(\d{4})[-/.](\d\d)[-/.](\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i

export const isIsoTime = (text: string): boolean => ISO_TIME.test(text)

/** A date and time in ISO 8601, taken as local unless it has a zone, in UTC. Null if it is none, or a placeholder. */
export function startTimeOf(text: string): string | null {
  const [, year, month, day, clock, zone = ''] = ISO_TIME.exec(text) ?? []
  const date = `${year}-${month}-${day}`
  if (!clock || date === ANONYMOUS_DAY) return null
  const offset = /^[a-z]/i.test(zone) ? 'Z' : zone.length === 3 ? `${zone}:00` : zone
  const time = new Date(`${date}T${clock.replace(',', '.')}${offset}`)
  return Number.isNaN(time.getTime()) ? null : time.toISOString()
}

/** From an EDF header's `dd.mm.yy` and `hh.mm.ss`, whose years run from 1985. EDF+ says `Startdate X` for none. */
export function startTimeOfEdf(date: string, time: string, recording: string): string | null {
  const [, day, month, year] = /^(\d\d)\D(\d\d)\D(\d\d)$/.exec(date) ?? []
  if (!year || /^Startdate X\b/.test(recording)) return null
  return startTimeOf(`${Number(year) < 85 ? 20 : 19}${year}-${month}-${day}T${time.replace(/\D/g, ':')}`)
}

/** From BrainVision's `yyyymmddhhmmss` and microseconds. */
export function startTimeOfDigits(digits: string): string | null {
  return startTimeOf(digits.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)\d*$/, '$1-$2-$3T$4:$5:$6'))
}

/** From a time stamp, if that is Unix time in seconds or in any finer unit down to nanoseconds. */
export function startTimeOfStamp(stamp: number | undefined): string | null {
  const seconds = [1, 1e3, 1e6, 1e9]
    .map((perSecond) => (stamp ?? NaN) / perSecond)
    .find((value) => value >= UNIX_SECONDS.least && value <= UNIX_SECONDS.most)
  return seconds === undefined ? null : new Date(1000 * seconds).toISOString()
}

/** From a table's stamps. Some programs write a first row of zeros, so the first few are tried. */
export function startTimeOfStamps(stamps: Float64Array): string | null {
  return Array.from(stamps.subarray(0, 100), (stamp) => startTimeOfStamp(stamp)).find(Boolean) ?? null
}
