// What a desk meets, on real EEG: bad electrodes, short enrollments, fewer trials, brief further visits and wrong wiring.
import { percentText } from '@shared/evaluation'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { Random } from '@main/signal/random'
import { mean, sum } from '@main/signal/statistics'
import {
  changed,
  daysRow,
  DEFAULT_EIGHT_ROW,
  describeRow,
  firstSeconds,
  HEADBAND_ROW,
  type Row,
  titleOf,
  withFlat,
} from '../support/protocol-rows'
import { wiringAdviceRates } from '../support/wiring-advice'

type Alteration = Parameters<typeof describeRow>[1]

/** Averaged over the given order of people and `reshuffles` others. */
async function report(title: string, row: Row, alter?: Alteration, { reshuffles = 0, trials = 6 } = {}) {
  const { people, measure } = await describeRow(row, alter)
  const orders = [people, ...Array.from({ length: reshuffles }, (_, seed) => new Random(seed).shuffled(people))]
  const results = orders.map((order) => measure(order, trials))
  const rate = (id: 'twoStageFmr' | 'twoStageFnmr' | 'failureToAcquire') => percentText(mean(results.map((r) => r[id])))
  console.log(
    `  ${title}: FMR ${rate('twoStageFmr')}, FNMR ${rate('twoStageFnmr')}, refused ${rate('failureToAcquire')}`,
  )
}

const inProbes =
  (...flat: string[]): Alteration =>
  (person) => ({
    ...person,
    probe: person.probe.map((source) => changed(source, withFlat(...flat))),
  })

async function main() {
  console.log(`Flat in the probes, ${titleOf(DEFAULT_EIGHT_ROW)}`)
  await report('none', DEFAULT_EIGHT_ROW)
  for (const flat of [...DEFAULT_MONTAGE.map((name) => [name]), ['O1', 'O2'], ['C3', 'P4']]) {
    await report(flat.join(' '), DEFAULT_EIGHT_ROW, inProbes(...flat))
  }
  await report('another in each enrollment', DEFAULT_EIGHT_ROW, (person, position) => ({
    ...person,
    enroll: person.enroll.map((source) => changed(source, withFlat(DEFAULT_MONTAGE[position % 8]))),
  }))
  console.log(`Flat in the probes, ${titleOf(HEADBAND_ROW)}`)
  for (const flat of ['TP9', 'AF7', 'AF8', 'TP10']) await report(flat, HEADBAND_ROW, inProbes(flat), { reshuffles: 3 })

  for (const row of [DEFAULT_EIGHT_ROW, HEADBAND_ROW, daysRow('ses-1', 'ses-2,ses-3')]) {
    console.log(`${titleOf(row)}, with 5 reshuffles`)
    for (const trials of [1, 2, 3, 6]) await report(`up to ${trials} trials`, row, undefined, { reshuffles: 5, trials })
    const brief: Alteration = (person) => ({
      ...person,
      enroll: person.enroll.map((each) => changed(each, firstSeconds(30))),
    })
    await report('enrolled on 30 s', row, brief, { reshuffles: 5 })
  }

  for (const [first, second, probe] of [
    [1, 2, 3],
    [1, 3, 2],
    [2, 1, 3],
    [2, 3, 1],
    [3, 1, 2],
    [3, 2, 1],
  ]) {
    console.log(`days: ses-${first} and the start of ses-${second}, against ses-${probe}, with 11 reshuffles`)
    for (const seconds of [0, 10, 30, 160]) {
      const alter: Alteration = (person) => ({
        ...person,
        enroll: person.enroll.flatMap((source) =>
          source.visit === `ses-${first}` ? [source] : seconds > 0 ? [changed(source, firstSeconds(seconds))] : [],
        ),
      })
      await report(`${seconds} s`, daysRow(`ses-${first},ses-${second}`, `ses-${probe}`), alter, { reshuffles: 11 })
    }
  }

  for (const row of [DEFAULT_EIGHT_ROW, HEADBAND_ROW, daysRow('ses-1', 'ses-2')]) {
    console.log(`Advice to check the wiring, of rejected claims, ${titleOf(row)}`)
    const folds = await Promise.all([0, 1, 2].map((fold) => wiringAdviceRates(row, fold)))
    for (const kind of ['swapped', 'gain', 'strangers'] as const) {
      const total = (count: 'advised' | 'rejected') => sum(folds.map((fold) => fold[kind][count]))
      console.log(`  ${kind}: ${total('advised')} of ${total('rejected')}`)
    }
  }
}

void main()
