import { type Markup, trusted } from '@shared/markup'

/** Escapes all but letters and digits, so that no text can end the string, the rule or the style element. */
export function cssString(text: string): string {
  return `"${text.replace(/[^a-z0-9]/giu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`
}

/** Prints whose report it is and the page number on every page. */
export function pageMargins(subject: string): Markup {
  const look = 'color: #1a2322; font: 10px system-ui, sans-serif; overflow-wrap: anywhere;'
  return trusted(`<style>
@page { size: A4; margin: 18mm 14mm 16mm;
  @top-left { content: ${cssString(subject)}; ${look} font-weight: 600; }
  @bottom-left { content: 'Thoughtprint signal report'; ${look} }
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${look} } }
</style>`)
}
