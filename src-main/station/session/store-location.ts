import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { Problem } from '@shared/problem'
import { systemCause } from '@shared/system-cause'

function applicationFolder(): string {
  if (process.platform === 'win32') return join(process.env.APPDATA || homedir(), 'Thoughtprint')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Thoughtprint')
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'thoughtprint')
}

const choiceFile = (): string => join(applicationFolder(), 'store-location.txt')

export const defaultStoreFolder = (): string => join(applicationFolder(), 'store')

/** The store that the desktop and the command line share when no `--store` is given. */
export function usualStoreLocation(): string {
  return process.env.THOUGHTPRINT_STORE || rememberedLocation() || defaultStoreFolder()
}

/** The file is private, since a server's address may hold its password. */
export function rememberStoreLocation(location: string): void {
  mkdirSync(applicationFolder(), { recursive: true, mode: 0o700 })
  writeFileSync(`${choiceFile()}.new`, location, { mode: 0o600 })
  renameSync(`${choiceFile()}.new`, choiceFile())
}

function rememberedLocation(): string {
  try {
    return readFileSync(choiceFile(), 'utf8').trim()
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ENOTDIR') return ''
    throw new Problem(
      'unreadable-file',
      `${choiceFile()} cannot be read, because ${systemCause(error)}; fix or remove it (--store bypasses it).`,
    )
  }
}
