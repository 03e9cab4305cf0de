import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readRecordingFile } from '@main/formats'
import { sampleCount } from '@main/signal/recording'
import { unzipSync, zipSync } from 'fflate'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { eeglabBytes, multiplexed } from '../formats/support/eeglab'
import { eegStream, xdfBytes } from '../formats/support/xdf'
import { describeOnRealData } from '../support/real-data'
import { arithmeticFile, dataPath } from '../support/shared-folder'
import { App, HOSTS } from './support/app'
import { cliJson, runCli } from './support/cli'
import { CAPTURE_TIMEOUT, button, createStation, field, goTo, outcome } from './support/steps'
import { expectUsable } from './support/usability'

const SIX = ['C3', 'C4', 'P3', 'P4', 'O1', 'O2']

describeOnRealData('import and export', () => {
  describe.each(HOSTS)('in the %s host', (host) => {
    let app: App
    const dialog = () => app.page.getByRole('dialog')
    const press = (name: string) => dialog().getByRole('button', { name, exact: true }).click()
    const choose = async (path: string | string[]) => {
      await button(app.page, 'From a file').click()
      await dialog().locator('input[multiple]').setInputFiles(path)
    }
    const keepSix = async () => {
      await field(app.page, 'Use every channel').uncheck()
      for (const name of SIX) await field(app.page, `Use ${name}`).check()
    }

    beforeAll(async () => {
      app = await App.launch(host)
      await createStation(app.page)
    })
    afterAll(() => app.close())

    it('enrolls a BIDS folder, and skips the person whose file is broken', async () => {
      const folder = join(app.folder, 'study')
      for (const subject of ['sub-01', 'sub-02', 'sub-03', 'sub-04', 'sub-05', 'sub-06']) {
        for (const task of ['baseline', 'math'] as const) {
          const source = arithmeticFile(Number(subject.slice(4)), task)
          mkdirSync(join(folder, subject, 'eeg'), { recursive: true })
          cpSync(source, join(folder, subject, 'eeg', `${subject}_task-${task}_eeg.edf`))
        }
      }
      mkdirSync(join(folder, 'sub-00', 'eeg'), { recursive: true })
      writeFileSync(join(folder, 'sub-00', 'eeg', 'sub-00_task-baseline_eeg.edf'), '<html>Not found</html>')

      await goTo(app.page, 'People')
      await button(app.page, 'From a file').click()
      await expectUsable(app, `${host}-import-choose`)
      await dialog().locator('input[webkitdirectory]').setInputFiles(folder)
      await keepSix()
      await expectUsable(app, `${host}-import-preview`)
      await press('Continue')
      await field(app.page, 'task-math').uncheck()
      await field(app.page, 'Each of these people has consented to this').check()
      await expectUsable(app, `${host}-import-people`)
      await press('Enroll 7 people')
      await dialog().getByText('Enrolled 6 of 7 people.').waitFor(CAPTURE_TIMEOUT)
      expect(
        await dialog()
          .getByRole('row', { name: /sub-00/ })
          .innerText(),
      ).toMatch(/Skipped.*web page/s)
      await expectUsable(app, `${host}-import-results`)
      await press('Done')
      const people = await cliJson(['people'], { store: app.store })
      expect(people.map(({ electrodes }: { electrodes: string[] }) => electrodes)).toEqual(Array(6).fill(SIX))
    })

    it("verifies from a file: the person's own is accepted and a stranger's is not", async () => {
      await goTo(app.page, 'Verify')
      await field(app.page, 'Person ID').fill('sub-02')
      for (const [subject, expected] of [
        [2, 'Accepted'],
        [20, 'Rejected'],
      ] as const) {
        await choose(arithmeticFile(subject, 'math'))
        await press('Verify')
        expect(await outcome(app.page)).toBe(expected)
        await button(app.page, 'Done').click()
      }
    })

    it('verifies from an EEGLAB pair in volts, and from a zip of XDF whose unit is wrong', async () => {
      const probe = async (subject: number) => {
        const { channels } = (await readRecordingFile(arithmeticFile(subject, 'math'), { channels: SIX })).recording
        return Object.fromEntries(channels.map(({ name, microvolts }) => [name, [...microvolts].map((v) => v / 1e6)]))
      }
      const [third, fifth] = [await probe(3), await probe(5)]
      const files = {
        'a.set': eeglabBytes(third, { data: 'a.fdt' }),
        'a.fdt': Buffer.from(Float32Array.from(multiplexed(Object.values(third))).buffer),
        'b.zip': zipSync({ 'b.xdf': xdfBytes([eegStream(fifth)], 500) }),
      }
      for (const [name, bytes] of Object.entries(files)) writeFileSync(join(app.folder, name), bytes)
      for (const [id, names, notice] of [
        ['sub-03', ['a.fdt', 'a.set'], 'Which unit is it in?'],
        ['sub-05', ['b.zip'], 'if that is wrong, give the unit.'],
      ] as const) {
        await field(app.page, 'Person ID').fill(id)
        await choose(names.map((name) => join(app.folder, name)))
        await dialog().getByText(notice).waitFor()
        if (names.length === 1) await expectUsable(app, `${host}-import-unit`)
        await field(app.page, 'Unit').selectOption('V')
        await dialog().getByText('Good').first().waitFor()
        await press('Verify')
        expect(await outcome(app.page)).toBe('Accepted')
        await button(app.page, 'Done').click()
      }
    })

    it('asks for the rate, the unit and the electrodes of a dropped table, and for consent', async () => {
      const { channels } = (await readRecordingFile(arithmeticFile(9, 'baseline'), { channels: SIX, seconds: 60 }))
        .recording
      const table = [...channels[0].microvolts].map((_, i) =>
        channels.map(({ microvolts }) => microvolts[i] / 1e6).join(';'),
      )
      await goTo(app.page, 'People')
      const dataTransfer = await app.page.evaluateHandle((text) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([text], 'volts.txt'))
        return transfer
      }, table.join('\r\n'))
      await app.page.dispatchEvent('main', 'drop', { dataTransfer })

      await field(app.page, 'Sample rate (Hz)').fill('250')
      await expectUsable(app, `${host}-import-rate`)
      await press('Read the file')
      await field(app.page, 'Unit').selectOption('V')
      await dialog().getByText('Name the electrode of each ticked channel.').waitFor()
      expect(await dialog().getByRole('button', { name: 'Continue' }).isDisabled()).toBe(true)
      for (const [index, name] of SIX.entries()) await field(app.page, `Electrode of Ch${index + 1}`).fill(name)
      await expectUsable(app, `${host}-import-mapping`)
      await press('Continue')
      await field(app.page, 'Person ID').fill('../=Ada')
      await press('Enroll')
      expect(await cliJson(['people'], { store: app.store })).toHaveLength(6)
      await field(app.page, 'The person has read this and consents').check()
      await expectUsable(app, `${host}-import-person`)
      await press('Enroll')
      await dialog()
        .getByText(/Kept .* of signal/)
        .waitFor(CAPTURE_TIMEOUT)
      await expectUsable(app, `${host}-import-enrolled`)
      await press('Done')
    })

    it('stops a dropped folder when cancelled, and keeps only whole people', async () => {
      await goTo(app.page, 'People')
      await button(app.page, 'From a file').waitFor()
      // A script cannot make a folder to drop, so the browser itself is told to drop one.
      const browser = await app.page.context().newCDPSession(app.page)
      const data = { items: [], files: [dataPath('arithmetic')], dragOperationsMask: 1 }
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
        await browser.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data })
      }
      await keepSix()
      await press('Continue')
      await field(app.page, 'Start each ID with (optional)').fill('b-')
      await field(app.page, 'Each of these people has consented to this').check()
      await press('Enroll 24 people')
      await dialog().getByRole('row').first().waitFor(CAPTURE_TIMEOUT)
      await press('Cancel')
      await dialog().getByText('The import stopped before the rest').waitFor()
      const shown = await dialog().getByRole('row').count()
      const people = await cliJson(['people'], { store: app.store })
      expect(people.filter(({ id }: { id: string }) => id.startsWith('b-'))).toHaveLength(shown)
      await press('Done')
    })

    it('exports a person under a pseudonym, as the command line does', async () => {
      await app.page.getByText('../=Ada', { exact: true }).first().click()
      await button(app.page, 'Export').click()
      await expectUsable(app, `${host}-export`)
      const bdf = await app.download(() => press('Save'))
      const { recording } = await readRecordingFile(bdf)
      expect([recording.channels.map(({ name }) => name), sampleCount(recording)]).toEqual([SIX, 15_000])
      expect(readFileSync(bdf).includes('Ada')).toBe(false)

      await field(app.page, 'BIDS').check()
      const zip = unzipSync(readFileSync(await app.download(() => press('Save'))))
      expect(Object.keys(zip).join()).toMatch(/sub-P[0-9a-f]{10}_ses-1_task-unspecified_run-1_eeg\.bdf/)
      await expectUsable(app, `${host}-export-saved`)

      const out = join(app.folder, 'out')
      const { files } = await cliJson(['export', '../=Ada', '--out', out], { store: app.store })
      expect(readFileSync(files[0]).equals(readFileSync(bdf))).toBe(true)
      const named = await cliJson(['export', '../=Ada', '--identified', '--format', 'csv', '--out', out], {
        store: app.store,
      })
      expect(named.files[0].slice(out.length)).toMatch(/^\/Ada-[0-9a-f]{6}_ses-1.*\.csv$/)
      expect((await runCli(['export', 'nobody'], { store: app.store })).status).toBe(2)
    })
  })
})
