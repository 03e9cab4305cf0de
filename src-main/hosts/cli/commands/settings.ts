import type { Command } from 'commander'
import { Problem } from '@shared/problem'
import { DEFAULT_SETTINGS, type Settings } from '@shared/settings'
import { consentTextOf } from '../../../station/enroll/consent'
import { print, table, warn } from '../output'
import { withStation } from '../sign-in'

export function define(program: Command): void {
  program
    .command('settings [changes...]')
    .description('show the settings, or change them with NAME=VALUE')
    .option('--consent', 'print the consent text that follows from them')
    .action(run)
}

async function run(words: string[], { consent }: { consent?: boolean }, command: Command): Promise<void> {
  const changes = Object.fromEntries(words.map(parseChange)) as Partial<Settings>
  await withStation(command, async (station) => {
    const change = words.length > 0 ? await station.call('settings.update', { changes, job: 'settings' }) : null
    for (const { id, reason } of change?.leftBehind ?? []) warn(`${id} keeps their old template. ${reason}`)
    // Nothing is read after a change, which stands even if the store has gone since.
    const settings = change?.settings ?? (await station.call('settings.get'))
    if (consent) {
      const text = consentTextOf(settings)
      return print(command, text, () => [text.paragraphs.join('\n\n'), '', `Version ${text.version}`])
    }
    const rows = Object.entries(settings).map(([name, value]) => [name, String(value)])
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
  const usual = DEFAULT_SETTINGS[name as keyof Settings]
  if (Array.isArray(usual)) return [name, text.split(',')]
  if (typeof usual === 'number' && text.trim() !== '' && Number.isFinite(Number(text))) return [name, Number(text)]
  if (typeof usual === 'boolean' && (text === 'true' || text === 'false')) return [name, text === 'true']
  return [name, text]
}
