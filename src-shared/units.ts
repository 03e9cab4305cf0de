export const UNITS = ['uV', 'mV', 'V', 'nV'] as const
export type Unit = (typeof UNITS)[number]

export const MICROVOLTS_IN: Record<Unit, number> = { uV: 1, mV: 1e3, V: 1e6, nV: 1e-3 }

const SPELLINGS: Record<Unit, RegExp> = {
  // µ is the only prefix beyond ASCII, so whatever a wrong code page or an ASCII filter made of it still means it.
  uV: /^(u|[._?]|\?\?|[^\p{ASCII}]{1,3}|mi[ck]ro[\s-]?|muy?)v(olts?)?$/iu,
  mV: /^m(illi)?[\s-]?v(olts?)?$/i,
  V: /^v(olts?)?$/i,
  nV: /^n(ano)?[\s-]?v(olts?)?$/i,
}

/** The unit of voltage that `text` spells, if it spells one. */
export function unitOf(text: string): Unit | undefined {
  return UNITS.find((unit) => SPELLINGS[unit].test(text.trim()))
}
