import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { joinRecordings } from '@main/signal/recording'
import { displayFilter } from '@main/station/review/analysis/display-filters'
import { measure } from '@main/station/review/analysis/measurement'
import { LruCache } from '@main/station/review/analysis/lru-cache'
import { RecordingAnalysis } from '@main/station/review/analysis/recording-analysis'
import { TracePages } from '@main/station/review/analysis/trace-pages'
import { fileReport } from '@main/station/review/file-report'
import { ALPHA, asymmetry, densityAt, powerIn } from '@shared/bands'
import { alter, blink, cleanRecording } from '../../quality/synthetic'

const UNFILTERED = { highpassHz: null, lowpassHz: null, notchHz: null }
const request = (start: number, end: number, columns: number, more = {}) => ({
  span: { start, end },
  columns,
  rows: [{ label: 'row', channel: 0, minus: null }],
  averageOf: [],
  filters: UNFILTERED,
  ...more,
})

describe('trace pages', () => {
  const long = cleanRecording({ seconds: 400, names: ['C3', 'C4', 'Cz'] })
  const [c3, c4, cz] = long.channels.map(({ microvolts }) => microvolts)
  const worstError = (a: Float32Array, b: ArrayLike<number>) =>
    Math.max(...a.map((value, at) => Math.abs(value - b[at])))

  it('show a one-sample spike, where it is, at any zoom', () => {
    const recording = alter(cleanRecording({ seconds: 400, names: ['C3'] }), 'C3', [200, 200.004], () => 999)
    const pages = new TracePages(recording)
    const view = fc.tuple(fc.nat(50_000), fc.integer({ min: 50_001, max: 100_000 }), fc.integer({ min: 1, max: 900 }))
    const holds = ([start, end, columns]: number[]) => {
      const [{ low, high }] = pages.page(request(start, end, columns)).rows
      expect(high).toContain(999)
      expect(Math.abs(high.indexOf(999) - (high.length * (50_000 - start)) / (end - start))).toBeLessThanOrEqual(1.5)
      expect(low.every((value, column) => Number.isFinite(value) && value <= high[column])).toBe(true)
    }
    fc.assert(fc.property(view, holds), { seed: 3, numRuns: 60 })
  })

  it('equal the filtered whole across the seam of two tiles', () => {
    const filters = { highpassHz: 0.5, lowpassHz: 40, notchHz: 50 } as const
    const [row] = new TracePages(long).page(request(32_000, 33_500, 4000, { filters })).rows
    expect(worstError(row.low, displayFilter(filters, 250)(c3).subarray(32_000))).toBeLessThan(0.01)
  })

  it('subtract a neighbour or the average', () => {
    const rows = [1, 'average'].map((minus) => ({ label: String(minus), channel: 0, minus }))
    const [bipolar, average] = new TracePages(long).page(request(0, 100, 100, { rows, averageOf: [0, 2] })).rows
    expect(
      worstError(
        bipolar.low,
        c3.map((value, at) => value - c4[at]),
      ),
    ).toBeLessThan(1e-4)
    expect(
      worstError(
        average.low,
        c3.map((value, at) => (value - cz[at]) / 2),
      ),
    ).toBeLessThan(1e-4)
  })

  it('filter no further than a gap', () => {
    const parts = [0, 9000].map((offset) => alter(cleanRecording({ seconds: 4 }), 'Fp1', [0, 4], (v) => v + offset))
    const filters = { ...UNFILTERED, highpassHz: 0.5 }
    const [{ high }] = new TracePages(joinRecordings(parts)).page(request(0, 2000, 200, { filters })).rows
    expect(Math.max(...high)).toBeLessThan(60)
  })

  it('draw no slow swing where strong hum begins', () => {
    const hum = (value: number, seconds: number) => value + 700 * Math.cos(2 * Math.PI * 50 * seconds)
    const filters = { highpassHz: 0.5, lowpassHz: 70, notchHz: 50 } as const
    const pages = new TracePages(alter(cleanRecording(), 'Fp1', [0, 10], hum))
    const [{ low, high }] = pages.page(request(50, 500, 50, { filters })).rows
    expect(Math.max(...high, ...low.map(Math.abs))).toBeLessThan(50)
  })

  it('refuse what lies outside the recording', () => {
    expect(() => new TracePages(long).page(request(100_000, 100_001, 9))).toThrow(/outside/)
    expect(() => new TracePages(long).page(request(0, 9, 9, { averageOf: [3] }))).toThrow(/outside/)
  })
})

describe('a study', () => {
  const sine = (microvolts: number, hz: number) => (value: number, seconds: number) =>
    value + microvolts * Math.sin(2 * Math.PI * hz * seconds)

  it('leaves marked spans out of the spectrum, and in the spectrogram', () => {
    const analysis = new RecordingAnalysis(alter(cleanRecording({ seconds: 20 }), 'O1', [10, 20], sine(20, 20)))
    const at20Hz = (marks) => densityAt(analysis.spectra(marks), 'O1')![20]
    expect(at20Hz([])).toBeGreaterThan(50)
    expect(at20Hz([{ verdict: 'bad', span: { start: 2500, end: 5000 }, channel: null }])).toBeLessThan(1)
    const { columns, highestHz, decibels } = analysis.spectrogram(6)
    const row = decibels.subarray((highestHz - 20) * columns)
    expect(row[0.75 * columns] - row[0.25 * columns]).toBeGreaterThan(15)
  })

  it('measures band power and asymmetry, with one electrode dead', () => {
    const recording = alter(cleanRecording({ seconds: 60 }), 'O2', [0, 60], (value) => 2 * value)
    const spectra = new RecordingAnalysis(alter(recording, 'C3', [0, 60], () => 0)).spectra([])
    expect(spectra).toMatchObject({ seconds: 60, withArtifacts: false })
    expect(powerIn(densityAt(spectra, 'O1')!, ALPHA)).toBeCloseTo(54, -1)
    expect(asymmetry(spectra, { left: 'O1', right: 'O2' }, ALPHA)).toBeCloseTo(0.6, 1)
    expect(asymmetry(spectra, { left: 'C3', right: 'C4' }, ALPHA)).toBeNull()
  })

  it('finds the response that pictures share, without the spoiled ones', () => {
    const response = (value: number, seconds: number) => value - 30 * Math.exp(-(((seconds - 0.3) / 0.03) ** 2))
    const epochs = Array.from({ length: 40 }, (_, seed) =>
      alter(cleanRecording({ seconds: 1, seed }), 'O1', [0, 1], response),
    )
    alter(epochs[7], 'O1', [0, 1], () => 0)
    const { used, shown, channels } = new RecordingAnalysis(joinRecordings(epochs)).pictures([])
    expect([used, shown]).toEqual([39, 40])
    expect(channels[6].microvolts[75] - channels[7].microvolts[75]).toBeCloseTo(-30, -0.8)
  })

  it('measures a sample, and the size and frequency of a selection', () => {
    const recording = alter(cleanRecording(), 'Fp1', [0, 10], (_, seconds) => sine(40, 9.3)(500, seconds))
    const of = (start: number, end: number) => {
      const row = { label: 'Fp1', channel: 0, minus: null }
      return measure(recording, new TracePages(recording), {
        span: { start, end },
        row,
        averageOf: [],
        filters: UNFILTERED,
      })
    }
    expect(of(7, 8).lowMicrovolts).toBeCloseTo(recording.channels[0].microvolts[7], 3)
    expect(of(7, 30).peakHz).toBeNull()
    for (const end of [400, 2500]) {
      const { lowMicrovolts, highMicrovolts, peakHz } = of(250, end)
      expect(highMicrovolts - lowMicrovolts).toBeCloseTo(80, 0)
      expect(peakHz).toBe(9.3)
    }
  })

  it('joins a lasting fault into one artifact', () => {
    expect(new RecordingAnalysis(alter(cleanRecording(), 'O1', [2, 8], () => 0)).inspection.artifacts).toMatchObject([
      { start: 500, end: 2000, check: 'flat', channels: ['O1'] },
    ])
  })
})

it.each([0.004, 0.5, 3])('reports on %f s of flat signal without a broken number', (seconds) => {
  const recording = cleanRecording({ seconds })
  for (const { microvolts } of recording.channels) microvolts.fill(0)
  const { html } = fileReport({ name: 'flat.edf', recording, task: 'unspecified' })
  expect(html).toMatch(/Flat, with no signal/)
  expect(html.replace(/data:image[^"]+/g, '')).not.toMatch(/NaN|undefined|Infinity/)
})

it('reports on a file with a dead electrode as enrollment treats it', () => {
  const recording = alter(cleanRecording(), 'O1', [0, 10], () => 0)
  const { html } = fileReport({ name: 'dead.edf', recording, task: 'unspecified' })
  expect(html).toMatch(/10 of 10 s kept[^]*Electrodes left out: O1 \(flat/)
})

it('turns the traces of a report over for negative up', () => {
  const file = { name: 'blink.edf', recording: blink(cleanRecording(), 4.8), task: 'unspecified' } as const
  const [up, down] = [false, true].map((negativeUp) => {
    const [, path] = /class="trace" d="([^"]+)"/.exec(fileReport(file, negativeUp).html)!
    return [...path.matchAll(/ (-?[\d.]+)V/g)].map(([, y]) => Number(y))
  })
  expect(Math.max(...up) - Math.min(...up)).toBeGreaterThan(20)
  expect(up.filter((y, at) => Math.abs(y + down[at] - up[0] - down[0]) > 0.25)).toEqual([])
})

it('forgets the values that were used longest ago', () => {
  const recent = new LruCache<number>(10, (size) => size)
  recent.get('a', () => 4)
  recent.get('b', () => 4)
  recent.find('a')
  recent.get('c', () => 4)
  expect(['a', 'b', 'c'].map((key) => recent.find(key))).toEqual([4, undefined, 4])
  recent.get('huge', () => 99)
  expect(['a', 'c', 'huge'].map((key) => recent.find(key))).toEqual([undefined, undefined, 99])
})
