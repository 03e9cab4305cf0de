import { simulateRecording } from '@main/devices'
import type { Simulation } from '@main/devices/simulator/simulate-recording'
import { nextSeed } from '../support/seeds'
import type { TestStation } from '../support/station'

export const ELECTRODES = ['C3', 'C4', 'O1', 'O2']

/** Fresh signal of a virtual person. It goes in as a file, so that the paths for real people are the ones tested. */
export const signalOf = (person: string, seconds = 20, more: Partial<Simulation> = {}) =>
  simulateRecording({ person, task: 'baseline', seconds, take: nextSeed(), electrodes: ELECTRODES, ...more })

export async function enrollPeople(desk: TestStation, ids: string[]) {
  for (const id of ids) await desk.enroll(id, [signalOf(id, 60)])
}

export const SIX_PEOPLE = ['p1', 'p2', 'p3', 'p4', 'p5', 'p6']
