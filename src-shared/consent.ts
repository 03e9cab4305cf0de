import type { Language } from './languages'
import type { ConsentText } from './people'

export interface ConsentForm extends ConsentText {
  /** Of the paragraphs. It is not the one asked for where the site has no text of its own in that one. */
  language: Language
  /** Who wrote it: the site, this project, or a language model that translated the project's. */
  author: 'site' | 'built-in' | 'model'
}

/** A version that somebody agreed to, or that was in force when the text changed. */
export interface KeptConsentForm extends ConsentForm {
  keptAt: string
}
