import { afterEach, expect, it, vi } from 'vitest'
import { Gallery } from '@main/matching'
import { pickElectrodes } from '@main/signal/recording'
import { openClaim } from '@main/station/verify/claim'
import { copiesOfStore } from '../../support/enrolled-store'
import { ELECTRODES, SIX_PEOPLE, enrollPeople, signalOf } from '../simulated'

/** Six people in one gallery and two in another, so the shares are 3/4 and 1/4. */
const newDesk = copiesOfStore(async (desk) => {
  await enrollPeople(desk, SIX_PEOPLE)
  for (const id of ['p7', 'p8']) await desk.enroll(id, [pickElectrodes(signalOf(id, 60), ['O1', 'O2'])])
})
afterEach(() => vi.restoreAllMocks())

/** Scores one trial of p1 in the galleries, and at the rate, that it is given. */
async function newScorer() {
  const workspace = await (await newDesk()).workspace()
  const galleriesFor = async (id: string | null) =>
    (await openClaim(workspace, { id, source: 'file', electrodes: ELECTRODES })).galleries
  const trials = [{ recording: signalOf('p1', 10), task: 'baseline' as const }]
  async function score(galleries: string[], fmr: number) {
    const request = { galleries, fmr, claimed: null, trials, evidence: 'only' as const, mostTrials: 6 }
    const scored = await workspace.galleries.run('score', request)
    if ('fault' in scored) throw new Error(scored.fault)
    return scored
  }
  return { score, both: await galleriesFor(null), ofSix: await galleriesFor('p1') }
}

it('shares the false match rate of an identification among galleries by their people', async () => {
  const desk = await newDesk()
  const identify = vi.spyOn(Gallery.prototype, 'identify')
  await desk.decide(null, signalOf('p3', 10))
  // A gallery that lacks its cohort's rows is asked again.
  expect(new Set(identify.mock.calls.map(([, { fmr }]) => fmr))).toEqual(new Set([0.0075, 0.0025]))
})

it('decides by the stricter thresholds of that share', async () => {
  const { score, both, ofSix } = await newScorer()
  const { thresholds } = await score(both, 0.04)
  expect(thresholds).toEqual((await score(ofSix, 0.03)).thresholds)
  expect(thresholds.accept).toBeGreaterThan((await score(ofSix, 0.04)).thresholds.accept)
})

it('states the error rates of the whole identification, not of one share', async () => {
  const { score, both, ofSix } = await newScorer()
  expect((await score(both, 0.04)).errorRates).toEqual((await score(ofSix, 0.04)).errorRates)
})

it('gives no share to a gallery that has gone', async () => {
  const { score, ofSix } = await newScorer()
  expect(await score([...ofSix, 'gone'], 0.04)).toEqual(await score(ofSix, 0.04))
})

it('gives a claim the whole rate, whoever is in other galleries', async () => {
  const desk = await newDesk()
  const verify = vi.spyOn(Gallery.prototype, 'verify')
  await desk.decide('p1', signalOf('p1', 10))
  expect(verify.mock.calls.map(([, , { fmr }]) => fmr)).toEqual([0.01])
})
