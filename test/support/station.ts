import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { NO_COST } from '@main/registry'
import { type EnrollmentRequest, validateEnrollment } from '@main/station/enroll/validated-enrollment'
import { enroll } from '@main/station/enroll/enroll'
import { trialsOfFiles } from '@main/station/enroll/file-trials'
import type { Recording } from '@main/signal/recording'
import { Station, type StationOptions } from '@main/station/station'
import { decideOnRecording } from '@main/station/verify/file-verification'
import type { CaptureState } from '@shared/contract/capture'
import type { Source } from '@shared/source'
import type { TaskId } from '@shared/tasks'

export const PASSPHRASE = 'a passphrase for tests'

interface Circumstances {
  task?: TaskId
  source?: Source
  pin?: string
}

/** A signed-in station on a store of its own, or on the one in `options`. */
export class TestStation {
  private constructor(
    readonly station: Station,
    readonly store: string,
    private readonly ownsStore: boolean,
  ) {}

  static async open(options: StationOptions = {}) {
    const store = options.store ?? mkdtempSync(join(tmpdir(), 'thoughtprint-station-'))
    const station = await Station.start({ passphraseCost: NO_COST, oneShot: true, ...options, store })
    const { phase } = await station.call('session.state')
    await station.call(phase === 'new' ? 'session.create' : 'session.unlock', { passphrase: PASSPHRASE })
    return new TestStation(station, store, options.store === undefined)
  }

  call: Station['call'] = (name, ...input) => this.station.call(name, ...input)

  workspace() {
    return this.station.workspaceFor('signed-in')
  }

  async consentVersion() {
    return (await this.call('consent.text')).version
  }

  /** Enrolls from recordings in hand, as the command line does. */
  async enroll(
    id: string,
    recordings: Recording[],
    { task = 'baseline', source = 'file', ...rest }: Circumstances & Partial<EnrollmentRequest> = {},
  ) {
    const workspace = await this.workspace()
    const request = { id, source, consentVersion: await this.consentVersion(), ...rest }
    const trials = trialsOfFiles(recordings.map((recording) => ({ name: 'recording', recording, task })))
    return enroll(workspace, await validateEnrollment(workspace, request), trials)
  }

  /** Verifies from a recording in hand, or identifies where `id` is null. */
  async decide(id: string | null, recording: Recording, { task = 'baseline', source, pin }: Circumstances = {}) {
    return decideOnRecording(await this.workspace(), { id, pin }, { recording, task }, source)
  }

  /** The capture's state, now or once it passes `test`. By default: once it has ended. */
  async captureWhen(test = (state: CaptureState) => state.phase === 'done' || state.phase === 'failed') {
    const { captures } = await this.workspace()
    return new Promise<CaptureState>((resolve) => {
      const look = () => {
        if (!captures.state || !test(captures.state)) return
        stop()
        resolve(captures.state)
      }
      const stop = this.station.subscribe(look)
      look()
    })
  }

  async close() {
    await this.station.stop()
    if (this.ownsStore) rmSync(this.store, { recursive: true, force: true })
  }
}
