/**
 * A message that both hosts can show is a whole sentence without its flags, and names them in brackets that begin with
 * a flag: "give the sample rate (--rate HZ)". A command goes in brackets in the same way. The command line prints the
 * message as it is, and the app gets it without the brackets.
 */
const FLAG_HINT = / \((--|thoughtprint )[a-z][^()]*\)/g

/** The fields that hold the station's own sentences. Names and IDs are passed on exactly as they were typed. */
const MESSAGE_FIELDS = new Set(['message', 'warning', 'warnings', 'notices', 'notes', 'reason', 'refusal', 'report'])

/** A copy of a reply or an event for the app, which has no flags. */
export function withoutFlags<Value>(value: Value): Value {
  return copy(value, '') as Value
}

function copy(value: unknown, field: string): unknown {
  if (typeof value === 'string') return MESSAGE_FIELDS.has(field) ? value.replace(FLAG_HINT, '') : value
  if (Array.isArray(value)) return value.map((item) => copy(item, field))
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, key)]))
}
