import { createI18n } from 'vue-i18n'
import { LANGUAGES, LANGUAGE_FACTS, type Language } from '@shared/languages'
import { MESSAGES, type TextKey } from '@shared/languages/messages'

export type Translate = (key: TextKey, values?: Record<string, number>) => string

// The language is named at each call, since one window shows the operator's English beside the subject's language.
const { global: i18n } = createI18n({ legacy: false, locale: 'en', fallbackLocale: 'en', messages: MESSAGES })

export function translator(language: () => Language): Translate {
  return (key, values = {}) => i18n.t(key, values, { locale: language() })
}

/** The attributes of an element whose text is in this language. */
export function writtenIn(language: Language): { lang: Language; dir: 'ltr' | 'rtl' } {
  return { lang: language, dir: LANGUAGE_FACTS[language].direction }
}

/** Named in English: a menu is drawn in the system's fonts, which may lack the script. */
export const LANGUAGE_OPTIONS = LANGUAGES.map((value) => ({ value, label: LANGUAGE_FACTS[value].title }))
