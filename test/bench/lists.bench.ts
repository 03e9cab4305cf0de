// People and the review queue at 10,000 people against 100, asked in turns. Everyone has 12 recordings with no signal.
import { Random } from '@main/signal/random'
import { median } from '@main/signal/statistics'
import { addListedPerson } from '../support/listed-people'
import { TestStation } from '../support/station'

const SIZES = [100, 10_000]
const RECORDINGS = 12
const TURNS = 51
const PAGE = { limit: 100 }
const MOST = 2

type Work = (desk: TestStation) => Promise<unknown>

async function millisecondsOf(work: Work, desk: TestStation) {
  const start = performance.now()
  await work(desk)
  return performance.now() - start
}

async function stationOf(people: number) {
  const desk = await TestStation.open()
  const { registry } = await desk.workspace()
  const random = new Random(people)
  const entry = { simulated: true, visits: 1, days: 1, retakeOrdered: false, template: null, enrollment: null }
  for (let count = 0; count < people;) {
    await registry.transaction(async (tx) => {
      for (const end = count + 100; count < end; count++) {
        const uid = await addListedPerson(tx, `p${count}`, RECORDINGS, random)
        await tx.templates.put(uid, { template: entry, features: null }, true)
      }
    })
  }
  return desk
}

/** The answer is copied, as it is on its way to the screen. */
const people =
  (query: object): Work =>
  async (desk) =>
    structuredClone(await desk.call('people.list', { ...PAGE, ...query }))
const queue =
  (filter: object): Work =>
  async (desk) =>
    structuredClone(await desk.call('review.queue', { ...PAGE, ...filter }))

async function changeSomeone(desk: TestStation) {
  const { registry } = await desk.workspace()
  await registry.people.update((await registry.people.uidOf('p50'))!, { name: `${performance.now()}` })
}

async function compare(title: string, desks: TestStation[], work: Work, before?: Work) {
  const times: number[][] = desks.map(() => [])
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [at, desk] of desks.entries()) {
      await before?.(desk)
      times[at].push(await millisecondsOf(work, desk))
    }
  }
  const [few, many] = times.map(median)
  const ratio = `${(many / few).toFixed(2)} times; target ${MOST}: ${many / few <= MOST ? 'met' : 'MISSED'}`
  console.log(`${title}: ${many.toFixed(1)} ms against ${few.toFixed(1)} ms, ${ratio}`)
}

async function main() {
  const desks = [await stationOf(SIZES[0]), await stationOf(SIZES[1])]
  for (const [title, work] of Object.entries({ People: people({}), 'The queue': queue({}) })) {
    const [few, many] = [await millisecondsOf(work, desks[0]), await millisecondsOf(work, desks[1])]
    console.log(`${title}, read once after signing in: ${many.toFixed(0)} ms against ${few.toFixed(0)} ms`)
  }
  await compare('People', desks, people({}))
  await compare('People, after a change', desks, people({}), changeSomeone)
  await compare('People, by part of a name', desks, people({ search: 'ada' }))
  await compare('People, filtered', desks, people({ only: 'one-visit' }))
  await compare('The queue', desks, queue({ state: 'unreviewed' }))
  await compare('The queue, after a change', desks, queue({ state: 'unreviewed' }), changeSomeone)
  await compare('The queue of one person', desks, queue({ person: 'p50' }))
  await compare('The queue, by part of a name', desks, queue({ person: 'ada' }))
  await compare('The queue of a month', desks, queue({ from: '2024-03-01T00:00:00Z', before: '2024-04-01T00:00:00Z' }))
  for (const desk of desks) await desk.close()
}

void main()
