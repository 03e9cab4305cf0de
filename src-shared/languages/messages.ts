import { ar } from './ar'
import { de } from './de'
import { type Messages, en } from './en'
import { es } from './es'
import { fr } from './fr'
import type { Language } from './index'
import { zh } from './zh'

export const MESSAGES: Record<Language, Messages> = { en, es, fr, de, zh, ar }

type PathsOf<Tree> = {
  [Key in keyof Tree & string]: Tree[Key] extends string ? Key : `${Key}.${PathsOf<Tree[Key]>}`
}[keyof Tree & string]

/** Names one text in every language, as in `tasks.math.title`. */
export type TextKey = PathsOf<Messages>

export function englishOf(key: TextKey): string {
  return key.split('.').reduce<unknown>((tree, name) => (tree as Record<string, unknown>)[name], en) as string
}
