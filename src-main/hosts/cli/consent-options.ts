import { readFile, stat } from 'node:fs/promises'
import type { Command } from 'commander'
import type { ConsentForm } from '@shared/consent'
import { LANGUAGE_FACTS, type Language } from '@shared/languages'
import { MESSAGES } from '@shared/languages/messages'
import { Problem } from '@shared/problem'
import { LONGEST_CONSENT_TEXT, type Settings } from '@shared/settings'
import { consentTextOf, currentConsentForms } from '../../station/enroll/consent'
import type { Station } from '../../station/station'
import { print, table, warn } from './output'

const MOST_BYTES_PER_CHARACTER = 4

/** The options of `settings` that concern the consent text. */
export interface ConsentOptions {
  consent?: boolean
  language?: Language
  consentFile?: string
  consentVersions?: boolean
  consentVersion?: string
}

export function wantsConsent({ language, ...others }: ConsentOptions): boolean {
  const isWanted = Object.keys(others).length > 0
  if (isWanted || !language) return isWanted
  throw new Problem(
    'bad-input',
    `--language goes with --consent; to change the site's language, write language=${language}.`,
  )
}

export async function consentChanges(
  station: Station,
  { consentFile, language }: ConsentOptions,
  typed: Partial<Settings>,
): Promise<Partial<Settings>> {
  if (consentFile === undefined) return {}
  const text = await readText(consentFile)
  const settings = { ...(await station.call('settings.get')), ...typed }
  return { consentTexts: { ...settings.consentTexts, [language ?? settings.language]: text } }
}

async function readText(path: string): Promise<string> {
  const refusal = (cause: string): Problem => new Problem('bad-input', `The consent file "${path}" ${cause}.`)
  const file = await stat(path).catch(() => null)
  if (!file?.isFile()) throw refusal('cannot be found; check its path')
  if (file.size > MOST_BYTES_PER_CHARACTER * LONGEST_CONSENT_TEXT) {
    throw refusal(`is too long; give plain text of at most ${LONGEST_CONSENT_TEXT} characters`)
  }
  const bytes = await readFile(path).catch(() => null)
  if (!bytes) throw refusal('cannot be read; check its permissions')
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    throw refusal('is not UTF-8 text; save it as plain text in UTF-8')
  }
}

export async function printConsent(
  command: Command,
  station: Station,
  settings: Settings,
  options: ConsentOptions,
): Promise<void> {
  const { language = settings.language, consentVersions, consentVersion } = options
  if (consentVersion === undefined && !consentVersions) {
    const form = consentTextOf(settings, language)
    if (form.language !== language) {
      const [wanted, given] = [language, form.language].map((each) => LANGUAGE_FACTS[each].title)
      warn(`This site has no consent text of its own in ${wanted}, so this is its ${given} one.`)
    }
    return print(command, form, () => linesOf(form))
  }
  const current = currentConsentForms(settings)
  const isCurrent = ({ version }: ConsentForm): boolean => current.some((form) => form.version === version)
  const forms = [...(await station.call('consent.versions')).filter((form) => !isCurrent(form)), ...current]
  if (consentVersion === undefined) {
    const rows = forms.map((form) => [form.version, form.language, form.author, isCurrent(form) ? 'yes' : 'no'])
    const versions = forms.map((form) => ({ ...form, current: isCurrent(form) }))
    return print(command, versions, () => table(['Version', 'Language', 'Author', 'In use'], rows))
  }
  const form = forms.find(({ version }) => version === consentVersion)
  if (form) return print(command, form, () => linesOf(form))
  throw new Problem(
    'bad-input',
    `No consent text has the version "${consentVersion}"; list them with --consent-versions.`,
  )
}

function linesOf({ paragraphs, version, language, author, purpose, retentionDays }: ConsentForm): string[] {
  const { form, labels } = MESSAGES[language]
  return [
    ...paragraphs.join('\n\n').split('\n'),
    '',
    ...(author === 'site' ? [`${form.purpose}: ${purpose}`, `${form.days}: ${retentionDays}`] : []),
    ...(author === 'model' ? [labels.modelMade] : []),
    `${form.version} ${version}`,
  ]
}
