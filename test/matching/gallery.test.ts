import { describe, expect, it } from 'vitest'
import { Gallery } from '@main/matching'
import { MOST_COHORT_PEOPLE } from '@main/matching/gallery'
import { mean } from '@main/signal/statistics'
import { attempt, enrollmentOf, galleryOf, SETUP, toyMethod, trialOf } from './toy-method'

const acceptedShare = (count: number, tryOne: (index: number) => { outcome: string }) =>
  mean(Array.from({ length: count }, (_, index) => Number(tryOne(index).outcome === 'accept')))

describe('a calibrated gallery', () => {
  it.each([
    { scale: 1, offset: 0 },
    { scale: 1e4, offset: -3e6 },
  ])('holds the chosen false match rate over both stages, on any scale of score (%o)', (scoring) => {
    const gallery = galleryOf(toyMethod(scoring).method, 40)
    const letIn = acceptedShare(1500, (index) => attempt(gallery, `p${index % 40}`, `stranger${index}`, 0.05))
    expect(letIn).toBeLessThanOrEqual(0.05)
    expect(letIn).toBeGreaterThan(0.02)
    expect(acceptedShare(40, (index) => attempt(gallery, `p${index}`, `p${index}`, 0.05))).toBe(1)
  })

  it.each([1, 3, 6])('holds it over up to %i trials, and stops most strangers early', (mostTrials) => {
    const gallery = galleryOf(toyMethod().method, 40)
    const endings = Array.from({ length: 6000 }, (_, index) =>
      attempt(gallery, `p${index % 40}`, `s${index}`, 0.05, mostTrials),
    )
    const letIn = acceptedShare(endings.length, (index) => endings[index])
    expect(letIn).toBeLessThanOrEqual(0.05)
    expect(letIn).toBeGreaterThan(0.02)
    expect(mean(endings.map(({ trials }) => trials))).toBeLessThan(2.5)
  })

  it('holds it for people beyond the cohort, whom the model scores differently', () => {
    const gallery = galleryOf(toyMethod({ unfittedBonus: 0.3 }).method, 80)
    for (const first of [0, 50]) {
      const letIn = acceptedShare(1000, (index) => attempt(gallery, `p${first + (index % 30)}`, `s${index}`, 0.05))
      expect(letIn).toBeLessThanOrEqual(0.05)
      expect(letIn).toBeGreaterThan(0.01)
    }
  })

  it('names the enrolled, and nobody for nearly every stranger', () => {
    const gallery = galleryOf(toyMethod().method, 30)
    expect(attempt(gallery, null, 'p7')).toMatchObject({ outcome: 'accept', id: 'p7' })
    expect(acceptedShare(400, (index) => attempt(gallery, null, `s${index}`, 0.05))).toBeLessThanOrEqual(0.06)
    const { id, candidates } = gallery.identify([trialOf('s', 0)], { fmr: 0.01, evidence: 'only' })
    expect(id).toBeNull()
    expect(candidates.map(({ score }) => score)).toEqual(candidates.map(({ score }) => score).sort((a, b) => b - a))
  })

  it('promises no rate that its people cannot support, and still tightens its thresholds', () => {
    const gallery = galleryOf(toyMethod().method, 6)
    expect(gallery.errorRates(0.01).fmr).toBeCloseTo(1 / 15, 12)
    expect(gallery.errorRates(0.01).sentences[0]).toMatch(/6 people cannot confirm/)
    expect(gallery.errorRates(0.1).fmr).toBe(0.1)
    expect(gallery.thresholds(0.001).single).toBeGreaterThan(gallery.thresholds(0.01).single)
  })

  it('estimates rejections across visits where there are any, and calls one visit optimistic', () => {
    const [once, twice] = [['a'], ['a', 'b']].map((visits) =>
      galleryOf(toyMethod().method, 16, visits, 1.2).errorRates(0.01),
    )
    expect(once.sentences[1]).toMatch(/optimistic/)
    expect(twice.sentences[1]).toMatch(/last visits of 16 people were tried against their earlier ones/)
    expect(once.fnmr).toBeLessThan(0.02)
    expect(twice.fnmr).toBeGreaterThan(0.2)
  })

  it('never accepts a probe that cannot be scored', () => {
    const broken = { ...trialOf('p0', 9), rows: [new Float64Array(24).fill(NaN)] }
    for (const count of [1, 3, 8]) {
      const gallery = galleryOf(toyMethod().method, count)
      for (const evidence of ['first', 'only', 'pooled'] as const) {
        expect(gallery.verify('p0', [broken], { fmr: 0.2, evidence }).outcome).toBe('reject')
        expect(gallery.identify([broken], { fmr: 0.2, evidence })).toMatchObject({ outcome: 'reject', id: null })
      }
    }
  })
})

describe('the cohort', () => {
  it('is bounded, and needs no new fit for one more person', () => {
    const { method, fits } = toyMethod()
    const gallery = galleryOf(method, 70)
    gallery.warmUp()
    expect(Math.max(...fits)).toBe(MOST_COHORT_PEOPLE)
    fits.length = 0
    gallery.set({ id: 'new', since: 70, enrollment: enrollmentOf(method, 'new').enrollment })
    expect(gallery.wantedRows()).toEqual([])
    expect(attempt(gallery, 'new', 'new').outcome).toBe('accept')
    expect(fits).toEqual([])
  })

  it('takes in someone who came back, and is fitted again without someone who was erased', () => {
    const { method, fits } = toyMethod()
    const gallery = galleryOf(method, 70)
    gallery.warmUp()
    const { enrollment, rows } = enrollmentOf(method, 'p69', ['first', 'second'])
    gallery.set({ id: 'p69', since: 69, enrollment })
    expect(gallery.wantedRows()).toEqual(['p69'])
    gallery.supplyRows('p69', rows)
    gallery.warmUp()

    gallery.remove('p3')
    expect(gallery.wantedRows()).toEqual(['p47'])
    gallery.supplyRows('p47', enrollmentOf(method, 'p47').rows)
    fits.length = 0
    expect(gallery.scoreEveryone([trialOf('p3', 9)])).toHaveLength(69)
    expect(fits).not.toEqual([])
    expect(() => attempt(gallery, 'p3', 'p3')).toThrow(/Nobody is enrolled/)
  })

  it('gives the same thresholds in whatever order people are loaded', () => {
    const { method } = toyMethod()
    const backwards = new Gallery(method, SETUP)
    for (let since = 11; since >= 0; since--) {
      const { enrollment, rows } = enrollmentOf(method, `p${since}`)
      backwards.set({ id: `p${since}`, since, enrollment }, rows)
    }
    expect(backwards.thresholds(0.01)).toEqual(galleryOf(method, 12).thresholds(0.01))
  })
})

describe('fewer than five people', () => {
  it.each([1, 2, 4])('get a sensible answer and no promise (%i enrolled)', (count) => {
    const gallery = galleryOf(toyMethod().method, count)
    expect(gallery.provisional).toBe(true)
    expect(gallery.errorRates(0.01)).toMatchObject({ fmr: null, fnmr: null })
    expect(attempt(gallery, 'p0', 'p0').outcome).toBe('accept')
    expect(acceptedShare(100, (index) => attempt(gallery, 'p0', `p${index + 1}`))).toBe(0)
  })

  it('says so when nobody is enrolled', () => {
    expect(() => attempt(new Gallery(toyMethod().method, SETUP), null, 'p0')).toThrow(/Nobody is enrolled yet/)
  })
})
