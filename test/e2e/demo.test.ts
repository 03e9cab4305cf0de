import { describe, expect, it, onTestFinished } from 'vitest'
import { App, HOSTS } from './support/app'
import { CAPTURE_TIMEOUT, button, field, goTo, heading, outcome, stage } from './support/steps'

describe.each(HOSTS)('the demo station in %s', (host) => {
  it('shows a newcomer an accept and a reject in three presses of Enter, and leaves nothing behind', async () => {
    const app = await App.launch(host)
    onTestFinished(() => app.close())
    const { page } = app
    const press = async (name: string) => {
      await button(page, name).waitFor(CAPTURE_TIMEOUT)
      await button(page, name).press('Enter')
    }

    await press('Open the demo station')
    await press('Start')
    await stage(page).getByText('Simulated signal').waitFor()
    expect(await outcome(page)).toBe('Accepted')

    await press('Now try an impostor')
    await stage(page).waitFor()
    expect(await outcome(page)).toBe('Rejected')
    expect(await page.getByRole('region', { name: 'Decision' }).innerText()).toContain('Simulated signal')
    expect(await field(page, 'What to do next').innerText()).toMatch(/cap sits[^]*by other means/)

    await page.keyboard.press('F1')
    const help = page.getByRole('dialog', { name: 'Help' })
    await help.locator('h4:focus', { hasText: 'Verifying' }).waitFor()
    const pictureWidth = () =>
      help
        .locator('img')
        .last()
        .evaluate((image: HTMLImageElement) => image.naturalWidth)
    await expect.poll(pictureWidth).toBeGreaterThan(0)
    await help.getByRole('link', { name: 'confirm or remove it' }).click()
    await help.locator('h4:focus', { hasText: 'Held visits' }).waitFor()
    await button(page, 'Back').click()
    await heading(page, 'Verifying').waitFor()
    await page.keyboard.press('Escape')
    await help.waitFor({ state: 'detached' })

    await goTo(page, 'People', 'History')
    await page.getByText('12 people enrolled').waitFor()
    const rows = await page.getByRole('table', { name: 'Decisions' }).getByRole('row').allInnerTexts()
    expect(rows.slice(1)).toEqual([expect.stringContaining('Rejected'), expect.stringContaining('Accepted')])

    await button(page, 'Leave the demo').click()
    await heading(page, 'Set up this station').waitFor()
  })
})
