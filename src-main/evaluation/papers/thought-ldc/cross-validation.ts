import { fitThoughtClassifier } from '../../../methods/thought-ldc/classifier'
import type { Random } from '../../../signal/random'
import { splitAtRandom, rotated } from '../folds'
import type { TaskPeople } from '../tasks'
import { shareOf } from '../wording'

const PARTS = 10
export const REPEATS = 5

export interface Repeat {
  error: number
  components: number
  singular: boolean
}

/** Every non-empty choice of the items, the smallest choices first. */
export function combinationsOf<Item>(items: readonly Item[]): Item[][] {
  const choose = (rest: readonly Item[]): Item[][] =>
    rest.flatMap((item, index) => [[item], ...choose(rest.slice(index + 1)).map((tail) => [item, ...tail])])
  return choose(items).sort((a, b) => a.length - b.length)
}

/** For each person who did all the tasks: their n-th segments of every task, side by side. */
export function sideBySide(tasks: readonly TaskPeople<Float64Array>[]): Float64Array[][] {
  return tasks[0].people.flatMap(({ label }) => {
    const byTask = tasks.map(({ people }) => people.find((person) => person.label === label)?.windows ?? [])
    const count = Math.min(...byTask.map((rows) => rows.length))
    if (count === 0) return []
    return [Array.from({ length: count }, (_, index) => Float64Array.from(byTask.flatMap((rows) => [...rows[index]])))]
  })
}

/** The modified ten-fold procedure: five times over, five different tenths of everyone's rows train and the rest are tested. */
export function* crossValidate(people: readonly Float64Array[][], random: Random): Generator<Repeat> {
  const parts = people.map((rows) => splitAtRandom(PARTS, rows, random))
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const turned = parts.map((own) => rotated(own, (repeat * PARTS) / REPEATS))
    const { classify, components, singular } = fitThoughtClassifier(turned.map((own) => own.slice(0, PARTS / 2).flat()))
    const mistakes = turned.flatMap((own, person) =>
      classify(own.slice(PARTS / 2).flat()).map((guess) => guess !== person),
    )
    yield { error: shareOf(mistakes, (mistaken) => mistaken), components, singular }
  }
}
