// What a Daisy's pairing does to decisions, on real EEG. Each person is enrolled from `baseline`, and claims with every
// 10 s of `math`, through the emulated firmware and the station. Each claim is decided on that one trial.
import { crop, type Recording, sampleCount, windowsIn } from '@main/signal/recording'
import { clearFailures } from '@main/station/verify/lockout'
import { enrollAsReleased, throughDaisy } from '../support/daisy'
import { TestStation } from '../support/station'

const SUBJECTS = Array.from({ length: 24 }, (_, index) => index + 1)
type Signals = Awaited<ReturnType<typeof throughDaisy>>
type Enroll = (desk: TestStation, id: string, signals: Signals) => Promise<unknown>

const fromFile =
  (pairing: keyof Signals): Enroll =>
  (desk, id, signals) =>
    desk.enroll(id, [signals[pairing]])

const CASES: [title: string, enroll: Enroll, probe: keyof Signals][] = [
  ['GUI file, verified with the old pairing', fromFile('gui'), 'old'],
  ['GUI file, verified live', fromFile('gui'), 'live'],
  ['Old pairing left as it is, verified live', fromFile('old'), 'live'],
  ['Old pairing in a released store, verified live', (desk, id, { old }) => enrollAsReleased(desk, id, old), 'live'],
]

const trialsOf = (recording: Recording) =>
  windowsIn({ start: 0, end: sampleCount(recording) }, 10 * recording.rateHz).map((span) => crop(recording, span))

async function measure([title, enroll, probe]: (typeof CASES)[number]) {
  const desk = await TestStation.open()
  for (const subject of SUBJECTS) await enroll(desk, String(subject), await throughDaisy(subject, 'baseline'))
  const workspace = await desk.workspace()
  const counts = { accept: 0, reject: 0, retake: 0, locked: 0 }
  for (const subject of SUBJECTS) {
    for (const trial of trialsOf((await throughDaisy(subject, 'math'))[probe])) {
      await clearFailures(workspace.registry, { personUid: (await workspace.person(String(subject))).uid })
      counts[(await desk.decide(String(subject), trial, { task: 'math' })).outcome]++
    }
  }
  await desk.close()
  console.log(`${title}: ${counts.reject} of ${counts.accept + counts.reject} rejected, ${counts.retake} retakes`)
}

void (async () => {
  for (const each of CASES) await measure(each)
})()
