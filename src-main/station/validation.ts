import type { z } from 'zod'
import { LANGUAGES, LANGUAGE_FACTS } from '@shared/languages'
import { Problem } from '@shared/problem'

/** Checks input at the door, and names the field that is wrong. `what` words the whole, as in "The ID". */
export function validated<Schema extends z.ZodType>(schema: Schema, input: unknown, what: string): z.output<Schema> {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const [{ path, message }] = result.error.issues
  const field = fieldAt(path.filter((key) => typeof key === 'string'))
  const cause = message.replace(/^./, (letter) => letter.toLowerCase()).slice(0, 200)
  throw new Problem('bad-input', `${field ? `The ${field}` : what} is not valid (${cause}); correct it and try again.`)
}

/** A language's code says nothing by itself, so it is named with the field that it is a key of. */
function fieldAt(keys: readonly string[]): string | undefined {
  const language = LANGUAGES.find((code) => code === keys.at(-1))
  return language ? `${LANGUAGE_FACTS[language].title} text of ${keys.at(-2) ?? 'the input'}` : keys.at(-1)
}
