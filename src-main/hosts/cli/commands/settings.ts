import { type Command, Option } from 'commander'
import { LANGUAGES } from '@shared/languages'
import { Problem } from '@shared/problem'
import { DEFAULT_SETTINGS, type Settings } from '@shared/settings'
import { type ConsentOptions, consentChanges, printConsent, wantsConsent } from '../consent-options'
import { print, table, warn } from '../output'
import { withStation } from '../sign-in'

export function define(program: Command): void {
  program
    .command('settings [changes...]')
    .description('show the settings, or change them with NAME=VALUE')
    .option('--consent', 'print the consent text that follows from them')
    .addOption(new Option('--language <code>', 'the language of the consent text').choices(LANGUAGES))
    .option('--consent-file <file>', "use this UTF-8 text as the site's own consent text")
    .option('--consent-versions', 'list the versions of the consent text')
    .option('--consent-version <version>', 'print that version of the consent text')
    .action(run)
}

async function run(words: string[], options: ConsentOptions, command: Command): Promise<void> {
  const typed = Object.fromEntries(words.map(parseChange)) as Partial<Settings>
  const showsConsent = wantsConsent(options)
  await withStation(command, async (station) => {
    const changes = { ...typed, ...(await consentChanges(station, options, typed)) }
    const change =
      Object.keys(changes).length > 0 ? await station.call('settings.update', { changes, job: 'settings' }) : null
    for (const { id, reason } of change?.leftBehind ?? []) warn(`${id} keeps their old template. ${reason}`)
    // Nothing is read after a change, which stands even if the store has gone since.
    const settings = change?.settings ?? (await station.call('settings.get'))
    if (showsConsent) return printConsent(command, station, settings, options)
    const { protocols, consentTexts } = settings
    const brief = { ...settings, protocols: protocols.map(({ name }) => name), consentTexts: Object.keys(consentTexts) }
    const rows = Object.entries(brief).map(([name, value]) => [name, String(value)])
    print(command, change ?? { settings }, () => [
      ...table(['Setting', 'Value'], rows),
      ...(change?.rebuilt ? ['', `Templates rebuilt: ${change.rebuilt}.`] : []),
    ])
  })
}

/** Reads a value as the type of its setting. The station judges whether it is allowed. */
function parseChange(word: string): [string, unknown] {
  const [, name = '', text] = /^([^=]+)=(.*)$/s.exec(word) ?? []
  if (!Object.hasOwn(DEFAULT_SETTINGS, name)) {
    const names = Object.keys(DEFAULT_SETTINGS).join(', ')
    throw new Problem('bad-input', `"${word}" changes no setting; write NAME=VALUE with one of ${names}.`)
  }
  if (name === 'protocols' || name === 'consentTexts') return [name, parseJson(name, text)]
  const usual = DEFAULT_SETTINGS[name as keyof Settings]
  if (Array.isArray(usual)) return [name, text.split(',')]
  if (typeof usual === 'number' && text.trim() !== '' && Number.isFinite(Number(text))) return [name, Number(text)]
  if (typeof usual === 'boolean' && (text === 'true' || text === 'false')) return [name, text === 'true']
  return [name, text]
}

/** An empty text gives the default, which is none. */
function parseJson(name: 'protocols' | 'consentTexts', text: string): unknown {
  try {
    return text.trim() === '' ? DEFAULT_SETTINGS[name] : JSON.parse(text)
  } catch {
    throw new Problem('bad-input', `The value of ${name} is not JSON; write it as "settings --json" prints it.`)
  }
}
