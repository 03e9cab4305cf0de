import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, it, onTestFinished } from 'vitest'
import { readRecordingFile } from '@main/formats'
import { startOutlet } from '../devices/lsl/support'
import { dataPath, describeOnRealData } from '../support/real-data'
import { App } from './support/app'
import { cliJson, runCli, spawnCli } from './support/cli'
import { endProcess, printed } from './support/processes'
import { button, createStation, field, goTo } from './support/steps'

describeOnRealData('the record command', () => {
  it('saves what an emulated outlet plays, without a store, and loses no earlier file', async () => {
    const [name, folder] = [`cap ${randomUUID()}`, mkdtempSync(join(tmpdir(), 'thoughtprint-record-'))]
    const played = dataPath('pictures', 'sub-01', 'eeg', 'sub-01_task-picture_eeg.edf')
    const outlet = spawnCli(['emulate', played, '--lsl', name, '--speed', '5'])
    onTestFinished(async () => {
      await endProcess(outlet)
      rmSync(folder, { recursive: true })
    })
    await printed(outlet, / is on (lsl:.+)\n/)
    const [out, store] = [join(folder, 'saved.bdf'), join(folder, 'store')]
    const words = ['record', `lsl:${name}`, '--seconds', '3', '--out', out]
    expect(await cliJson(words, { store })).toMatchObject({ samples: 768, gaps: 0, origin: { via: 'lsl', name } })
    expect((await cliJson(['devices'])).streams).toContainEqual(
      expect.objectContaining({ name, rateHz: 256, channels: 61 }),
    )

    const [saved, original] = [await readRecordingFile(out), await readRecordingFile(played, { seconds: 3 })]
    expect([saved.format, saved.labels.length, existsSync(store)]).toEqual(['BDF+C', 61, false])
    const errors = saved.recording.channels.flatMap(({ microvolts }, channel) =>
      Array.from(microvolts, (value, at) => Math.abs(value - original.recording.channels[channel].microvolts[at])),
    )
    expect(Math.max(...errors)).toBeLessThan(0.001)
    const first = readFileSync(out)
    await cliJson(words)
    expect(readFileSync(join(folder, 'saved-1.bdf')).equals(first)).toBe(true)
    writeFileSync(out, readFileSync(played))
    expect(await runCli(words)).toMatchObject({ status: 2, stderr: expect.stringContaining('exists and is not') })
  })
})

it('records across a restart of the outlet, and does not claim to know what was lost', async () => {
  const [name, folder] = [`cap ${randomUUID()}`, mkdtempSync(join(tmpdir(), 'thoughtprint-record-'))]
  const outlet = await startOutlet({ name, speed: 1 })
  const recorder = spawnCli(['record', `lsl:${name}`, '--seconds', '5', '--out', join(folder, 'saved.bdf')])
  onTestFinished(async () => {
    await endProcess(recorder)
    rmSync(folder, { recursive: true })
  })
  const summary = printed(recorder, /(Gaps .+|It has no gaps.)\n/)
  await once(recorder.stderr!, 'data')
  await setTimeout(1500)
  await outlet.unplug()
  await outlet.replug()
  expect(await summary).toBe('Gaps marked in the file: 1 (1 of unknown length).')
})

it('lists a stream, asks for what it does not state, and takes it up again after a restart: browser', async () => {
  const name = `<b>${randomUUID().slice(0, 8)}</b> amplifier`
  const app = await App.launch('browser')
  onTestFinished(() => app.close())
  const { page } = app
  await createStation(page)
  await goTo(page, 'Signal')
  await page.getByText('Serial ports and LSL streams', { exact: true }).waitFor()
  const outlet = await startOutlet({
    name,
    speed: 1,
    montage: ['C3', 'C4', 'EOG'],
    describe: (label) => (label === 'EOG' ? { label } : {}),
  })
  await button(page, 'Look again').click()
  await page.getByRole('button', { name }).getByText('EEG · 3 channels · 250 Hz · this computer').click()
  await field(page, 'Electrodes, in channel order').fill('C3 C4')
  await field(page, 'Unit').selectOption({ label: 'Microvolts' })
  await app.screenshots('signal-stream-questions')
  await button(page, 'Connect').click()
  await page.getByText(`LSL stream "${name}" from this computer · 2 channels at 250 Hz`).waitFor()

  await outlet.unplug()
  await page.getByRole('alert').getByText('was closed').waitFor()
  await outlet.replug()
  await button(page, 'Disconnect').waitFor()
})
