// A station with its worker threads and encrypted store, as it grows to 10,000 people, and with a 64-channel cap.
// The first hundred are simulated and enrolled in full. The rest are blends of their templates, with no recordings.
import { join } from 'node:path'
import { simulateRecording } from '@main/devices'
import { Random } from '@main/signal/random'
import { median } from '@main/signal/statistics'
import { validateEnrollment } from '@main/station/enroll/validated-enrollment'
import { saveEnrollment } from '@main/station/enroll/save-enrollment'
import { trialsOfFiles } from '@main/station/enroll/file-trials'
import type { Entry } from '@main/station/galleries/entry'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { PROTOCOLS } from '@shared/protocols/protocols'
import { SCALP_PLACES } from '@shared/scalp'
import { THOUGHT_TASKS, type TaskId } from '@shared/tasks'
import { APP_FOLDER } from '../e2e/support/cli'
import { TestStation } from '../support/station'

const FULLY_ENROLLED = 100
const REPEATS = 7
const CAP = SCALP_PLACES.map(({ name }) => name)
  .filter((name) => !/^[NIAM]z?\d?$/.test(name))
  .filter((name) => !/^(AF|F|FT|P|PO)(9|10)$/.test(name))
  .slice(-64)

let trials = 0
const trialOf = (person: string, electrodes: readonly string[], task: TaskId = 'math') =>
  simulateRecording({ person, task, seconds: 10, take: trials++, electrodes: [...electrodes] })
const visitOf = (person: string, electrodes: readonly string[]) =>
  THOUGHT_TASKS.map((task) => trialOf(person, electrodes, task))

async function millisecondsOf(work: () => Promise<unknown>) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

function show(title: string, value: number, most: number | null, unit = 'ms') {
  const verdict = most === null ? '' : `; target ${most} ${unit}: ${value <= most ? 'met' : 'MISSED'}`
  console.log(`${title}: ${value.toFixed(value < 20 ? 1 : 0)} ${unit}${verdict}`)
}

const open = (store?: string) =>
  TestStation.open({ store, oneShot: false, workerPath: join(APP_FOLDER, 'out', 'main', 'worker.js') })

async function enrollFirst(desk: TestStation, electrodes: readonly string[]) {
  const workspace = await desk.workspace()
  const consentVersion = await desk.consentVersion()
  for (let index = 0; index < FULLY_ENROLLED; index++) {
    const id = `p${index}`
    const files = visitOf(id, electrodes).map((recording) => ({ name: id, recording, task: 'baseline' as const }))
    await saveEnrollment(
      workspace,
      await validateEnrollment(workspace, { id, source: 'file', consentVersion }),
      trialsOfFiles(files),
      { unchecked: true },
    )
  }
}

async function fillTo(desk: TestStation, total: number) {
  const { registry } = await desk.workspace()
  const random = new Random(total)
  const model = (await registry.people.find('p0'))!
  const entries: Entry[] = []
  for (let index = 0; index < FULLY_ENROLLED; index++) {
    entries.push((await registry.templates.get<Entry>((await registry.people.find(`p${index}`))!.uid))!.template)
  }
  const anyTemplate = () => random.pick(entries).enrollment!.template as Float32Array
  for (let count = await registry.people.count(); count < total;) {
    await registry.transaction(async (tx) => {
      for (const end = Math.min(total, count + 500); count < end; count++) {
        const enrolledAt = new Date().toISOString()
        const { methodKey, shown, consents } = model
        const profile = { id: `p${count}`, name: '', pinHash: null, simulated: false, methodKey, shown, consents }
        const { uid } = await tx.people.add({ ...profile, enrolledAt })
        const [a, b, c] = [anyTemplate(), anyTemplate(), anyTemplate()]
        const enrollment = { visits: 1, origin: uid, template: a.map((value, i) => (2 * (value + b[i]) - c[i]) / 3) }
        await tx.templates.put(uid, { template: { ...entries[0], enrolledAt, enrollment }, features: null }, true)
      }
    })
  }
}

/** The slowest of three, since any one of them is what an operator waits for. */
async function oneMoreEnrollment(desk: TestStation, electrodes: readonly string[]) {
  const times: number[] = []
  for (let turn = 0; turn < 3; turn++) {
    const id = `newcomer${trials}`
    const visit = PROTOCOLS.standard.steps.map((task) => trialOf(id, electrodes, task))
    times.push(await millisecondsOf(() => desk.enroll(id, visit)))
  }
  return Math.max(...times)
}

/** Of verifications only accepts are timed: they alone search for a replay and keep the trial. */
async function decisions(desk: TestStation, electrodes: readonly string[], kind: 'verify' | 'identify') {
  const times: number[] = []
  for (let turn = 0; times.length < REPEATS; turn++) {
    if (turn === FULLY_ENROLLED) throw new Error('Too few claims were accepted.')
    const id = `p${(trials * 13) % FULLY_ENROLLED}`
    const trial = trialOf(id, electrodes)
    const start = performance.now()
    const { outcome } = await desk.decide(kind === 'verify' ? id : null, trial)
    if (outcome === 'accept' || kind === 'identify') times.push(performance.now() - start)
  }
  return median(times)
}

/** From signing in to the end of an accepted claim, on new threads. */
async function firstDecision(store: string) {
  for (let turn = 0; turn < FULLY_ENROLLED; turn++) {
    const id = `p${(trials * 13) % FULLY_ENROLLED}`
    const trial = trialOf(id, DEFAULT_MONTAGE)
    const desk = await open(store)
    const start = performance.now()
    const { outcome } = await desk.decide(id, trial)
    const elapsed = performance.now() - start
    await desk.close()
    if (outcome === 'accept') return elapsed
  }
  throw new Error('No claim was accepted.')
}

async function manyPeople(desk: TestStation) {
  await enrollFirst(desk, DEFAULT_MONTAGE)
  for (const total of [100, 1000, 10_000]) {
    await fillTo(desk, total)
    // As an idle station does.
    const { galleries } = await desk.workspace()
    await galleries.sync()
    await galleries.saveCache(true)
    show(`One more enrollment at ${total} people`, await oneMoreEnrollment(desk, DEFAULT_MONTAGE), 2000)
  }
  const later = await decisions(desk, DEFAULT_MONTAGE, 'verify')
  show('Verify, 8 channels, 10,000 people', later, 100)
  show('Identify, 8 channels, 10,000 people', await decisions(desk, DEFAULT_MONTAGE, 'identify'), 250)
  show('Peak memory of the process', process.resourceUsage().maxRSS / 1024, 1024, 'MB')
  const firsts: number[] = []
  for (let turn = 0; turn < 3; turn++) firsts.push(await firstDecision(desk.store))
  show('First decision after a start, 10,000 people', median(firsts), null)
  show('The same, against a later one', median(firsts) / later, 10, 'times')
}

async function manyChannels(desk: TestStation) {
  await enrollFirst(desk, CAP)
  show(`Enroll, ${CAP.length} channels, 100 people, with the fit`, await oneMoreEnrollment(desk, CAP), 5000)
  show(`Verify, ${CAP.length} channels, 100 people`, await decisions(desk, CAP, 'verify'), 500)
}

async function main() {
  for (const measure of [manyPeople, manyChannels]) {
    const desk = await open()
    await measure(desk).finally(() => desk.close())
  }
}

void main()
