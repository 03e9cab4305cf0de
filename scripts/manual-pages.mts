import { readFileSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { type MarkedToken, type Token, type Tokens, marked } from 'marked'
import type { ManualElement, ManualNode, ManualPage } from '../src-shared/manual.ts'

/** The dialog's own title is of level 2. */
const HEADING_OFFSET = 2
const LINK_IN_MANUAL = /^(?:\.\/)?(?:([\w-]+)\.md)?(?:#(.+))?$/

export function readManual(folder: string): ManualPage[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.md'))
    .sort()
    .map((file) => parsePage(basename(file, '.md'), readFileSync(join(folder, file), 'utf8')))
}

export function elementsIn(nodes: ManualNode[]): ManualElement[] {
  return nodes.flatMap((node) => (typeof node === 'string' ? [] : [node, ...elementsIn(node.children)]))
}

export function parsePage(name: string, markdown: string): ManualPage {
  const anchors = new Map<string, number>()
  const all = (tokens: Token[] = []): ManualNode[] => tokens.flatMap((token) => convert(token as MarkedToken))

  /** As GitHub makes them, so that one link serves in both places. */
  function anchorOf(heading: ManualNode[]): string {
    const slug = textOf(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-')
    const earlier = anchors.get(slug) ?? 0
    anchors.set(slug, earlier + 1)
    return earlier > 0 ? `${slug}-${earlier}` : slug
  }

  /** The app opens nothing outside itself, so an address on the web is written out. */
  function link({ href, text, tokens }: Tokens.Link): ManualNode[] {
    const inManual = LINK_IN_MANUAL.exec(href)
    if (inManual) return [{ ...element('a', all(tokens)), topic: { page: inManual[1] ?? name, anchor: inManual[2] } }]
    return /^https?:/.test(href) && text !== href ? [...all(tokens), ` (${href})`] : all(tokens)
  }

  function table({ header, rows }: Tokens.Table): ManualElement {
    const cell = ({ header, text, tokens }: Tokens.TableCell): ManualElement =>
      element(header && text ? 'th' : 'td', all(tokens))
    const row = (cells: Tokens.TableCell[]): ManualElement => element('tr', cells.map(cell))
    const parts = [element('thead', [row(header)]), element('tbody', rows.map(row))]
    // A wide table scrolls, which the keyboard can do only with the focus on it.
    return element('div', [element('table', parts, { class: 'table' })], { class: 'scroll', tabindex: 0 })
  }

  function convert(token: MarkedToken): ManualNode | ManualNode[] {
    switch (token.type) {
      case 'heading': {
        const words = all(token.tokens)
        const tag = `h${Math.min(6, token.depth + HEADING_OFFSET)}`
        return { ...element(tag, words, { tabindex: -1 }), anchor: anchorOf(words) }
      }
      case 'paragraph':
        return element('p', all(token.tokens))
      case 'blockquote':
      case 'strong':
      case 'em':
      case 'del':
        return element(token.type, all(token.tokens))
      case 'list':
        return token.ordered ? element('ol', all(token.items), { start: token.start }) : element('ul', all(token.items))
      case 'list_item':
        return element('li', all(token.tokens))
      case 'code':
        return element('pre', [element('code', [token.text])])
      case 'codespan':
        return element('code', [token.text])
      case 'table':
        return table(token)
      case 'link':
        return link(token)
      case 'image':
        return element('img', [], { src: token.href, alt: token.text })
      case 'br':
      case 'hr':
        return element(token.type, [])
      case 'text':
        return token.tokens ? all(token.tokens) : token.text
      case 'escape':
      case 'html':
        return token.text
      default:
        return []
    }
  }

  const content = all(marked.lexer(markdown))
  const title = elementsIn(content).find(({ anchor }) => anchor !== undefined)
  return { name, title: title ? textOf(title.children) : name, content }
}

function element(tag: string, children: ManualNode[], attributes?: ManualElement['attributes']): ManualElement {
  return { tag, children, attributes }
}

function textOf(nodes: ManualNode[]): string {
  return nodes.map((node) => (typeof node === 'string' ? node : textOf(node.children))).join('')
}
