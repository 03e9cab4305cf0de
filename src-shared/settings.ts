import { z } from 'zod'
import { DEFAULT_MONTAGE, electrodeKey } from './electrodes'
import { LANGUAGES } from './languages'
import { en } from './languages/en'
import { MOST_TRIALS } from './matching'
import { METHOD_IDS } from './methods'
import { protocolNameSchema, siteProtocolsSchema } from './protocols/site-protocols'

export const montageSchema = z
  .array(z.string().trim().min(1, 'every channel needs an electrode name').max(32))
  .min(1)
  .max(512)
  .refine((names) => new Set(names.map(electrodeKey)).size === names.length, 'an electrode is named twice')

const HOST = /^[a-z\d]([\w.-]{0,251}[a-z\d])?$/i
const MULTICAST_OR_BROADCAST = /^(22[4-9]|2[3-5]\d)(\.\d+){3}$/

/** Blanks are dropped, so that an empty text names none. */
export const hostsSchema = z
  .array(
    z
      .string()
      .trim()
      .refine((host) => host === '' || HOST.test(host), 'a host is a name or an IPv4 address, without a port')
      .refine(
        (host) => !MULTICAST_OR_BROADCAST.test(host),
        'a host is one computer, and no multicast or broadcast address',
      ),
  )
  .max(16)
  .overwrite((hosts) => hosts.filter(Boolean))

export const languageSchema = z.enum(LANGUAGES)

export const LONGEST_CONSENT_TEXT = 20_000

const consentTextSchema = z
  .string()
  .trim()
  .min(1, 'the text is empty')
  .max(LONGEST_CONSENT_TEXT, `the text is longer than ${LONGEST_CONSENT_TEXT} characters`)
  .regex(/^[\P{Cc}\t\r\n]*$/u, 'the text holds a control character')

/** What an operator may change. */
export const operatorSettingsSchema = z.strictObject({
  montage: montageSchema,
  mains: z.enum(['auto', '50', '60']),
  /** `auto` is the method's own protocol. */
  protocol: protocolNameSchema,
  protocols: siteProtocolsSchema,
  /** For identification, and for people who have chosen none. */
  language: languageSchema,
  /** Whether the stage reads its instructions aloud, where the system has a voice. */
  speech: z.boolean(),
  method: z.enum(METHOD_IDS),
  fmr: z.number().min(0.0001).max(0.2),
  /** The most trials that one decision takes while it is in doubt. */
  trials: z.int().min(1).max(MOST_TRIALS),
})

/** What only an administrator may change. */
export const administratorSettingsSchema = z.strictObject({
  purpose: z.string().trim().min(1).max(500),
  /** The site's own consent text, by language. Once there is one, the built-in text is never shown. */
  consentTexts: z.partialRecord(languageSchema, consentTextSchema),
  retentionDays: z.int().min(1).max(36_500),
  /** 0 keeps no verification recording at all. */
  verificationKeepHours: z.int().min(0).max(720),
  liveOnly: z.boolean(),
  idleLockMinutes: z.number().min(1).max(480),
  /** Where LSL streams are looked for beside this computer: on these, and with `lslDiscovery` on the whole network. */
  lslHosts: hostsSchema,
  lslDiscovery: z.boolean(),
})

export const settingsSchema = z.strictObject({ ...operatorSettingsSchema.shape, ...administratorSettingsSchema.shape })
export type Settings = z.infer<typeof settingsSchema>

export const DEFAULT_SETTINGS: Settings = {
  montage: [...DEFAULT_MONTAGE],
  mains: 'auto',
  protocol: 'auto',
  protocols: [],
  language: 'en',
  speech: true,
  method: 'fusion',
  fmr: 0.01,
  trials: MOST_TRIALS,
  purpose: en.consent.usualPurpose,
  consentTexts: {},
  retentionDays: 365,
  verificationKeepHours: 72,
  liveOnly: false,
  idleLockMinutes: 15,
  lslHosts: [],
  lslDiscovery: false,
}

/** Undefined leaves the mains frequency to be detected. */
export function mainsHzOf({ mains }: Settings): 50 | 60 | undefined {
  return ({ auto: undefined, '50': 50, '60': 60 } as const)[mains]
}
