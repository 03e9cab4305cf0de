import type { Cell, ReproductionChart, ReproductionTable } from '@shared/reproduction'
import { twoStage } from '../../../methods/two-stage'
import { Random } from '../../../signal/random'
import { mean, sum } from '../../../signal/statistics'
import type { Findings, Study } from '../study'
import { gatherTasks } from '../tasks'
import { describeData, percent, rounded } from '../wording'
import { crossValidateClient, type ClientResult, type Variant } from './cross-validation'
import { PAPER_COMPONENTS, PAPER_DATA, PAPER_FRE, PAPER_PEOPLE } from './published'

/** The paper's 200, and at least five for each quarter. */
const SEGMENTS = { least: 20, most: 200, unit: 'half-second segments' }

const VARIANTS: Variant[] = ['all', 'pca']
const VARIANT_NAMES: Record<Variant, string> = { all: 'all features', pca: 'PCA' }

interface Run {
  task: string
  variant: Variant
  clients: (ClientResult & { label: string })[]
}

export async function twoStageExperiment(study: Study): Promise<Findings> {
  const tasks = await gatherTasks(study, SEGMENTS, 0.4, twoStage.describe)
  study.plan(VARIANTS.length * tasks.flatMap(({ people }) => people).length, 1)
  const runs: Run[] = []
  for (const variant of VARIANTS) {
    for (const { name: task, people } of tasks) {
      const clients: Run['clients'] = []
      for (const { label, windows } of people) {
        await study.step(`Verifying ${label} on ${task}, ${VARIANT_NAMES[variant]}`)
        const impostors = people.filter((other) => other.label !== label).map((other) => other.windows)
        const random = new Random(`${study.seed} ${task} ${label}`)
        clients.push({ label, ...crossValidateClient(windows, impostors, variant, random) })
      }
      runs.push({ task, variant, clients })
    }
  }
  study.notes.add(
    'FRE (false reject error) is the share of genuine segments rejected, and FAE (false accept error) the share of impostor segments accepted. Th2 is the largest distance ' +
      "between a person's own patterns, so most impostors fall within it: the station never decides by this rule.",
  )
  return {
    data: { here: describeData(study, tasks, SEGMENTS.unit), paper: PAPER_DATA },
    tables: [summaryTable(runs), ...VARIANTS.map((variant) => paperTable(runs, variant)), clientTable(runs[0])],
    charts: [clientChart(runs[0])],
  }
}

function summaryTable(runs: readonly Run[]): ReproductionTable {
  return {
    title: `The published rule on everyone (the paper's PCA kept ${PAPER_COMPONENTS} features)`,
    columns: [
      'Task',
      'Input',
      'People',
      'Features',
      'FRE %',
      'FAE %',
      'Stage-one accepts',
      'Paper FRE %',
      'Paper FAE %',
    ],
    rows: runs.map(({ task, variant, clients }) => [
      task,
      VARIANT_NAMES[variant],
      clients.length,
      Math.round(mean(clients.map(({ features }) => features))),
      percent(mean(clients.map(({ falseRejects }) => falseRejects))),
      percent(mean(clients.flatMap(({ falseAccepts }) => falseAccepts))),
      sum(clients.map(({ stageOneAccepts }) => stageOneAccepts)),
      rounded(mean(PAPER_FRE[variant].get(task) ?? [...PAPER_FRE[variant].values()].flat())),
      0,
    ]),
  }
}

/** The first five people, each against the other four. */
function paperTable(runs: readonly Run[], variant: Variant): ReproductionTable {
  const places = Array.from({ length: PAPER_PEOPLE }, (_, place) => place)
  const errorsOf = (client: ClientResult | undefined): Cell[] =>
    client
      ? [percent(client.falseRejects), percent(mean(client.falseAccepts.slice(0, PAPER_PEOPLE - 1)))]
      : [null, null]
  return {
    title: `Table ${VARIANTS.indexOf(variant) + 1}. FRE and FAE in % with ${VARIANT_NAMES[variant]}, among the first five people`,
    columns: ['Task', 'Data', ...places.flatMap((place) => [`S${place + 1} FRE`, `S${place + 1} FAE`])],
    rows: [
      ...runs
        .filter((run) => run.variant === variant)
        .map(({ task, clients }) => [task, 'here', ...places.flatMap((place) => errorsOf(clients.at(place)))]),
      ...[...PAPER_FRE[variant]].map(([task, rates]) => [task, 'paper', ...rates.flatMap((rate) => [rate, 0])]),
    ],
  }
}

function clientTable({ task, clients }: Run): ReproductionTable {
  return {
    title: `Thresholds and errors of each person on ${task}, with all features`,
    columns: ['Person', 'Th1', 'Th2', 'FRE %', 'FAE %'],
    rows: clients.map(({ label, th1, th2, falseRejects, falseAccepts }) => [
      label,
      rounded(th1),
      rounded(th2),
      percent(falseRejects),
      percent(mean(falseAccepts)),
    ]),
  }
}

function clientChart({ task, clients }: Run): ReproductionChart {
  return {
    title: `Errors of the published rule on ${task} (the paper reports no false accepts)`,
    kind: 'bar',
    xTitle: 'Claimed person',
    yTitle: 'Error (%)',
    labels: clients.map(({ label }) => label),
    series: [
      {
        name: 'Impostors accepted',
        published: false,
        values: clients.map(({ falseAccepts }) => percent(mean(falseAccepts))),
      },
      {
        name: 'Genuine segments rejected',
        published: false,
        values: clients.map(({ falseRejects }) => percent(falseRejects)),
      },
    ],
  }
}
