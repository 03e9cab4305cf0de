import { SCALP_PLACES } from '@shared/scalp'

/** The 64 electrodes of a dense cap. */
export const DENSE_CAP = SCALP_PLACES.map(({ name }) => name)
  .filter((name) => !/^[NIM]|^A\d|9$|10$/.test(name))
  .slice(0, 64)
