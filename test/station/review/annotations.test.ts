import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { readRecordingFile } from '@main/formats'
import { exportFiles } from '@main/formats/export'
import { saveFiles } from '@main/formats/export/save'
import { personToExport } from '@main/station/transfer/export-person'
import { EXPORT_FORMATS } from '@shared/transfer'
import { describeWithPython, runPython } from '../../formats/support/python'
import { cleanRecording } from '../../quality/synthetic'
import { TestStation } from '../../support/station'

const FORMULA = '=1+1, "Ärger" <b>'
const folder = mkdtempSync(join(tmpdir(), 'thoughtprint-annotations-'))
let desk: TestStation
let uid: string

const templateNow = async () => {
  const workspace = await desk.workspace()
  return workspace.registry.templates.get((await workspace.person('p1')).uid)
}
const annotate = (label: string, start: number, end: number, channel: string | null = null) =>
  desk.call('review.annotate', { uid, label, span: { start, end }, channel })

beforeAll(async () => {
  desk = await TestStation.open()
  await desk.enroll(
    'p1',
    [1, 2].map((seed) => cleanRecording({ seconds: 20, seed })),
  )
  uid = (await desk.call('people.detail', { id: 'p1' })).visits[0].recordings[1].uid
  await annotate('Eyes closed', 500, 1125, 'o1')
  await annotate(FORMULA, 250, 251)
  await annotate('boundary', 2000, 2001)
  await annotate('picture | BAD padding', 3000, 3001)
  for (const format of EXPORT_FORMATS) {
    const person = await personToExport(await desk.workspace(), { id: 'p1', format, identified: true })
    await saveFiles(folder, exportFiles(person, format))
  }
})
afterAll(async () => {
  await desk.close()
  rmSync(folder, { recursive: true })
})

it('adds and removes an annotation without touching the template, and keeps its label out of the log', async () => {
  const [template, { review: before }] = [await templateNow(), await desk.call('review.open', { uid })]
  const annotation = (await annotate('Confidential', 0, 100)).review.annotations![4].id
  expect((await desk.call('review.removeAnnotation', { uid, annotation })).review).toEqual(before)
  await expect(desk.call('review.removeAnnotation', { uid, annotation })).rejects.toThrow(/removed already/)
  expect(await templateNow()).toEqual(template)
  const log = JSON.stringify(await (await desk.workspace()).registry.audit.list())
  expect(log).toMatch(/added an annotation.*removed an annotation|removed an annotation.*added an annotation/)
  expect(log).not.toMatch(/Confidential/)
})

it('refuses an annotation without a label, on two lines or outside the recording', async () => {
  await expect(annotate(' ', 0, 9)).rejects.toThrow(/empty/)
  await expect(annotate('a\nb', 0, 9)).rejects.toThrow(/control character/)
  await expect(annotate('Late', 0, 5001)).rejects.toThrow(/past the end/)
  await expect(annotate('Elsewhere', 0, 9, 'T7')).rejects.toThrow(/no T7/)
})

it('prints annotations as text in the report', async () => {
  const { html } = await desk.call('review.report', { id: 'p1' })
  expect(html).toMatch(/Annotation:<\/b>\s+Eyes closed \(O1\),\s+2–4\.5\ss/)
  expect(html).toContain('&#34;Ärger&#34; &#60;b&#62;')
})

it.each(['bdf', 'csv'])('lets no label pass for a break, a picture or the end of a %s file', async (extension) => {
  const { recording } = await readRecordingFile(join(folder, `p1_ses-1_task-baseline.${extension}`))
  expect(recording.channels[0].microvolts).toHaveLength(10_000)
  expect(recording.gaps.map(({ atSample }) => atSample)).toEqual([5000])
  expect(recording.markers).toContainEqual({ atSample: 5250, label: FORMULA })
  expect(recording.markers.map(({ label }) => label)).not.toContain('picture')
})

describeWithPython('mne', 'annotations as MNE reads them', () => {
  const SCRIPT = `import csv, json, sys, mne
mne.set_log_level('ERROR')
def table(path, delimiter):
    return list(csv.DictReader(open(path, encoding='utf-8-sig', newline=''), delimiter=delimiter))
def own(rows):
    return [row for row in rows if not row[2].startswith(('task', 'BAD', 'EDGE'))]
def listed(annotations):
    return own([[a['onset'], a['duration'], a['description']] for a in annotations])
visit, stem = sys.argv[1:]
events = table(stem + '_events.tsv', '\\t')
print(json.dumps({
    'bdf': listed(mne.io.read_raw_bdf(visit + '.bdf').annotations),
    'bids': listed(mne.io.read_raw_bdf(stem + '_eeg.bdf').annotations),
    'events': own([[float(e['onset']), float(e['duration']), e['trial_type']] for e in events]),
    'csv': own([[float(r['time (s)']), 0, r['marker']] for r in table(visit + '.csv', ',') if r['marker']])}))`

  it('finds their times, lengths and labels in BDF+, BIDS and CSV', () => {
    const paths = ['p1_ses-1_task-baseline', 'sub-p1/ses-1/eeg/sub-p1_ses-1_task-baseline_run-2']
    const read = JSON.parse(runPython(SCRIPT, ...paths.map((path) => join(folder, path))))
    const from = (seconds: number, formula: string) => [
      [seconds + 1, 0, formula],
      [seconds + 2, 2.5, 'Eyes closed (O1)'],
      [seconds + 8, 0, 'boundary (annotation)'],
      [seconds + 12, 0, 'picture / BAD padding'],
    ]
    const [formula, , ...later] = from(20, `'${FORMULA}`)
    expect(read).toEqual({
      bdf: from(20, FORMULA),
      bids: from(0, FORMULA),
      events: from(0, `'${FORMULA}`),
      csv: [formula, [22, 0, 'Eyes closed (O1)'], [24.496, 0, 'end of Eyes closed (O1)'], ...later],
    })
  })
})
