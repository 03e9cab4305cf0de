import type { Input } from '@shared/contract'
import type { Cue, CueAction } from '@shared/protocols/cue'
import { TestStation } from '../../support/station'

/** A station with someone in its chair, who sees each cue and may act on it. */
export class Subject {
  readonly cues: Cue[] = []
  onCue: (cue: Cue) => void = (cue) => this.act(cue, 'ready')

  private constructor(
    readonly desk: TestStation,
    private readonly workspace: () => Awaited<ReturnType<TestStation['workspace']>>,
  ) {
    desk.station.subscribe((event, cue) => {
      if (event !== 'stage.cue' || !cue) return
      this.cues.push(cue as Cue)
      this.onCue(cue as Cue)
    })
  }

  static async seat() {
    const desk = await TestStation.open()
    await desk.call('settings.update', { changes: { montage: ['Fp1', 'C3', 'C4', 'P3', 'P4', 'O1'] } })
    const subject = new Subject(desk, () => desk.station['session']['current']!.workspace)
    await subject.wearCap()
    return subject
  }

  get captures() {
    return this.workspace().captures
  }

  get stream() {
    return this.workspace().connection.stream
  }

  wearCap() {
    return this.desk.call('device.connect', { choice: { kind: 'simulator', person: 'p1', speed: 100 } })
  }

  act({ id }: Cue, action: CueAction) {
    this.captures.stage.noteAction(id, action)
  }

  /** Lets seconds of signal go by. */
  pass(seconds: number) {
    return this.stream.until(this.stream.buffer.count + this.stream.samplesIn(seconds))
  }

  async enroll(request: Partial<Input<'enroll.start'>> = {}) {
    const { version: consentVersion } = await this.desk.call('consent.text', { language: request.language })
    const usual = { id: 'p1', addVisit: false, protocol: 'quick', interactive: true, consentVersion }
    await this.desk.call('enroll.start', { ...usual, ...request })
  }

  async storedTasks() {
    const { visits } = await this.desk.call('people.detail', { id: 'p1' })
    return visits.flatMap(({ recordings }) => recordings.map(({ task }) => task))
  }

  /** The tasks whose recording began, practice apart. */
  get recordedTasks() {
    return this.cues.filter(({ phase, practice }) => phase === 'record' && !practice).map(({ task }) => task)
  }
}
