import { type Markup, trusted } from '@shared/markup'

/** A page margin does not wrap a long word, and 64 of the widest letters fill it. */
const FULL_LINE = /.{64}(?=.)/gu

/** Escapes all but letters and digits, so that no text can end the string, the rule or the style element. */
function cssString(text: string): string {
  return `"${text.replace(/[^a-z0-9]/giu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`
}

/** Prints whose report it is and the page number on every page. */
export function pageMargins(subject: string): Markup {
  const look = 'color: #1a2322; font: 10px system-ui, sans-serif; white-space: pre-wrap;'
  return trusted(`<style>
@page { size: A4; margin: 18mm 14mm 16mm;
  @top-left { content: ${cssString(subject.replace(FULL_LINE, '$&\n'))}; ${look} font-weight: 600; }
  @bottom-left { content: 'Thoughtprint signal report'; ${look} }
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${look} } }
</style>`)
}
