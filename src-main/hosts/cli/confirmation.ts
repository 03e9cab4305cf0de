import { Problem, isProblem } from '@shared/problem'

/** For `catch`: says which flag gives the confirmation that the station asks for. */
export function namingFlag(flag: string): (error: unknown) => never {
  return (error) => {
    throw isProblem(error, 'needs-confirmation')
      ? new Problem(error.code, `${error.message} To confirm it, add ${flag}.`)
      : error
  }
}
