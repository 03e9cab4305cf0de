import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import type { App } from './app'
import { VIEWPORT } from './shell'

const ZOOMS = [1.5, 2]

/** Ordinary words that are broken across lines, as in a column that has been squeezed. */
function brokenWords(page: Page) {
  return page.evaluate(() => {
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
    const range = document.createRange()
    const faults: string[] = []
    while (texts.nextNode()) {
      const text = texts.currentNode
      for (const word of text.textContent!.matchAll(/(?<!\S)\p{L}{2,14}(?=[.,]?(\s|$))/gu)) {
        range.setStart(text, word.index)
        range.setEnd(text, word.index + word[0].length)
        const lines = new Set([...range.getClientRects()].map(({ top }) => Math.round(top)))
        if (lines.size > 1) faults.push(`broken across lines: "${word[0]}" in "${text.textContent!.slice(0, 40)}"`)
      }
    }
    return faults.slice(0, 5)
  })
}

/** Panes that have no room left for what they hold. Only a table may scroll sideways. */
function collapsedPanes(page: Page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('html, body *')].flatMap((element) => {
      if (!(element instanceof HTMLElement) || !element.checkVisibility()) return []
      if (element.matches('input, select, textarea') || element.closest('.visually-hidden')) return []
      const { overflowX, overflowY, textOverflow } = getComputedStyle(element)
      const { clientWidth, clientHeight, scrollWidth, scrollHeight } = element
      const isFrame = element.matches('html, section')
      const scrollsTable = overflowX === 'auto' && element.matches(':has(> table)')
      const tooWide = scrollWidth > clientWidth + 1 && textOverflow !== 'ellipsis' && !scrollsTable
      const tooTall = scrollHeight > clientHeight + 2
      const faulty =
        (tooWide && (isFrame || overflowX !== 'visible')) ||
        (tooTall && (overflowY === 'auto' ? clientHeight < 90 : isFrame || overflowY === 'hidden')) ||
        (element.matches('section') && clientWidth < 240) ||
        (element.matches('canvas') && clientHeight < 20)
      return faulty ? [`collapsed or cut off: ${(element.cloneNode() as Element).outerHTML}`] : []
    }),
  )
}

/** Zooming in leaves a page fewer CSS pixels, which is all that its layout knows of it. */
export async function expectReadableZoomed(app: App, name: string) {
  const { page } = app
  for (const zoom of ZOOMS) {
    await page.setViewportSize({ width: Math.round(VIEWPORT.width / zoom), height: VIEWPORT.height / zoom })
    // A chart takes its new size a frame after its pane.
    await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
    })
    const faults = [...(await brokenWords(page)), ...(await collapsedPanes(page))]
    expect.soft(faults, `${name} at ${100 * zoom} %`).toEqual([])
  }
  await app.screenshots(`${name}-zoomed`)
  await page.setViewportSize(VIEWPORT)
}
