import { Problem } from '@shared/problem'

/** A location holds no store, and the caller may not make one. */
export class NoStore extends Problem {
  constructor(label: string) {
    super(
      'bad-input',
      `There is no store in ${label}; check the location (--store), or enroll someone to create a store there.`,
    )
  }
}
