const COMPARISON = /^(\w+)\s*(!=|=|<=|>=|<|>)\s*(?:'([^']*)'|"([^"]*)"|([\d.]+))$/
const CALL = /^(starts-with|contains)\(\s*(\w+)\s*,\s*(?:'([^']*)'|"([^"]*)")\s*\)$/
/** A run of characters and quoted strings, up to an `and` or an `or`. */
const TERM = /(?:'[^']*'|"[^"]*"|(?!\s(?:and|or)\s)[^'"])+|\s(?:and|or)\s/g

/**
 * Whether a stream's fields meet a search. That is XPath, of which this knows what inlets usually send: comparisons,
 * `starts-with` and `contains`, joined by `and` and `or`. Anything else matches nothing.
 */
export function meetsQuery(query: string, fields: ReadonlyMap<string, string>): boolean {
  const alternatives: string[][] = [[]]
  for (const term of query.match(TERM)?.map((each) => each.trim()) ?? []) {
    if (term === 'or') alternatives.push([])
    else if (term !== 'and') alternatives[alternatives.length - 1].push(term)
  }
  return alternatives.some((terms) => terms.every((term) => holds(term, fields)))
}

function holds(term: string, fields: ReadonlyMap<string, string>): boolean {
  const call = CALL.exec(term)
  if (call) {
    const [text = '', part] = [fields.get(call[2]), call[3] ?? call[4]]
    return call[1] === 'contains' ? text.includes(part) : text.startsWith(part)
  }
  const [, name, operator, single, double, number] = COMPARISON.exec(term) ?? []
  const [own, wanted] = [fields.get(name), single ?? double ?? number]
  if (own === undefined) return false
  const isEqual = number === undefined ? own === wanted : Number(own) === Number(number)
  if (operator === '=' || operator === '!=') return isEqual === (operator === '=')
  const difference = (Number(own) - Number(wanted)) * (operator[0] === '>' ? 1 : -1)
  return difference > 0 || (difference === 0 && operator.endsWith('='))
}
