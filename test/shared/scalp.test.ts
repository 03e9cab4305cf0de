import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { PICTURE_NAMES } from '@shared/pictures'
import { SCALP_PLACES, degreesBetween, frontToBack, neighboursOf, placeOf } from '@shared/scalp'

test('every place lies on the unit sphere, odd numbers left and even numbers right', () => {
  for (const { name, sphere, map } of SCALP_PLACES) {
    expect(Math.hypot(...sphere), name).toBeCloseTo(1, 10)
    const number = Number(/\d+$/.exec(name)?.[0])
    if (number) expect(Math.sign(map.x), name).toBe(number % 2 === 1 ? -1 : 1)
    else expect(map.x, name).toBeCloseTo(0, 10)
  }
})

test('places keep the proportions that define the system', () => {
  expect(degreesBetween('Nz', 'Iz')).toBeCloseTo(180)
  expect(degreesBetween('Cz', 'C3')).toBeCloseTo(36)
  expect(degreesBetween('Fz', 'F3')).toBeCloseTo(degreesBetween('F3', 'F7'))
  expect(placeOf('Fpz').map.y).toBeCloseTo(0.8)
  expect(placeOf('O1').map.y).toBeCloseTo(-placeOf('Fp1').map.y)
})

test('any spelling finds its place, and other labels find none', () => {
  expect(placeOf('EEG T3-REF').name).toBe('T7')
  expect(placeOf('ECG')).toBeNull()
})

test('labels sort from front to back, after those that name no place', () => {
  const labels = ['O1', 'EXG2', 'EEG T3-REF', 'A1', 'Cz', 'aux', 'Fp2', 'Fp1']
  expect(labels.sort(frontToBack)).toEqual(['aux', 'EXG2', 'Fp1', 'Fp2', 'Cz', 'EEG T3-REF', 'O1', 'A1'])
})

test('neighbours come nearest first, without the electrode itself', () => {
  expect(neighboursOf('O1', ['Fp1', 'Pz', 'O1', 'O2', 'ECG', 'PO7'])).toEqual(['PO7', 'O2', 'Pz'])
})

test('there are over 200 pictures, each with a drawing and none twice', () => {
  expect(new Set(PICTURE_NAMES).size).toBe(PICTURE_NAMES.length)
  expect(PICTURE_NAMES.length).toBeGreaterThan(200)
  expect(PICTURE_NAMES.filter((name) => !existsSync(`node_modules/lucide-static/icons/${name}.svg`))).toEqual([])
})
