/** The languages of the stage and the consent form. All but English were translated by a language model. */
export const LANGUAGES = ['en', 'es', 'fr', 'de', 'zh', 'ar'] as const
export type Language = (typeof LANGUAGES)[number]

export const LANGUAGE_FACTS: Record<Language, { title: string; ownName: string; direction: 'ltr' | 'rtl' }> = {
  en: { title: 'English', ownName: 'English', direction: 'ltr' },
  es: { title: 'Spanish', ownName: 'Español', direction: 'ltr' },
  fr: { title: 'French', ownName: 'Français', direction: 'ltr' },
  de: { title: 'German', ownName: 'Deutsch', direction: 'ltr' },
  zh: { title: 'Chinese', ownName: '简体中文', direction: 'ltr' },
  ar: { title: 'Arabic', ownName: 'العربية', direction: 'rtl' },
}
