import { Problem, type ProblemCode } from '@shared/problem'
import type { Description } from './description'

type Named = Pick<Description, 'name'>

export const subjectOf = ({ name }: Named): string => `The stream "${name}"`

export function streamProblem(stream: Named, what: string, code: ProblemCode = 'device'): Problem {
  return new Problem(code, `${subjectOf(stream)} ${what}.`)
}

/** The outlet is closed, silent or out of reach, and may come back. */
export class StreamGone extends Problem {
  constructor(stream: Named, what: string) {
    super('device', `${subjectOf(stream)} ${what}.`)
  }
}

export function unreachable(stream: Description): StreamGone {
  const advice = 'check that its app is running, and that no firewall blocks that port'
  return new StreamGone(stream, `cannot be read on port ${stream.dataPort} of ${stream.address}; ${advice}`)
}
