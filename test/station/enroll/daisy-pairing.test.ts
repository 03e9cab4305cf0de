import { expect, it, onTestFinished, vi } from 'vitest'
import type { RecordingFacts } from '@main/registry'
import { withCurrentPairing } from '@main/station/enroll/daisy-pairing'
import { enrollAsReleased, throughDaisy } from '../../support/daisy'
import { describeOnRealData } from '../../support/real-data'
import { TestStation } from '../../support/station'

const electrodes = Array.from({ length: 9 }, (_, channel) => `E${channel}`)
const RELEASED = { source: 'live', rateHz: 125, electrodes } as RecordingFacts
const recording = {
  rateHz: 125,
  channels: electrodes.map((name) => ({ name, microvolts: Float64Array.of(1, 2, 3, 4, 5, 6) })),
  gaps: [{ atSample: 3, lostSamples: null, kind: 'join' as const }],
  markers: [],
}

it("delays the Daisy's channels by a sample within each stretch, in a copy", () => {
  const [main, daisy] = withCurrentPairing(RELEASED, recording).channels.slice(7)
  expect([main.microvolts.join(), daisy.microvolts.join()]).toEqual(['1,2,3,4,5,6', '1,1,2,4,4,5'])
  expect(recording.channels[8].microvolts.join()).toBe('1,2,3,4,5,6')
})

it.each([{ source: 'file' }, { rateHz: 250 }, { origin: null }, { origin: { via: 'lsl' } }])(
  'leaves a recording with %o alone',
  (facts) => {
    expect(withCurrentPairing({ ...RELEASED, ...facts } as RecordingFacts, recording)).toBe(recording)
  },
)

describeOnRealData('real EEG through a Daisy', () => {
  it('is decoded as in a file of the OpenBCI GUI', async () => {
    const { live, gui } = await throughDaisy(1, 'math', 2)
    expect(live).toEqual(gui)
  })

  it('scores the same for someone enrolled with the old pairing, whose template is rebuilt once', async () => {
    const [enrolled, probe] = [await throughDaisy(1, 'baseline', 40), await throughDaisy(1, 'math', 11)]
    const [before, after] = [await TestStation.open(), await TestStation.open()]
    onTestFinished(async () => void (await Promise.all([before.close(), after.close()])))
    await enrollAsReleased(before, 'ada', enrolled.old)
    await enrollAsReleased(before, 'eight', { ...enrolled.old, channels: enrolled.old.channels.slice(0, 8) })
    await after.enroll('ada', [enrolled.live], { source: 'live' })

    const [old, fresh] = [await before.decide('ada', probe.live), await after.decide('ada', probe.live)]
    expect(old.outcome).toBe('accept')
    expect(old.score! / fresh.score!).toBeCloseTo(1, 2)

    const { registry, person } = await before
      .workspace()
      .then(async (workspace) => ({ ...workspace, person: await workspace.person('ada') }))
    const [stored] = (await registry.recordings.list(person.uid)).items
    expect((await registry.recordings.samples(stored.uid)).channels).toEqual(enrolled.old.channels)
    const search = vi.spyOn(registry.recordings, 'list')
    await before.decide('ada', probe.live)
    expect(search).not.toHaveBeenCalled()
    const rebuilt = (await registry.audit.list({})).filter(({ action }) => action === 'template-rebuilt')
    expect(rebuilt.map(({ personUid }) => personUid)).toEqual([person.uid])
  })
})
