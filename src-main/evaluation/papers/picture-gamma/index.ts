import type { Cell, ReproductionChart } from '@shared/reproduction'
import type { Setup, Trial } from '../../../methods/method'
import { gammaFeaturesFor } from '../../../methods/picture-gamma'
import { BLINK_MICROVOLTS, pictureEpochs, pictureOnsets } from '../../../methods/picture-gamma/epochs'
import { gammaEnergyAt } from '../../../methods/picture-gamma/gamma-energy'
import { mean, sum } from '../../../signal/statistics'
import type { Findings, Study } from '../study'
import { tasksOf } from '../tasks'
import { describeData, percent, rounded } from '../wording'
import { leaveOut, trialSets, type Round } from './leave-one-out'
import { NEIGHBOUR_COUNTS, PAPER_ARTMAP, PAPER_CLUSTERS, PAPER_DATA, PAPER_NEIGHBOURS, VIGILANCES } from './published'

/** The paper's 40, and enough that the largest k can find a majority. */
const TRIALS = { least: 7, most: 40, unit: `trials under ${BLINK_MICROVOLTS} µV` }

const EXPERIMENTS = ['Plain', 'Improved']

export async function pictureGammaExperiment(study: Study): Promise<Findings> {
  const [task] = tasksOf(study, ['picture'])
  study.plan(task.entries.length, 0.25)
  const people = await study.gather(task, TRIALS, (trial, setup) => {
    if (task.name !== 'picture' && pictureOnsets(trial.recording).length === 0) {
      study.notes.add(`The data marks no pictures, so consecutive seconds of ${task.name} stand in for trials.`)
    }
    return bothFeatures(trial, setup)
  })

  const setsOf = EXPERIMENTS.map((_, experiment) =>
    trialSets(people.map(({ windows }) => windows.map((features) => features[experiment]))),
  )
  study.plan(setsOf.flat().length, 1)
  const roundsOf: Round[][] = []
  for (const [experiment, sets] of setsOf.entries()) {
    roundsOf.push([])
    for (const left of sets.keys()) {
      await study.step(`${EXPERIMENTS[experiment]} features: leaving out trial ${left + 1} of ${sets.length}`)
      roundsOf[experiment].push(leaveOut(sets, left))
    }
  }
  study.notes.add('Plain features are the energy at 30 to 50 Hz; improved features add PCA denoising and normalising.')
  return {
    data: { here: describeData(study, [{ name: task.name, people }], TRIALS.unit), paper: PAPER_DATA },
    ...present(roundsOf),
  }
}

function bothFeatures(trial: Trial, setup: Setup): Float64Array[][] {
  const { plain } = gammaEnergyAt(setup.rateHz)
  const improved = gammaFeaturesFor(setup)
  return pictureEpochs(trial)
    .filter(({ blink }) => !blink)
    .slice(0, TRIALS.most)
    .map((epoch) => [plain(epoch.channels), improved(epoch)])
}

function present(roundsOf: readonly Round[][]): Pick<Findings, 'tables' | 'charts'> {
  const accuracies = (hits: 'neighbourHits' | 'artmapHits'): number[][] =>
    roundsOf.map((rounds) =>
      rounds[0][hits].map((_, setting) =>
        percent(sum(rounds.map((round) => round[hits][setting])) / sum(rounds.map(({ tested }) => tested))),
      ),
    )
  const artmap = accuracies('artmapHits')
  const neighbours = accuracies('neighbourHits')
  const clusters = roundsOf.map((rounds) =>
    VIGILANCES.map((_, setting) => rounded(mean(rounds.map((round) => round.clusters[setting])))),
  )
  const headings = (unit: string): string[] => [
    ...EXPERIMENTS.map((name) => `${name} ${unit}`),
    ...EXPERIMENTS.map((name) => `Paper ${name.toLowerCase()} ${unit}`),
  ]
  return {
    tables: [
      {
        title: 'Table 1. Simplified Fuzzy ARTMAP: trials identified',
        columns: ['Vigilance', ...headings('%')],
        rows: rowsWithAverage(VIGILANCES, [...artmap, ...PAPER_ARTMAP]),
      },
      {
        title: 'Table 1, continued. Simplified Fuzzy ARTMAP: size of the network',
        columns: ['Vigilance', ...headings('clusters')],
        rows: rowsWithAverage(VIGILANCES, [...clusters, ...PAPER_CLUSTERS]),
      },
      {
        title: 'Table 2. Nearest neighbours (kNN): trials identified',
        columns: ['k', ...headings('%')],
        rows: rowsWithAverage(NEIGHBOUR_COUNTS, [...neighbours, ...PAPER_NEIGHBOURS]),
      },
    ],
    charts: [
      chartOf('Simplified Fuzzy ARTMAP', 'Vigilance', VIGILANCES, artmap, PAPER_ARTMAP),
      chartOf('Nearest neighbours', 'k', NEIGHBOUR_COUNTS, neighbours, PAPER_NEIGHBOURS),
    ],
  }
}

function rowsWithAverage(settings: readonly number[], columns: readonly number[][]): Cell[][] {
  return [
    ...settings.map((setting, row) => [setting, ...columns.map((column) => column[row])]),
    ['Average', ...columns.map((column) => rounded(mean(column)))],
  ]
}

function chartOf(
  title: string,
  xTitle: string,
  settings: number[],
  here: number[][],
  paper: number[][],
): ReproductionChart {
  return {
    title,
    kind: 'line',
    xTitle,
    yTitle: 'Trials identified (%)',
    labels: settings.map(String),
    series: EXPERIMENTS.flatMap((name, experiment) => [
      { name: `${name}, here`, published: false, values: here[experiment] },
      { name: `${name}, paper`, published: true, values: paper[experiment] },
    ]),
  }
}
