import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import type { App } from './app'

/** What makes the window itself scroll, sticks out sideways, or is cut off with no way to scroll to it. */
function layoutFaults(page: Page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('html, body *')].flatMap((element) => {
      if (!(element instanceof HTMLElement) || element.clientWidth <= 1 || element.matches('input, select')) return []
      const { overflowX, overflowY, textOverflow } = getComputedStyle(element)
      const root = element === document.documentElement
      const tooWide = element.scrollWidth > element.clientWidth + 1 && textOverflow !== 'ellipsis'
      const tooTall = element.scrollHeight > element.clientHeight + 2
      const faulty = (tooWide && (root || overflowX !== 'visible')) || (tooTall && (root || overflowY === 'hidden'))
      return faulty ? [`does not fit: ${element.cloneNode().outerHTML}`] : []
    }),
  )
}

/** Presses Tab all the way round, and names the controls that it missed or that showed no focus ring. */
async function keyboardFaults(page: Page) {
  const tour = await page.evaluateHandle(() => {
    const ringed = new Set<Element>()
    const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document
    // The arrow keys move within these, so Tab need reach only the chosen one.
    const roving = '[aria-selected=false], [type=radio]:not(:checked)'
    const controls = [...scope.querySelectorAll('a[href], button, input, select, textarea, summary, [tabindex="0"]')]
    const wanted = controls.filter((control) => control.checkVisibility() && !control.matches(`:disabled, ${roving}`))
    addEventListener('keyup', () => {
      const focused = document.activeElement
      if (focused?.matches(':focus-visible') && getComputedStyle(focused).outlineStyle !== 'none') ringed.add(focused)
    })
    return { wanted, ringed }
  })
  const missed = () =>
    tour.evaluate(({ wanted, ringed }) =>
      wanted
        .filter((control) => control.isConnected && !ringed.has(control))
        .map(({ outerHTML }) => outerHTML.slice(0, 160)),
    )
  // A long table is one stop for Tab, and its rows are walked with the arrow keys.
  const rowFollows = () =>
    page.evaluate(() =>
      Boolean(document.activeElement?.closest('tr')?.nextElementSibling?.querySelector('button[tabindex="-1"]')),
    )
  // A date field takes several presses, and so does leaving the page and coming back.
  const presses = 2 * (await missed()).length + 8
  for (let press = 0; press < presses && (await missed()).length > 0; press++)
    await page.keyboard.press((await rowFollows()) ? 'ArrowDown' : 'Tab')
  return (await missed()).map((control) => `not reached by keyboard with a focus ring: ${control}`)
}

/** Takes screenshots of what is on show, and holds it to axe in both themes, the window's size and the keyboard. */
export async function expectUsable(app: App, name: string) {
  await app.screenshots(name)
  // Both hosts show the same page, and these checks are slow, so the current Chromium speaks for both.
  if (app.host === 'electron') return
  const faults = [
    ...(await layoutFaults(app.page)),
    ...(await app.accessibilityFaults()),
    ...(await keyboardFaults(app.page)),
  ]
  expect.soft(faults, name).toEqual([])
}
