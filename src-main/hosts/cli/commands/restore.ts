import { createInterface } from 'node:readline/promises'
import type { Command } from 'commander'
import { contentsInWords, restoreWarnings } from '@shared/backup'
import { checkBackup } from '../../../registry'
import { cancelled } from '../../../station/cancellation'
import { print, showProgress, warn } from '../output'
import { secretFrom } from '../secrets'
import { withLockedStation, withStation } from '../sign-in'
import { isNewStore } from '../store-phase'

interface Flags {
  check?: boolean
  yes?: boolean
  backup: boolean
}

const BACKUP_SECRET = 'THOUGHTPRINT_BACKUP_PASSPHRASE'

export function define(program: Command): void {
  program
    .command('restore <file>')
    .description('check a backup in full, then replace the contents of the store with it')
    .option('--check', 'only check the backup, and change nothing')
    .option('--yes', 'do not ask at the terminal before replacing a store that is in use')
    .option('--no-backup', 'do not first back up what is replaced')
    .addHelpText('after', `\nSet ${BACKUP_SECRET} where the backup needs another passphrase, or its recovery key.`)
    .action((path: string, flags: Flags, command: Command) =>
      flags.check ? check(path, command) : restore(path, flags, command),
    )
}

async function check(path: string, command: Command): Promise<void> {
  const onProgress = (fraction: number): void => showProgress(fraction, 'Checking')
  const summary = await checkBackup(path, await backupSecret(), { onProgress }).finally(() => onProgress(1))
  print(command, summary, () => [`The backup of ${summary.takenAt} is intact: ${contentsInWords(summary)}.`])
}

async function restore(path: string, flags: Flags, command: Command): Promise<void> {
  const isNew = await isNewStore(command)
  if (!isNew && !flags.yes && process.stdin.isTTY) await confirm()
  const summary = await (isNew ? withLockedStation : withStation)(command, async (station) => {
    const backup = { path, secret: await backupSecret(), job: 'restore' }
    return isNew
      ? station.call('backup.restoreIntoNew', backup)
      : station.call('backup.restore', { ...backup, skipBackup: !flags.backup })
  })
  restoreWarnings(summary).forEach(warn)
  print(command, summary, () => [
    `Restored the backup of ${summary.takenAt}: ${contentsInWords(summary)}.`,
    'Accounts and passphrases are as they were then.',
    ...(summary.replacedBackup ? [`What it replaced is in ${summary.replacedBackup}; restore that to undo this.`] : []),
  ])
}

function backupSecret(): Promise<string> {
  const variable = process.env[BACKUP_SECRET] ? BACKUP_SECRET : 'THOUGHTPRINT_PASSPHRASE'
  return secretFrom(variable, "backup's passphrase or recovery key")
}

async function confirm(): Promise<void> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')))
  const question = 'This replaces every person, recording and account in the store. Continue? [y/N] '
  const answer = await Promise.race([terminal.question(question).catch(() => ''), closed])
  terminal.close()
  if (!/^y(es)?$/i.test(answer.trim())) throw cancelled()
}
