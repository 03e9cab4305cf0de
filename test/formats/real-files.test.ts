import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { readRecordingFile, requireElectrodeNames } from '@main/formats'
import { openDataset } from '@main/formats/dataset'
import { continuousSpans, sampleCount } from '@main/signal/recording'
import { mean, standardDeviation } from '@main/signal/statistics'
import { electrodeName } from '@shared/electrodes'
import { expect, it } from 'vitest'
import { describeOnRealData } from '../support/real-data'
import { dataPath } from '../support/shared-folder'
import { namesOf, read, valuesOf } from './support/reading'

const file = (name: string, options = {}) => readRecordingFile(dataPath('files', name), options)

describeOnRealData('recordings as people save them', () => {
  it('gives the rate, length, mean and SD that MNE and NumPy give', async () => {
    const expected = Object.entries<Record<string, number>>(
      JSON.parse(readFileSync(dataPath('files', 'expected.json'), 'utf8')),
    )
    expect(expected).toHaveLength(10)
    for (const [name, { sampleRate, samples, index, label, eegChannels, ...moments }] of expected) {
      const { recording } = await file(name)
      const channel = recording.channels[index]
      expect([name, recording.rateHz, sampleCount(recording)]).toEqual([name, sampleRate, samples])
      expect(mean(channel.microvolts), name).toBeCloseTo(moments.mean, 6)
      expect(standardDeviation(channel.microvolts), name).toBeCloseTo(moments.sd, 6)
      if (label) expect(channel.name).toBe(electrodeName(String(label)))
      if (eegChannels) expect(recording.channels).toHaveLength(eegChannels)
      expect(recording.gaps.length, name).toBe(name === 'discontinuous.edf' ? 5 : 0)
    }
  })

  it('reads each by its content, without a name and through gzip', async () => {
    for (const name of ['biosemi-status.bdf', 'discontinuous.edf', 'openbci-gui-2016.txt']) {
      const packed = await read(gzipSync(readFileSync(dataPath('files', name)), { level: 1 }))
      expect(valuesOf(packed)[1]).toEqual(valuesOf(await file(name))[1])
    }
  })

  it("does not doubt a board's unit because its electrodes are loose", async () => {
    expect((await file('openbci-gui-v5-railed.txt')).warnings).toEqual([])
  })

  it('leaves out what is not scalp EEG', async () => {
    expect(namesOf(await file('padded-end.edf')).join(' ')).toBe(
      'Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2 Fz Cz Pz',
    )
    expect(namesOf(await file('biosemi-status.bdf')).slice(64)).toEqual(['EXG1', 'EXG5', 'M2', 'M1', 'EXG8'])
    expect(namesOf(await file('test.vhdr'))).toHaveLength(26)
  })

  it('refuses a Mind Monitor summary with the setting to change, whatever rate is given', async () => {
    await expect(file('mindmonitor-1hz.csv')).rejects.toThrow(/Recording Interval to Constant/)
    await expect(file('mindmonitor-1hz.csv', { rateHz: 256 })).rejects.toThrow(/Recording Interval to Constant/)
  })

  it('reads one rate of a mixed file, and names the rest', async () => {
    const first = await file('mixed-rates.bdf')
    expect([first.recording.rateHz, namesOf(first)]).toEqual([1000, ['sine 5Hz']])
    expect(first.warnings.join()).toMatch(/pink noise \(975 Hz\)/)
    expect((await file('mixed-rates.bdf', { channels: ['ramp 7Hz'] })).recording.rateHz).toBe(500)
    await expect(file('mixed-rates.bdf', { channels: ['ramp 7Hz', 'pink noise'] })).rejects.toThrow(
      /different sample rates/,
    )
  })

  it('reads a UCI trial as one picture epoch', async () => {
    const trial = await file('co2c0000337.rd.000.gz')
    expect([trial.task, trial.recording.rateHz, sampleCount(trial.recording), namesOf(trial).length]).toEqual([
      'picture',
      256,
      256,
      61,
    ])
    expect(valuesOf(trial)[0].slice(0, 3)).toEqual([3.082, 2.594, 2.106])
  })

  it('asks for the rate and the montage of a bare matrix', async () => {
    const name = 'keirn-aunon-one-trial.txt'
    await expect(file(name)).rejects.toMatchObject({ code: 'needs-rate' })
    await expect(file(name, { rateHz: 250 }).then(requireElectrodeNames)).rejects.toMatchObject({
      code: 'needs-montage',
    })
    const trial = await file(name, { rateHz: 250, montage: ['C3', 'C4', 'P3', 'P4', 'O1', 'O2', 'EOG'] })
    expect([namesOf(trial).length, sampleCount(trial.recording), valuesOf(trial)[1][0]]).toEqual([6, 2500, 8.336])
  })

  it('gives a range only to channels that clip', async () => {
    const ranged = async (folder: string) => {
      const files = await Promise.all(
        (await openDataset(dataPath(folder))).entries.slice(0, 20).map((entry) => entry.read()),
      )
      return files.flatMap(({ recording }) => recording.channels.flatMap((c) => c.rangeMicrovolts?.high ?? []))
    }
    expect(await ranged('arithmetic')).toEqual([])
    const rails = await ranged('headband')
    expect(rails.length).toBeGreaterThan(0)
    for (const rail of rails) expect(rail).toBeCloseTo(1000, -1)
  })

  it('splits the pictures set into its marked epochs', async () => {
    const { recording, task } = await (await openDataset(dataPath('pictures'))).entries[0].read({ channels: ['O1'] })
    const spans = continuousSpans(recording)
    expect([task, spans.length]).toEqual(['picture', 59])
    expect(recording.markers).toEqual(spans.map(({ start }) => ({ atSample: start, label: 'picture' })))
  })
})
