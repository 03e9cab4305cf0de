import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { openDataset } from '@main/formats/dataset'
import { exportFiles, type ExportedPerson, type ExportedTrial } from '@main/formats/export'
import { saveFiles } from '@main/formats/export/save'
import { safeFileName, spreadsheetCell } from '@main/formats/safe-text'
import { Random } from '@main/signal/random'
import type { Recording } from '@main/signal/recording'
import { EXPORT_FORMATS, type ExportFormat } from '@shared/transfer'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { describeWithPython, runPython } from './support/python'
import { folderOf, joinAt, lost, namesOf, read, valuesOf } from './support/reading'

const NAMES = ['Fp1', 'Cz', 'O2']
/** A Cyton's own step is 0.022 µV. */
const TOLERANCE_MICROVOLTS = 0.001

function noise(samples: number, rateHz = 250, more: Partial<Recording> = {}): Recording {
  const random = new Random(samples)
  const values = (offset: number) => Float64Array.from({ length: samples }, () => offset + 40 * random.normal())
  return {
    rateHz,
    channels: NAMES.map((name, i) => ({ name, microvolts: values(-61_000 * i) })),
    gaps: [],
    markers: [],
    ...more,
  }
}
const trialOf = (recording: Recording, more: Partial<ExportedTrial> = {}): ExportedTrial => ({
  recording,
  task: 'math',
  visit: 1,
  run: 1,
  simulated: false,
  ...more,
})
const personOf = (trials: ExportedTrial[], label = 'P1'): ExportedPerson => ({ label, trials, mainsHz: 50 })
const saved = (person: ExportedPerson, ...formats: ExportFormat[]) =>
  folderOf(
    Object.fromEntries(
      formats.flatMap((format) => exportFiles(person, format)).map(({ path, bytes }) => [path, bytes]),
    ),
  )

function expectSamples(values: number[][], ...recordings: Recording[]) {
  values.forEach((channel, index) => {
    const expected = recordings.flatMap(({ channels }) => [...channels[index].microvolts])
    expect(channel).toHaveLength(expected.length)
    expect(Math.max(...channel.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(TOLERANCE_MICROVOLTS)
  })
  expect(values).toHaveLength(NAMES.length)
}

const MATH = noise(2500, 250, { markers: [{ atSample: 1001, label: 'Blinzeln ö, "stark"' }] })
const REST = noise(733, 250, { gaps: [{ atSample: 300, lostSamples: 7, kind: 'lost' }] })
const PERSON = personOf([trialOf(MATH), trialOf(REST, { task: 'eyes-closed' })])
const MARKERS = [{ atSample: 0, label: 'task math' }, ...MATH.markers, { atSample: 2500, label: 'task eyes-closed' }]

describe('exports read back', () => {
  it.each(['bdf', 'csv'] as const)('%s holds a visit with its tasks, joins and gaps', async (format) => {
    const [{ path, bytes }] = exportFiles(PERSON, format)
    const file = await read(bytes)
    expect([path, namesOf(file), file.warnings]).toEqual([`P1_ses-1.${format}`, NAMES, []])
    expectSamples(valuesOf(file), MATH, REST)
    expect(file.recording.markers).toEqual(MARKERS)
    expect(file.recording.gaps).toEqual([joinAt(2500), lost(2800, format === 'csv' ? 7 : null)])
  })

  it('BIDS opens as a dataset with the same tasks', async () => {
    const { entries } = await openDataset(saved(PERSON, 'bids'))
    expect(entries.map(({ subject, task }) => [subject, task])).toEqual([
      ['sub-P1', 'eyes-closed'],
      ['sub-P1', 'math'],
    ])
    const math = await entries[1].read()
    expectSamples(valuesOf(math), MATH)
    expect(math.recording.markers).toEqual(MARKERS.slice(0, 2))
  })

  it('adds to a BIDS folder whose descriptions were edited, and leaves them as they are', async () => {
    const own = { 'dataset_description.json': '{"Name": "Our study"}', 'README.md': 'About it' }
    const folder = folderOf(own)
    const paths = await saveFiles(folder, exportFiles(PERSON, 'bids'))
    expect(readdirSync(folder).sort()).toEqual(['README.md', 'dataset_description.json', 'sub-P1'])
    expect(paths.slice(0, 2).map((path) => readFileSync(path, 'utf8'))).toEqual(Object.values(own))
  })

  it('describes a BIDS folder as the validator asks', () => {
    const texts = Object.fromEntries(exportFiles(PERSON, 'bids').map(({ path, bytes }) => [path, String(bytes)]))
    expect(texts.README.length).toBeGreaterThan(150)
    expect(JSON.parse(texts['dataset_description.json']).Authors.length).toBeGreaterThan(1)
    expect(JSON.parse(texts['sub-P1/sub-P1_events.json'])).toHaveProperty('sample.Description')
  })

  it('keeps every sample at any length and rate', async () => {
    const rates = fc.constantFrom(125, 128, 173.61, 250, 256, 300, 512, 2048)
    const property = fc.asyncProperty(fc.integer({ min: 200, max: 900 }), rates, async (samples, rateHz) => {
      const recording = noise(samples, rateHz)
      for (const format of ['bdf', 'csv'] as const) {
        const file = await read(exportFiles(personOf([trialOf(recording)]), format)[0].bytes)
        expectSamples(valuesOf(file), recording)
        expect(file.recording.rateHz).toBeCloseTo(rateHz, Number.isInteger(rateHz) ? 9 : 4)
      }
    })
    await fc.assert(property, { seed: 5, numRuns: 40 })
  })

  it('dates a BDF header only when given a date, and then in UTC on a 24-hour clock', () => {
    const header = (recordedAt?: Date) =>
      Buffer.from(exportFiles(personOf([trialOf(MATH, { recordedAt })]), 'bdf')[0].bytes).toString('latin1', 88, 184)
    expect(header()).toMatch(/^Startdate X X X Thoughtprint +01\.01\.8500\.00\.00$/)
    expect(header(new Date('2026-03-04T21:05:06+01:00'))).toMatch(/^Startdate 04-MAR-2026 .* 04\.03\.2620\.05\.06$/)
  })
})

describe('text that a user typed', () => {
  it.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', '＝1'])('does not run as %j in a spreadsheet', (text) => {
    expect(spreadsheetCell(text)).toMatch(/^"?'/)
  })

  it('leaves numbers and plain words alone, and quotes delimiters', () => {
    expect([-1.5, 'sub-07', 'a;=b', 'say "hi"', null].map(spreadsheetCell)).toEqual([
      '-1.5',
      'sub-07',
      '"a;=b"',
      '"say ""hi"""',
      '',
    ])
  })

  it('stays text in the exported tables, and reads back as it was', async () => {
    const person = personOf([trialOf(noise(300, 250, { markers: [{ atSample: 9, label: '=A1' }] }))])
    const [{ bytes }] = exportFiles(person, 'csv')
    expect(Buffer.from(bytes).toString()).toContain(",'=A1\r\n")
    expect((await read(bytes)).recording.markers[1].label).toBe('=A1')
    expect(Buffer.from(exportFiles(person, 'bids').at(-1)!.bytes).toString()).toContain("\t'=A1\n")
  })

  it('cannot leave a folder or name a device', () => {
    const awkward = fc.constantFrom(
      '../../x',
      '/etc/x',
      'C:\\x',
      '..',
      'NUL',
      'a\0b',
      '-rf',
      '.hidden',
      'é'.repeat(300),
    )
    const property = fc.property(fc.oneof(awkward, fc.string({ unit: 'binary' })), (label) => {
      const paths = EXPORT_FORMATS.flatMap((format) => exportFiles(personOf([trialOf(noise(5))], label), format))
      for (const part of paths.flatMap(({ path }) => path.split('/'))) {
        expect(part).toMatch(/^(?!nul$)[\p{L}\p{N}_][\p{L}\p{N}_-]*(\.[a-z]+)?$/iu)
        expect(Buffer.byteLength(part)).toBeLessThan(255)
      }
    })
    fc.assert(property, { seed: 5, numRuns: 60 })
    expect(new Set(['a/b', 'a:b', 'a-b'].map(safeFileName)).size).toBe(3)
    expect(safeFileName('NUL')).toMatch(/^NUL-/)
  })
})

describeWithPython('mne', 'exports as MNE reads them', () => {
  const SCRIPT = `import csv, json, sys, mne
mne.set_log_level('ERROR')
def table(path, delimiter):
    return list(csv.DictReader(open(path, encoding='utf-8-sig', newline=''), delimiter=delimiter))
def described(raw):
    marks = [{'atSample': round(a['onset'] * raw.info['sfreq']), 'label': a['description']} for a in raw.annotations]
    return {'names': raw.ch_names, 'rateHz': raw.info['sfreq'], 'values': (raw.get_data() * 1e6).tolist(), 'markers': marks}
bdf, spreadsheet, stem = sys.argv[1:]
rows = table(spreadsheet, ',')
names = [heading for heading in rows[0] if heading.endswith(' (uV)')]
rate = round(1 / float(rows[1]['time (s)']))
raw = mne.io.RawArray([[float(row[n]) / 1e6 for row in rows] for n in names], mne.create_info([n[:-5] for n in names], rate, 'eeg'))
marks = [(i / rate, label) for i, row in enumerate(rows) for label in row['marker'].split(' | ') if label]
raw.set_annotations(mne.Annotations([m[0] for m in marks], 0, [m[1] for m in marks]))
print(json.dumps({'bdf': described(mne.io.read_raw_bdf(bdf)), 'csv': described(raw),
    'bids': described(mne.io.read_raw_bdf(stem + '_eeg.bdf')), 'events': table(stem + '_events.tsv', '\\t')}))`

  it('finds the same samples, names and markers in BDF+, CSV and BIDS', () => {
    const folder = saved(PERSON, ...EXPORT_FORMATS)
    const paths = ['P1_ses-1.bdf', 'P1_ses-1.csv', 'sub-P1/ses-1/eeg/sub-P1_ses-1_task-math_run-1']
    const { bdf, csv, bids, events } = JSON.parse(runPython(SCRIPT, ...paths.map((path) => join(folder, path))))
    const breaks = [
      { atSample: 2500, label: 'BAD boundary' },
      { atSample: 2500, label: 'EDGE boundary' },
      { atSample: 2800, label: 'BAD boundary' },
    ]
    for (const visit of [bdf, csv]) {
      expect([visit.names, visit.rateHz, visit.markers.length]).toEqual([NAMES, 250, 6])
      expect(visit.markers).toEqual(expect.arrayContaining([...MARKERS, ...breaks]))
      expectSamples(visit.values, MATH, REST)
    }
    expect([bids.names, bids.rateHz, bids.markers]).toEqual([NAMES, 250, MARKERS.slice(0, 2)])
    expectSamples(bids.values, MATH)
    expect(events.map((event: Record<string, string>) => event.onset)).toEqual(['0', '4.004'])
  })
})
