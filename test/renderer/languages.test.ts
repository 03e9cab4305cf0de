import { expect, it } from 'vitest'
import { LANGUAGES } from '@shared/languages'
import { MESSAGES } from '@shared/languages/messages'
import { type Cue, wordsOf } from '@shared/protocols/cue'
import { translator } from '../../src-renderer/languages/translate'
import { spokenTexts, voiceFor } from '../../src-renderer/stage/speech'

const entriesOf = (tree: object, path = '') =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === 'string' ? [[path + key, value]] : entriesOf(value, `${path}${key}.`),
  )
const shapeOf = (tree: object) => entriesOf(tree).map(([key, text]) => [key, text.match(/\{\w+\}/g)?.sort()])

it.each(LANGUAGES)('has every text in %s, and vue-i18n shows each as it is written', (language) => {
  expect(shapeOf(MESSAGES[language])).toEqual(shapeOf(MESSAGES.en))
  const t = translator(() => language)
  const values = { number: 3, of: 12, count: 1, days: 9, hours: 2, purpose: 0 }
  for (const [key, text] of entriesOf(MESSAGES[language]))
    expect(t(key, values)).toBe(text.replace(/\{(\w+)\}/g, (_, name) => values[name]))
})

it('speaks instructions, and nothing during or just before a trial', () => {
  const words = wordsOf({
    title: 'tasks.math.title',
    instruction: 'tasks.math.instruction',
    note: 'tasks.math.example',
  })
  const spoken = (phase: Cue['phase'], seconds: number | null) => spokenTexts({ ...words, phase, seconds } as Cue)
  expect(spoken('instruct', null)).toEqual(Object.values(words.texts))
  expect(spoken('instruct', 6)).toEqual(['tasks.math.instruction'])
  expect([spoken('settle', 1.5), spoken('record', 10), spoken('picture', 5.1)]).toEqual([[], [], []])
})

it('uses only a voice of that language on this computer', () => {
  const voice = (lang: string, localService = true) => ({ lang, localService, default: false })
  const voices = [voice('en-US'), voice('es-ES', false), voice('es_MX'), voice('zh-HK'), voice('arn-CL')]
  expect(LANGUAGES.map((language) => voiceFor(language, voices)?.lang)).toEqual([
    'en-US',
    'es_MX',
    ...Array(4).fill(undefined),
  ])
})
