import type Database from 'libsql/promise'
import { Problem } from '@shared/problem'

export type SqliteLibrary = typeof Database

/** Loaded on demand: its native binary may be unusable, and much else works without it. */
export async function loadSqliteLibrary(): Promise<SqliteLibrary> {
  try {
    return (await import('libsql/promise')).default
  } catch (error) {
    throw libraryProblem(error, process)
  }
}

export function libraryProblem(error: unknown, { platform, arch }: { platform: string; arch: string }): Problem {
  const { code, message } = error as NodeJS.ErrnoException
  const problem = (text: string): Problem => new Problem('store-unavailable', text, { cause: error })
  if (code === 'MODULE_NOT_FOUND') {
    return problem(
      `The SQLite library has no binary installed for ${platform} on ${arch}; install Thoughtprint again on this computer, or use a PostgreSQL store.`,
    )
  }
  // Windows does not say which file it missed, and words it in the user's language.
  if (code === 'ERR_DLOPEN_FAILED' && platform === 'win32') {
    return problem(
      "The SQLite library cannot be loaded, most likely for lack of VCRUNTIME140.dll; install Microsoft's Visual C++ Redistributable (x64) and start Thoughtprint again.",
    )
  }
  return problem(
    `The SQLite library cannot be loaded (${message.split('\n')[0]}); install Thoughtprint again, or use a PostgreSQL store.`,
  )
}
