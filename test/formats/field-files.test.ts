import { existsSync, readFileSync } from 'node:fs'
import { readRecordingFile, type ReadOptions } from '@main/formats'
import { inspectionOf } from '@main/station/transfer/inspection'
import { unitOf } from '@shared/units'
import { expect, it } from 'vitest'
import { dataPath, describeOnRealData } from '../support/real-data'

interface Expected {
  flags: string[]
  sampleRate: number
  samples: number
  mean: number
  sd: number
  channels?: string[]
  anyNames?: number
  gapsAt?: number[]
  marker?: string
  refusal?: string
  orRefusal?: string
}

/** The list gives no gaps for this file, whose clock is reset once. */
const UNLISTED_GAPS: Record<string, number[]> = { 'clock_resets.xdf': [12_876] }

function optionsOf(flags: string[]): ReadOptions {
  const value = (flag: string) => (flags.includes(flag) ? flags[flags.indexOf(flag) + 1] : undefined)
  return {
    unit: unitOf(value('--unit') ?? ''),
    channels: value('--channels')?.split(','),
    rateHz: Number(value('--rate')) || undefined,
  }
}

describeOnRealData('files with faults met in the field', () => {
  const list = dataPath('field', 'expected.json')
  const cases = Object.entries<Expected>(existsSync(list) ? JSON.parse(readFileSync(list, 'utf8')) : {}).filter(
    ([name]) => !name.startsWith('_'),
  )

  it('has them all at hand', () => expect(cases.length).toBeGreaterThanOrEqual(30))

  it.each(cases)('%s', async (name, expected) => {
    const reading = readRecordingFile(dataPath('field', name), optionsOf(expected.flags))
    if (expected.refusal) return expect(reading).rejects.toThrow(/sockets.*--montage/)
    if (expected.orRefusal) return expect(reading).rejects.toThrow(new RegExp(expected.orRefusal))

    const { sampleRate, samples, channels, gaps, markers } = inspectionOf(await reading)
    expect([sampleRate, samples]).toEqual([expected.sampleRate, expected.samples])
    if (expected.channels) expect(channels.map((channel) => channel.name)).toEqual(expected.channels)
    else expect(channels).toHaveLength(expected.anyNames!)
    expect(channels[0].mean).toBeCloseTo(expected.mean, 2)
    expect(channels[0].sd).toBeCloseTo(expected.sd, 2)
    expect(gaps.map(({ atSample }) => atSample)).toEqual(expected.gapsAt ?? UNLISTED_GAPS[name] ?? [])
    if (expected.marker) expect(markers.map(({ label }) => label)).toEqual([expected.marker])
  })
})
