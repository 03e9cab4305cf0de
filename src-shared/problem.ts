/** What kind of thing went wrong, for programs. People read the message. */
export type ProblemCode =
  | 'bad-input'
  | 'unreadable-file'
  | 'needs-rate'
  | 'needs-montage'
  | 'needs-unit'
  | 'too-large'
  | 'missing-electrode'
  | 'missing-task'
  | 'too-little-signal'
  | 'too-few-people'
  | 'unknown-person'
  | 'already-exists'
  | 'needs-consent'
  | 'needs-confirmation'
  | 'wrong-passphrase'
  | 'too-many-attempts'
  | 'signed-out'
  | 'forbidden'
  | 'busy'
  | 'cancelled'
  | 'device'
  | 'store-damaged'
  | 'store-unavailable'
  | 'store-too-new'
  | 'unexpected'

/** A problem as it crosses a thread, a process or a socket. */
export interface ProblemReport {
  code: ProblemCode
  message: string
}

/** A fault that a user can act on. The message is one sentence: the cause, then the next step. */
export class Problem extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options)
    this.name = 'Problem'
  }
}

/** Words any thrown value for a user, without a stack trace. */
export function reportOf(error: unknown): ProblemReport {
  if (error instanceof Problem) return { code: error.code, message: error.message }
  const cause = error instanceof Error ? error.message : String(error)
  return {
    code: 'unexpected',
    message: `Something unexpected went wrong (${cause}); try again, and report it if it happens again.`,
  }
}

export function isProblem(error: unknown, ...codes: ProblemCode[]): error is Problem {
  return error instanceof Problem && (codes.length === 0 || codes.includes(error.code))
}
