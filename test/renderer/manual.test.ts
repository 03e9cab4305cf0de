import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { TOPICS } from '@renderer/help/topics'
import type { Topic } from '@shared/manual'
import { elementsIn, parsePage, readManual } from '../../scripts/manual-pages.mts'

const pages = readManual('docs')
const elements = pages.flatMap(({ content }) => elementsIn(content))

function leadsNowhere({ page, anchor }: Topic) {
  const found = pages.find(({ name }) => name === page)
  return !found || (anchor !== undefined && !elementsIn(found.content).some((each) => each.anchor === anchor))
}

test('the topic of every screen, and every link and image of the manual, exists', () => {
  const links = elements.flatMap(({ topic }) => topic ?? [])
  const images = elements.flatMap(({ attributes }) => attributes?.src ?? [])
  expect(Math.min(links.length, images.length)).toBeGreaterThan(0)
  expect([...Object.values(TOPICS), ...links].filter(leadsNowhere)).toEqual([])
  expect(images.filter((source) => !existsSync(join('docs', String(source))))).toEqual([])
})

test('a page keeps HTML as text, and links only within the manual', () => {
  const markdown = '# A `b`\n\n## Why, then?\n\n## Why, then?\n\n<script>x</script>\n\n'
  const links = '[here](#why-then) [there](other.md) [web](https://example.org) [code](javascript:x)'
  const { title, content } = parsePage('own', markdown + links)
  const all = elementsIn(content)
  expect(title).toBe('A b')
  expect(all.flatMap(({ anchor }) => anchor ?? [])).toEqual(['a-b', 'why-then', 'why-then-1'])
  expect(content).toContainEqual(expect.stringContaining('<script>x</script>'))
  expect(all.filter(({ tag }) => tag === 'a').map(({ topic }) => topic)).toEqual([
    { page: 'own', anchor: 'why-then' },
    { page: 'other' },
  ])
  expect(all.find(({ tag }) => tag === 'p')!.children).toContain(' (https://example.org)')
})
