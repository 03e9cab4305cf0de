export type DecimalMark = '.' | ','

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`))
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([,\s'’]\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.\s'’]\d{3})+(,\d*)?$/,
}
const ACCOUNTING_MINUS = /^(?:\(([\d.,]+)\)|([\d.,]+)-)$/
const NO_VALUE = /^(|-+|–|—|\?|\.|[+-]?nan|n\/?a|null|none|nil|missing|\\n|<na>|[+-]?inf(inity)?|#[a-z/0]+[!?]?)$/i

/** Whether a cell says that it has no value. */
export const isNoValue = (cell: string): boolean => NO_VALUE.test(cell.trim())

/** A cell's number as people and spreadsheets write it, or NaN. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const text = cell.trim().replace(/^'/, '').replace(/^[−–]/, '-').replace(ACCOUNTING_MINUS, '-$1$2')
  if (GROUPED[mark].test(text))
    return Number(text.replace(mark === '.' ? /[,\s'’]/g : /[.\s'’]/g, '').replace(',', '.'))
  const pointed = text.replace(',', '.')
  return PLAIN.test(pointed) ? Number(pointed) : NaN
}

/** A cell's number under whichever decimal mark makes one of it, for where its size is all that matters. */
export const roughNumber = (cell: string = ''): number => parseNumber(cell, '.') || parseNumber(cell, ',')

export const isNumber = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell, '.')) || GROUPED[','].test(cell.trim())

/**
 * The number between two places in a line. Plain decimals, which are nearly all of a recording, are read where they
 * stand: up to 15 digits and their power of ten are exact doubles, so one division rounds as `Number` does.
 */
export function numberBetween(line: string, start: number, end: number, mark: DecimalMark): number {
  const markCode = mark === '.' ? 46 : 44
  let at = start
  while (at < end && line.charCodeAt(at) === 32) at++
  const negative = line.charCodeAt(at) === 45
  if (negative) at++
  let [whole, digits, digitsAtMark] = [0, 0, -1]
  for (; at < end; at++) {
    const code = line.charCodeAt(at)
    if (code >= 48 && code <= 57) {
      whole = whole * 10 + (code - 48)
      digits++
    } else if (code === markCode && digitsAtMark < 0) digitsAtMark = digits
    else return parseNumber(line.slice(start, end), mark)
  }
  if (digits === 0) return NaN
  if (digits > 15) return mark === '.' ? Number(line.slice(start, end)) : parseNumber(line.slice(start, end), mark)
  const value = digitsAtMark < 0 ? whole : whole / POWERS_OF_TEN[digits - digitsAtMark]
  return negative ? -value : value
}

/** The mark that a sample of cells uses, or null where each comma could as well separate thousands. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | null {
  const numbers = cells.map((cell) => cell.trim().replace(/^[^\d.,]+/, '')).filter((cell) => /[.,]/.test(cell))
  const eitherWay = /^[1-9]\d{0,2}[.,]\d{3}$/
  const telling = numbers.filter((cell) => !eitherWay.test(cell))
  const commas = telling.filter((cell) => /^[^,]*,\d*(e[+-]?\d+)?$/i.test(cell)).length
  if (telling.length > 0) return commas > telling.length / 2 ? ',' : '.'
  return numbers.some((cell) => cell.includes(',')) ? null : '.'
}

const CLOCK = /(?:^|[\sT'_])(?:(\d{1,2}):)?(\d{1,2}):(\d{2})(?:[.,:](\d+))?\s*([ap])?/i

const DAY_OR_MONTH = /\b(mon|tue|wed|thu|fri|sat|sun|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/gi

export function isClockTime(cell: string): boolean {
  return CLOCK.test(cell) && /^[\d\s.,:/'+_TZ-]+([ap]\.?m\.?|UTC|GMT)?$/i.test(cell.replace(DAY_OR_MONTH, ''))
}

/** Seconds since midnight, or NaN. The date is not read, so its order of day and month cannot be mistaken. */
export function secondsOfDay(cell: string): number {
  const [, hours = '0', minutes, seconds, fraction = '0', half] = CLOCK.exec(cell) ?? []
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  return hour * 3600 + Number(minutes) * 60 + Number(`${seconds}.${fraction}`)
}
