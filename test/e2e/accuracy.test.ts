import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { percentText } from '@shared/evaluation'
import { dataPath, describeOnRealData } from '../support/real-data'
import { App } from './support/app'
import { cliJson } from './support/cli'
import { button, field, goTo, heading, openDemo } from './support/steps'
import { expectUsable } from './support/usability'

describeOnRealData('the Accuracy screen', () => {
  let app: App
  beforeAll(async () => {
    app = await App.launch('browser')
    await openDemo(app.page)
    await goTo(app.page, 'Accuracy')
  })
  afterAll(() => app?.close())

  it("compares the methods on the station's own people, and says that these are simulated", async () => {
    const { page } = app
    await page.getByLabel('Method', { exact: true }).selectOption({ label: 'All methods, side by side' })
    await button(page, 'Measure').click()
    await page.getByRole('row', { name: /Single-channel AR/ }).waitFor({ timeout: 240_000 })
    expect(await button(page, 'Multivariate AR hash').isVisible()).toBe(true)
    expect(await page.getByText('These people are simulated').isVisible()).toBe(true)
    expect(await page.getByRole('row', { name: /Picture gamma/ }).innerText()).toMatch(/needs a recording/)
    await expectUsable(app, 'accuracy-methods')
  })

  it('measures a dataset as the command does, and saves the report', async () => {
    const { page } = app
    await page.getByRole('radio', { name: 'A dataset' }).check()
    await page.getByLabel('Method', { exact: true }).selectOption({ label: 'Fusion' })
    await field(page, 'Dataset').fill(dataPath('arithmetic'))
    await field(page, 'Electrodes').fill('C3 C4 P3 P4 O1 O2')
    await page.getByText('Choose among task-baseline, task-math.').waitFor()
    await button(page, 'Measure').click()
    await heading(page, 'Fusion · arithmetic: enroll task-baseline, probe task-math').waitFor()
    await expectUsable(app, 'accuracy-dataset')

    const selection = ['--enroll', 'task-baseline', '--probe', 'task-math', '--channels', 'C3,C4,P3,P4,O1,O2']
    const { eer } = await cliJson(['evaluate', dataPath('arithmetic'), ...selection])
    expect(await page.getByRole('row', { name: /^Equal error rate/ }).innerText()).toContain(percentText(eer))
    const report = readFileSync(await app.download(() => button(page, 'Report').click()), 'utf8')
    expect(report).toContain(percentText(eer))
    await heading(page, 'All figures').scrollIntoViewIfNeeded()
    await app.screenshots('accuracy-charts')
  })

  it("cancels one paper's experiment, and runs another", async () => {
    const { page } = app
    await page.getByRole('tab', { name: 'Published experiments' }).click()
    await button(page, 'Reproduce').click()
    await button(page, 'Cancel').click()
    await button(page, 'Cancel').waitFor({ state: 'hidden' })
    expect(await heading(page, 'No experiment run yet').isVisible()).toBe(true)

    await page.getByLabel('Paper', { exact: true }).selectOption({ label: 'Single-channel AR (Paranjape et al. 2001)' })
    await button(page, 'Reproduce').click()
    await heading(page, 'Single-channel AR · arithmetic').waitFor()
    expect(await page.getByRole('table').count()).toBeGreaterThan(0)
    await expectUsable(app, 'accuracy-paper')
  })
})
