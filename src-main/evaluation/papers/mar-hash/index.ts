import type { Cell, ReproductionChart, ReproductionTable } from '@shared/reproduction'
import { cleanStretches } from '../../../methods/clean-signal'
import { marCoefficients } from '../../../methods/mar-hash/coefficients'
import { hasherOf } from '../../../methods/mar-hash/hash'
import type { FeatureRows, Setup, Trial } from '../../../methods/method'
import { crop } from '../../../signal/recording'
import { mean } from '../../../signal/statistics'
import type { Findings, Study } from '../study'
import { gatherTasks } from '../tasks'
import { describeData, percent } from '../wording'
import { ratesOfClients, type Rates } from './leave-one-out'
import { PAPER_DATA, PAPER_HTER, PAPER_PEOPLE, PAPER_RATES } from './published'

/** The paper's 11, and enough that a deviation can be told with one left out. */
const TRIALS = { least: 4, most: 11, unit: 'trials' }

/** The paper gives no length. Eleven of these fit in a minute. */
const TRIAL_SECONDS = 5

/** The error varies with the key, so one key proves little. */
const KEYS = 10

interface Run {
  task: string
  labels: string[]
  /** For each key, each client's rates: among the first four people, and among everyone. */
  few: Rates[][]
  all: Rates[][]
}

export async function marHashExperiment(study: Study): Promise<Findings> {
  const tasks = await gatherTasks(study, TRIALS, 0.8, (trial, setup) => describeTrials(study, trial, setup))
  study.plan(tasks.length * KEYS, 1)
  const runs: Run[] = []
  for (const { name: task, people } of tasks) {
    const run: Run = { task, labels: people.map(({ label }) => label), few: [], all: [] }
    for (let key = 1; key <= KEYS; key++) {
      await study.step(`Hashing ${task} under key ${key} of ${KEYS}`)
      const hash = hasherOf(Buffer.from(`${study.seed} ${key}`), study.setup.electrodes.length)
      const hashes = people.map(({ windows }) => windows.map(hash))
      run.few.push(ratesOfClients(hashes.slice(0, PAPER_PEOPLE)))
      run.all.push(ratesOfClients(hashes))
    }
    runs.push(run)
  }
  if (study.options.ica === false) study.notes.add("The paper's ICA step was skipped.")
  study.notes.add(
    `The paper sets each person's threshold heuristically. Here it is the one that is best on the test scores, which a real station cannot know in advance. Rates are means over ${KEYS} keys.`,
  )
  return {
    data: { here: describeData(study, tasks, TRIALS.unit), paper: PAPER_DATA },
    tables: [paperTable(runs), summaryTable(runs)],
    charts: [chartOf(runs)],
  }
}

function describeTrials(study: Study, trial: Trial, setup: Setup): FeatureRows {
  const stretches = cleanStretches(trial)
  const longest = stretches.reduce((most, { start, end }) => Math.max(most, end - start), 0)
  const windowSeconds = Math.min(TRIAL_SECONDS, Math.max(1, Math.floor(longest / setup.rateHz)))
  study.notes.add(`A trial lasts ${windowSeconds} s; the paper gives no length.`)
  // A stretch at a time, and only as far as needed: a long recording holds hundreds of trials.
  const rows: FeatureRows = []
  for (const { start, end } of stretches) {
    if (rows.length >= TRIALS.most) break
    const needed = Math.ceil((TRIALS.most + 1) * windowSeconds * setup.rateHz)
    const recording = crop(trial.recording, { start, end: Math.min(end, start + needed) })
    rows.push(...marCoefficients({ recording, excluded: [] }, setup, { windowSeconds, ica: study.options.ica ?? true }))
  }
  return rows
}

function meanRate(rates: readonly Rates[], rate: keyof Rates): number {
  return percent(mean(rates.map((own) => own[rate])))
}

function paperTable(runs: readonly Run[]): ReproductionTable {
  const places = Array.from({ length: PAPER_PEOPLE }, (_, place) => place)
  const rowsOf = (task: string, byKey: readonly Rates[][]): Cell[][] =>
    (['FRR', 'FAR', 'HTER'] as const).map((rate) => [
      task,
      rate,
      ...places.map((place) => {
        const own = byKey.flatMap((clients) => clients.slice(place, place + 1))
        return own.length > 0 ? meanRate(own, rate) : null
      }),
      meanRate(byKey.flat(), rate),
    ])
  return {
    title: 'Table 2. FRR, FAR and HTER in % among the first four people',
    columns: ['Task', 'Rate', ...places.map((place) => `S${place + 1}`), 'Average'],
    rows: [
      ...runs.flatMap(({ task, few }) => rowsOf(task, few)),
      ...(runs.length > 1
        ? rowsOf(
            'all tasks',
            runs.flatMap(({ few }) => few),
          )
        : []),
      ...Object.entries(PAPER_RATES).map(([rate, values]) => ['paper, all tasks', rate, ...values]),
    ],
  }
}

function summaryTable(runs: readonly Run[]): ReproductionTable {
  const rowOf = (task: string, byKey: readonly Rates[][]): Cell[] => {
    const errors = byKey.map((clients) => meanRate(clients, 'HTER'))
    return [task, byKey[0].length, meanRate(byKey.flat(), 'HTER'), Math.min(...errors), Math.max(...errors), PAPER_HTER]
  }
  return {
    title: 'HTER in % by number of people and by key',
    columns: ['Task', 'People', 'HTER', 'Best key', 'Worst key', `Paper HTER, ${PAPER_PEOPLE} people`],
    rows: runs.flatMap(({ task, labels, few, all }) => [
      ...(labels.length > PAPER_PEOPLE ? [rowOf(task, few)] : []),
      rowOf(task, all),
    ]),
  }
}

function chartOf(runs: readonly Run[]): ReproductionChart {
  const seriesOf = (name: string, group: 'few' | 'all'): ReproductionChart['series'][number] => ({
    name,
    published: false,
    values: runs.map((run) => meanRate(run[group].flat(), 'HTER')),
  })
  return {
    title: 'Half total error rate',
    kind: 'bar',
    xTitle: 'Task',
    yTitle: 'HTER (%)',
    labels: runs.map(({ task }) => task),
    series: [
      ...(runs.some(({ labels }) => labels.length > PAPER_PEOPLE)
        ? [seriesOf('Here, the first four people', 'few')]
        : []),
      seriesOf('Here, everyone', 'all'),
      { name: 'Paper, four people on its own tasks', published: true, values: runs.map(() => PAPER_HTER) },
    ],
  }
}
