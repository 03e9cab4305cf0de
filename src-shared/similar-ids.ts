import unhomoglyph from 'unhomoglyph'

/**
 * Equal for IDs that a reader would take for one: they differ only in case, accents, invisible characters, letters of
 * another alphabet that look the same, or separators. A separator between two digits counts, since 1-11 is not 11-1.
 */
export function idKeyOf(id: string): string {
  return id
    .normalize('NFKD')
    .replace(/\p{Default_Ignorable_Code_Point}|[\u0300-\u036f]/gu, '')
    .replace(/[^\p{ASCII}]/gu, (character) => unhomoglyph(character))
    .toUpperCase()
    .toLowerCase()
    .replace(/[\s._\p{Dash}]+/gu, '-')
    .replace(/(?<!\d)-|-(?!\d)/g, '')
}
