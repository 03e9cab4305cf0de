import { type Translate, translator } from '../languages/translate'
import { useCues } from './cues'

/** Translates into the language of the subject in the chair. */
export function useStageText(): Translate {
  const cues = useCues()
  return translator(() => cues.language)
}
