/** The languages of the stage and the consent form. All but English were translated by a language model. */
export const LANGUAGES = ['en', 'es', 'fr', 'de', 'zh', 'ar'] as const
export type Language = (typeof LANGUAGES)[number]

export const LANGUAGE_FACTS: Record<Language, { title: string; direction: 'ltr' | 'rtl' }> = {
  en: { title: 'English', direction: 'ltr' },
  es: { title: 'Spanish', direction: 'ltr' },
  fr: { title: 'French', direction: 'ltr' },
  de: { title: 'German', direction: 'ltr' },
  zh: { title: 'Chinese', direction: 'ltr' },
  ar: { title: 'Arabic', direction: 'rtl' },
}
