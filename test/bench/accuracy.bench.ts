// Fusion's error rates on real EEG: the standard rows, other montages, very few people, and different days.
import { describePerson, type DescribedPerson } from '@main/evaluation/described-person'
import { runFold } from '@main/evaluation/fold'
import { participantsOfDataset } from '@main/evaluation/participants'
import { openDataset } from '@main/formats/dataset'
import { Gallery } from '@main/matching'
import { fusion } from '@main/methods/fusion'
import { Random } from '@main/signal/random'
import { mean } from '@main/signal/statistics'
import { intervalText, neighboursText, percentText } from '@shared/evaluation'
import {
  ARITHMETIC_ROWS,
  arithmeticRow,
  daysRow,
  describeRow,
  EMOTIV_ROW,
  HEADBAND_ROW,
  type Row,
  titleOf,
} from '../support/protocol-rows'
import { dataPath } from '../support/shared-folder'

const RESHUFFLES = 6
const SHOWN = ['eer', 'fmr', 'fnmr', 'twoStageFmr', 'twoStageFnmr', 'rank1', 'fpir', 'fnir'] as const

const reversed = (row: Row) => ({ ...row, enroll: row.probe, probe: row.enroll })

/** The first three had no part in choosing fusion's constants. */
const OTHER_ROWS = [
  arithmeticRow('Fp1,Fp2,F7,F8,C3,C4,P3,P4'),
  arithmeticRow('F3,F4,T3,T4,P3,P4,O1,O2'),
  arithmeticRow('Fz,C3,C4,Pz'),
  arithmeticRow('F7,F8,T3,T4'),
  reversed(ARITHMETIC_ROWS[0]),
  reversed(HEADBAND_ROW),
  { ...EMOTIV_ROW, enroll: 'run-4', probe: 'run-1,run-2,run-3' },
  daysRow('ses-1', 'ses-3'),
  daysRow('ses-2', 'ses-3'),
  daysRow('ses-3', 'ses-1,ses-2'),
  daysRow('ses-2,ses-3', 'ses-1'),
  daysRow('ses-1,ses-3', 'ses-2'),
]

type Described = Awaited<ReturnType<typeof describeRow>>

function report(row: Row, { people, measure }: Described) {
  const result = measure()
  const reshuffled = Array.from({ length: RESHUFFLES }, (_, seed) => measure(new Random(seed).shuffled(people)))
  const rates = SHOWN.map(
    (id) => `${id} ${percentText(result[id])} (${percentText(mean(reshuffled.map((r) => r[id])))})`,
  )
  console.log(`${titleOf(row)}\n  ${rates.join(', ')}`)
  console.log(
    `  EER interval ${intervalText(result.intervals.eer)}; refused ${percentText(result.failureToAcquire)} of probes and ` +
      `${percentText(result.failureToEnroll)} of people; ${result.meanSeconds.genuine.toFixed(1)} s a genuine decision`,
  )
  console.log(`  ${neighboursText(result)}`)
  return result
}

function target(title: string, value: number, most: number) {
  console.log(`${title}: ${percentText(value)}; target ${percentText(most)}: ${value <= most ? 'met' : 'MISSED'}`)
}

/** Fold 0's strangers are at positions 0, 3, 6 and so on; whoever has no enrollment elsewhere is left out. */
function fewPeople({ setup, people }: Described) {
  for (const count of [1, 2, 4, 5, 8]) {
    const comparisons = people.flatMap((_, turn) => {
      if (turn % count !== 0) return []
      const turned = [...people.slice(turn), ...people.slice(0, turn)]
      const members = turned.filter((_, position) => position % 3 !== 0).slice(0, count)
      const order = turned.map((person) =>
        members.includes(person) ? person : { ...person, enrolled: { reason: '' } },
      )
      return runFold(fusion, setup, order, 0, 0.01)?.comparisons ?? []
    })
    const accepted = (rightful: boolean) => {
      const claims = comparisons.filter(({ claimed, actual }) => (claimed === actual) === rightful)
      return percentText(mean(claims.map(({ twoStage }) => Number(twoStage.outcome === 'accept'))))
    }
    console.log(`${count} enrolled: accepts ${accepted(true)} of genuine claims and ${accepted(false)} of impostors'`)
  }
}

/** Each day of those who came back is probed against each other day, and against both, among the headband's people. */
async function acrossDays({ setup, people }: Described) {
  const { entries, subjects } = await openDataset(dataPath('headband-days'))
  const acceptedBy = (person: DescribedPerson) => {
    const gallery = new Gallery(fusion, setup)
    for (const [since, { enrolled }] of [person, ...people].entries()) {
      if ('rows' in enrolled) gallery.set({ id: `${since}`, since, enrollment: enrolled.enrollment }, enrolled.rows)
    }
    const trials = person.probes.flatMap(({ first }) => (first.usable ? [first.trial] : []))
    return trials.map((trial) =>
      Number(gallery.verify('0', [trial], { fmr: 0.01, evidence: 'only' }).outcome === 'accept'),
    )
  }
  for (const subject of subjects) {
    const own = entries.filter((entry) => entry.subject === subject)
    const days = [...new Set(own.map(({ session }) => session))]
    const accepts: number[][] = days.map(() => [])
    for (const day of days) {
      const others = days.filter((other) => other !== day)
      for (const enrolled of [...others.map((other) => [other]), ...(others.length > 1 ? [others] : [])]) {
        const enroll = own.filter(({ session }) => enrolled.includes(session))
        const [participant] = participantsOfDataset({ enroll, probe: own.filter(({ session }) => session === day) }, {})
        accepts[enrolled.length].push(...acceptedBy(await describePerson(fusion, setup, participant)))
      }
    }
    accepts.forEach((all, visits) => {
      if (all.length === 0) return
      console.log(
        `${subject}, ${visits} enrollment visit(s): ${percentText(mean(all))} of ${all.length} trials on another day accepted`,
      )
    })
  }
}

async function main() {
  console.log(`In brackets, the mean of ${RESHUFFLES} reshuffles of the folds.`)
  const rows = [
    ...ARITHMETIC_ROWS,
    HEADBAND_ROW,
    EMOTIV_ROW,
    daysRow('ses-1', 'ses-2,ses-3'),
    daysRow('ses-1,ses-2', 'ses-3'),
  ]
  const described: Described[] = []
  for (const row of rows) described.push(await describeRow(row))
  const results = rows.map((row, index) => report(row, described[index]))
  const [arithmetic, [headband, emotiv, oneDay, twoDays]] = [results.slice(0, 3), results.slice(3)]
  target('Mean EER on arithmetic', mean(arithmetic.map(({ eer }) => eer)), 0.025)
  target('Most probes refused on arithmetic', Math.max(...arithmetic.map((r) => r.failureToAcquire)), 0.05)
  target('EER on headband', headband.eer, 0.17)
  target('Probes or people refused on headband', Math.max(headband.failureToAcquire, headband.failureToEnroll), 0.15)
  target('Highest false accept rate at 1 %', Math.max(...results.map((r) => r.twoStageFmr)), 0.02)
  target(
    'Highest false accept rate of one trial, on arithmetic and headband',
    Math.max(...results.slice(0, 4).map((r) => r.fmr)),
    0.02,
  )
  target('Mean FNMR on arithmetic', mean(arithmetic.map(({ twoStageFnmr }) => twoStageFnmr)), 0.04)
  target('FNMR on headband', headband.twoStageFnmr, 0.45)
  target('Probes or people refused on emotiv', Math.max(emotiv.failureToAcquire, emotiv.failureToEnroll), 0.05)
  target('EER on emotiv', emotiv.eer, 0.132)
  target('FNMR on emotiv', emotiv.twoStageFnmr, 0.57)
  target('Neighbours let in on emotiv', emotiv.neighbours.fmr ?? 1, 0.07)
  target('FNMR on days, one visit', oneDay.twoStageFnmr, 0.16)
  target('FNMR on days, two visits', twoDays.twoStageFnmr, 0.15)
  for (const row of OTHER_ROWS) report(row, await describeRow(row))
  for (const index of [0, 3]) {
    console.log(`Few people, ${titleOf(rows[index])}`)
    fewPeople(described[index])
  }
  console.log('Different days')
  await acrossDays(described[3])
}

void main()
