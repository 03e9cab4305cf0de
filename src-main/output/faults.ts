import { Problem } from '@shared/problem'
import { systemCause } from '@shared/system-cause'
import type { OutputKind } from './kinds'

/** Words a failure of the file system. Any other error is passed on as it is. */
export function writeProblem(error: unknown, path: string, kind: OutputKind): unknown {
  const { code = '', syscall } = error as NodeJS.ErrnoException
  if (!syscall) return error
  const cause = ['ENOENT', 'ENOTDIR'].includes(code)
    ? 'its folder does not exist'
    : ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)
      ? 'that disk is full'
      : systemCause(error)
  const message = `No ${kind.name} was written to ${path}, because ${cause}; choose another place.`
  return new Problem('bad-input', message, { cause: error })
}
