import { z } from 'zod'
import { Problem } from '../problem'
import { TASK_TITLES } from '../tasks'
import { FEWEST_TRIALS, GUIDED_TASKS, PROTOCOLS, PROTOCOL_IDS, type Protocol, methodFor, suits } from './protocols'

export const MOST_STEPS = 20
export const MOST_REPEATS = 10
const MOST_TRIALS = 60
const TAKEN_NAMES = ['auto', ...PROTOCOL_IDS, ...PROTOCOL_IDS.map((id) => PROTOCOLS[id].title.toLowerCase())]

/** The ID of a built-in protocol, or the name of one of the site's. */
export const protocolNameSchema = z
  .string()
  .trim()
  .normalize('NFC')
  .min(1, 'it is empty')
  .max(60)
  .regex(/^\P{Cc}*$/u, 'it holds a control character')

const repeatsSchema = z.int().min(1).max(MOST_REPEATS).default(1)

const siteProtocolShape = z.strictObject({
  name: protocolNameSchema.refine((name) => !TAKEN_NAMES.includes(name.toLowerCase()), 'a built-in protocol has it'),
  /** Each task is recorded `repeats` times in a row, and the whole list `rounds` times. */
  steps: z
    .array(z.strictObject({ task: z.enum(GUIDED_TASKS), repeats: repeatsSchema }))
    .min(1)
    .max(MOST_STEPS),
  rounds: repeatsSchema,
})
export type SiteProtocol = z.output<typeof siteProtocolShape>

export function trialCount({ steps, rounds }: SiteProtocol): number {
  return rounds * steps.reduce((sum, { repeats }) => sum + repeats, 0)
}

/** Why the protocol could enroll nobody, or null. */
export function faultOfProtocol(site: SiteProtocol): string | null {
  if (trialCount(site) > MOST_TRIALS) return `it has ${trialCount(site)} trials, and ${MOST_TRIALS} is the most`
  const protocol = protocolOf(site)
  if (suits(protocol, methodFor(protocol, 'fusion'))) return null
  return `it needs at least ${FEWEST_TRIALS} trials, or ${FEWEST_TRIALS} blocks of pictures`
}

export const siteProtocolsSchema = z
  .array(
    siteProtocolShape.superRefine((site, context) => {
      const fault = context.issues.length === 0 && faultOfProtocol(site)
      if (fault) context.addIssue(`in "${site.name}", ${fault}`)
    }),
  )
  .max(20)
  .refine((all) => new Set(all.map(({ name }) => name.toLowerCase())).size === all.length, 'two have the same name')

export function protocolOf({ name, steps, rounds }: SiteProtocol): Protocol {
  const round = steps.flatMap(({ task, repeats }) => Array.from({ length: repeats }, () => task))
  const list = steps.map(({ task, repeats }) => `${TASK_TITLES[task]}${repeats > 1 ? ` × ${repeats}` : ''}`).join('; ')
  return {
    title: name,
    summary: rounds > 1 ? `${rounds} rounds of: ${list}.` : `${list}.`,
    steps: Array.from({ length: rounds }, () => round).flat(),
  }
}

/** The built-in protocols by their IDs, and then the site's by their names. */
export function allProtocols(sites: readonly SiteProtocol[]): Map<string, Protocol> {
  return new Map([...Object.entries(PROTOCOLS), ...sites.map((site) => [site.name, protocolOf(site)] as const)])
}

export function unknownProtocol(name: string, sites: readonly SiteProtocol[]): Problem {
  const known = [...allProtocols(sites).keys()].join(', ')
  return new Problem('bad-input', `There is no protocol named "${name}"; choose one of ${known}.`)
}
