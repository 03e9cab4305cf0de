import { expect, it, onTestFinished, vi } from 'vitest'
import { validateEnrollment } from '@main/station/enroll/validated-enrollment'
import { saveEnrollment } from '@main/station/enroll/save-enrollment'
import { trialsOfFiles } from '@main/station/enroll/file-trials'
import { TestStation } from '../../support/station'
import { SIX_PEOPLE, signalOf } from '../simulated'

it.each([
  { names: ['sub-x_ses-1_eeg.edf', 'sub-x_ses-2_eeg.edf'], daysBetweenImports: 0, timeApart: 'different-days' },
  { names: ['first.edf', 'second.edf'], daysBetweenImports: 3, timeApart: 'one-visit' },
])(
  'calls $names $timeApart, whenever they were imported, and logs it',
  async ({ names, daysBetweenImports, timeApart }) => {
    vi.useFakeTimers({ toFake: ['Date'] })
    const desk = await TestStation.open()
    onTestFinished(() => desk.close().then(() => void vi.useRealTimers()))
    const workspace = await desk.workspace()
    const consentVersion = await desk.consentVersion()
    for (const name of names) {
      for (const id of SIX_PEOPLE) {
        const trials = trialsOfFiles([{ name, task: 'baseline', recording: signalOf(id, 30) }])
        await saveEnrollment(
          workspace,
          await validateEnrollment(workspace, { id, consentVersion, source: 'file' }),
          trials,
        )
      }
      vi.advanceTimersByTime(1000 + daysBetweenImports * 86_400_000)
    }
    const question = { job: 'test', method: 'fusion', fmr: 0.01, source: { kind: 'station' } } as const
    expect((await desk.call('accuracy.evaluate', question)).evaluation).toMatchObject({
      timeApart,
      counts: { people: 6 },
    })
    expect(await workspace.registry.audit.list({ action: 'export' })).toMatchObject([{ details: { people: 6 } }])
  },
)
