import { createHash } from 'node:crypto'
import type { ConsentForm } from '@shared/consent'
import { LANGUAGES, type Language } from '@shared/languages'
import { MESSAGES } from '@shared/languages/messages'
import type { ConsentText } from '@shared/people'
import { DEFAULT_SETTINGS, type Settings } from '@shared/settings'
import type { Consent, Person } from '../../registry'

/** A site that has its own text has had it approved, so another of its languages stands in, never the built-in text. */
export function consentTextOf(settings: Settings, wanted: Language = settings.language): ConsentForm {
  const { consentTexts, retentionDays, verificationKeepHours } = settings
  const language = [wanted, settings.language, ...LANGUAGES].find((each) => consentTexts[each]) ?? wanted
  const isUsual = settings.purpose === DEFAULT_SETTINGS.purpose
  const purpose = isUsual ? MESSAGES[language].consent.usualPurpose : settings.purpose
  const own = consentTexts[language]
  if (own) {
    const paragraphs = own.replace(/\r\n?/g, '\n').split(/\n\s*\n/)
    // The form states the purpose and the period beside the text, so they are part of what was agreed.
    const version = versionOf([language, purpose, retentionDays, verificationKeepHours, paragraphs.join('\n\n')])
    return { version, purpose, retentionDays, paragraphs, language, author: 'site' }
  }
  const paragraphs = builtInParagraphs(language, { ...settings, purpose })
  const author = language === 'en' ? 'built-in' : 'model'
  return { version: versionOf(paragraphs), purpose, retentionDays, paragraphs, language, author }
}

/** Every text that a person could be shown now. */
export function currentConsentForms(settings: Settings): ConsentForm[] {
  return LANGUAGES.map((language) => consentTextOf(settings, language)).filter(
    ({ language }, at) => language === LANGUAGES[at],
  )
}

function builtInParagraphs(language: Language, { purpose, retentionDays, verificationKeepHours }: Settings): string[] {
  const { recorded, risks, retention, checksKept, checksNotKept, rights } = MESSAGES[language].consent
  const values: Record<string, string | number> = { purpose, days: retentionDays, hours: verificationKeepHours }
  const periods = `${retention} ${verificationKeepHours > 0 ? checksKept : checksNotKept}`
  return [recorded, risks, periods, rights].map((text) =>
    text.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name])),
  )
}

function versionOf(parts: readonly (string | number)[]): string {
  return createHash('sha256').update(parts.join('\n')).digest('hex').slice(0, 12)
}

/** The record of consent given now to this text. */
export function consentTo({ version, purpose, retentionDays }: ConsentText): Consent {
  return { version, purpose, retentionDays, at: new Date().toISOString() }
}

export function latestConsent({ consents }: Person): Consent {
  return consents[consents.length - 1]
}

export function retainUntil({ at, retentionDays }: Consent): string {
  return new Date(Date.parse(at) + retentionDays * 86_400_000).toISOString()
}
