import { expect, it } from 'vitest'
import { Random } from '@main/signal/random'
import { NOTHING_SHOWN, PromptPool } from '@main/station/capture/prompt-pool'
import { PICTURE_NAMES } from '@shared/pictures'

it('never repeats a multiplication for a person, in either order of its factors', () => {
  const first = new PromptPool(NOTHING_SHOWN, new Random(1))
  const earlier = Array.from({ length: 150 }, () => first.multiplication())
  const second = new PromptPool(first.dealt, new Random(1))
  const all = [...earlier, ...Array.from({ length: 150 }, () => second.multiplication())]
  expect(new Set(all.map(({ left, right }) => [left, right].sort().join())).size).toBe(300)
  expect(all.flatMap(({ left, right }) => [left, right]).every((factor) => factor > 20 && factor < 100)).toBe(true)
})

it('shows every picture before any comes round again, oldest first', () => {
  const promptPool = new PromptPool(NOTHING_SHOWN, new Random(2))
  const round = PICTURE_NAMES.map(() => promptPool.picture())
  expect(new Set(round).size).toBe(PICTURE_NAMES.length)
  expect([promptPool.picture(), promptPool.picture()]).toEqual(round.slice(0, 2))
})

it('makes figures of ten distinct cubes, joined face to face, that span three dimensions', () => {
  const promptPool = new PromptPool(NOTHING_SHOWN, new Random(3))
  for (let count = 0; count < 200; count++) {
    const cubes = promptPool.figure()
    expect(new Set(cubes.map(String)).size).toBe(10)
    expect(cubes.slice(1).every((cube, at) => Math.hypot(...cube.map((x, axis) => x - cubes[at][axis])) === 1)).toBe(
      true,
    )
    expect([0, 1, 2].every((axis) => new Set(cubes.map((cube) => cube[axis])).size > 1)).toBe(true)
  }
})
