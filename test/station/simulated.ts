import { simulateRecording } from '@main/devices'
import type { Simulation } from '@main/devices/simulator/simulate-recording'
import { nextSeed } from '../support/seeds'
import type { TestStation } from '../support/station'

export const ELECTRODES = ['C3', 'C4', 'O1', 'O2']

/**
 * The virtual people behind the tests' IDs. Arbitrary ones may resemble each other, which raises the thresholds until a
 * few genuine trials in a hundred fail. These were picked from 90 for being far apart on `ELECTRODES`.
 */
const FAR_APART: Record<string, string> = {
  p1: 'p22',
  p2: 'p36',
  p3: 'p26',
  p4: 'p12',
  p5: 'p27',
  p6: 'p42',
  p7: 'p32',
  p8: 'p1',
  stranger: 'p34',
}

/** Fresh signal of a virtual person. It goes in as a file, so that the paths for real people are the ones tested. */
export const signalOf = (id: string, seconds = 20, more: Partial<Simulation> = {}) =>
  simulateRecording({
    person: FAR_APART[id] ?? id,
    task: 'baseline',
    seconds,
    take: nextSeed(),
    electrodes: ELECTRODES,
    ...more,
  })

export async function enrollPeople(desk: TestStation, ids: string[]) {
  for (const id of ids) await desk.enroll(id, [signalOf(id, 60)])
}

export const SIX_PEOPLE = ['p1', 'p2', 'p3', 'p4', 'p5', 'p6']
