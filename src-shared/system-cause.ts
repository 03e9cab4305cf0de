const CAUSES: Record<string, string> = {
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  ENOENT: 'a file or folder is missing',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'the path has a loop of links',
  ENAMETOOLONG: 'the name is too long',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EIO: 'the disk or device reported an error',
  EBUSY: 'another program is using it',
  EMFILE: 'too many files are open',
  EPIPE: 'the program reading it has closed',
  EADDRINUSE: 'the network port is in use',
  ENETUNREACH: 'the network cannot be reached',
}

/** Why a system call failed, as it stands after "because". An unusual error keeps its code, for whoever looks it up. */
export function systemCause(error: unknown): string {
  const { code, message = String(error) } = Object(error) as { code?: string; message?: string }
  return CAUSES[code ?? ''] ?? `the system reported an error (${code ?? message.split('\n')[0]})`
}
