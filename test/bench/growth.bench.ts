// Whether a station slows down with use. Each figure is a ratio of two times taken in turns, so both meet the same load.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { simulateRecording } from '@main/devices'
import { openDataset } from '@main/formats/dataset'
import { median } from '@main/signal/statistics'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { PROTOCOLS } from '@shared/protocols/protocols'
import type { TaskId } from '@shared/tasks'
import { APP_FOLDER, cliJson, runCli } from '../e2e/support/cli'
import { dataPath } from '../support/shared-folder'
import { TestStation } from '../support/station'

const TURNS = 9
const ACCEPTS = 2500
const VISITS = 50

let takes = 0
const trialOf = (person: string, task: TaskId = 'math', visit?: string) =>
  simulateRecording({ person, task, visit, seconds: 10, take: takes++, electrodes: [...DEFAULT_MONTAGE] })
const visitOf = (person: string, visit?: string) => PROTOCOLS.standard.steps.map((task) => trialOf(person, task, visit))

async function timed<Result>(work: () => Promise<Result>) {
  const start = performance.now()
  return { result: await work(), ms: performance.now() - start }
}

function show(title: string, slow: number[], quick: number[], most: number) {
  const ratio = median(slow) / median(quick)
  const times = `${median(slow).toFixed(0)} ms against ${median(quick).toFixed(0)} ms`
  console.log(`${title}: ${times}, ${ratio.toFixed(2)} times; target ${most}: ${ratio <= most ? 'met' : 'MISSED'}`)
}

/** Real people and real passphrase hashing, as a script meets them. */
async function commandLine(folder: string) {
  const options = { store: join(folder, 'store') }
  const { subjects } = await openDataset(dataPath('headband'))
  const fileOf = (subject: string, run: number) =>
    dataPath('headband', subject, 'eeg', `${subject}_task-attention_run-${run}_eeg.edf`)
  for (const subject of subjects) await runCli(['enroll', subject, fileOf(subject, 1), '--consent'], options)
  const [verify, people]: number[][] = [[], []]
  for (const subject of subjects) {
    const { result, ms } = await timed(() => runCli(['verify', subject, fileOf(subject, 2)], options))
    if (result.status === 0 || result.status === 1) verify.push(ms)
    people.push((await timed(() => cliJson(['people'], options))).ms)
  }
  show(`Command-line verify among ${subjects.length} people, against people`, verify, people, 1.4)
}

async function stationOf(people: number) {
  const desk = await TestStation.open({ oneShot: false, workerPath: join(APP_FOLDER, 'out', 'main', 'worker.js') })
  for (let person = 0; person < people; person++)
    await desk.enroll(`p${person}`, visitOf(`p${person}`), { samePerson: true })
  return desk
}

async function acceptOf(desk: TestStation, id: string, trial = trialOf(id)): Promise<number> {
  const { result, ms } = await timed(() => desk.decide(id, trial))
  if (result.outcome === 'locked') await desk.call('lockout.lift', { id })
  return result.outcome === 'accept' ? ms : acceptOf(desk, id)
}

async function manyAccepts() {
  const desk = await stationOf(1 + TURNS)
  const oldest = Array.from({ length: TURNS }, () => trialOf('p0'))
  const used = []
  for (const trial of oldest) if ((await desk.decide('p0', trial)).outcome === 'accept') used.push(trial)
  for (let count = used.length; count < ACCEPTS; count++) await acceptOf(desk, 'p0')
  const [late, first]: number[][] = [[], []]
  for (let turn = 1; turn <= TURNS; turn++) {
    late.push(await acceptOf(desk, 'p0'))
    first.push(await acceptOf(desk, `p${turn}`))
  }
  show(`Verify after ${ACCEPTS} accepts, against someone's first`, late, first, 1.5)
  let caught = 0
  for (const trial of used) {
    if ((await desk.decide('p0', trial)).cause === 'replay') caught++
    await acceptOf(desk, 'p0')
  }
  console.log(`Replays of the oldest accepts that were caught: ${caught} of ${used.length}`)
  await desk.close()
}

async function manyVisits() {
  const desk = await stationOf(1 + TURNS)
  const visit = async (id: string, samePerson = false) => {
    const recordings = visitOf(id, samePerson ? `${takes}` : undefined)
    const { result, ms } = await timed(() => desk.enroll(id, recordings, { samePerson }))
    if (result.held) throw new Error(`A visit of ${id} was held.`)
    return ms
  }
  for (let count = 1; count < VISITS - 1; count++) await visit('p0', true)
  const [late, second]: number[][] = [[], []]
  for (let turn = 1; turn <= 5; turn++) {
    late.push(await visit('p0'))
    second.push(await visit(`p${turn}`))
  }
  show(`Visits ${VISITS} to ${VISITS + 4}, against someone's second`, late, second, 2)
  await desk.close()
}

async function main() {
  const folder = mkdtempSync(join(tmpdir(), 'thoughtprint-growth-'))
  await commandLine(folder).finally(() => rmSync(folder, { recursive: true }))
  await manyVisits()
  await manyAccepts()
}

void main()
