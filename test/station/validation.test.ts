import { expect, it } from 'vitest'
import { validated } from '@main/station/validation'
import { DEFAULT_SETTINGS, settingsSchema } from '@shared/settings'

const check = (changes: object) => () => validated(settingsSchema, { ...DEFAULT_SETTINGS, ...changes }, 'The input')

it('names the field that is wrong', () => {
  expect(check({ retentionDays: 0 })).toThrow('The retentionDays is not valid')
})

it('names a text that is kept by language with its language and its field', () => {
  expect(check({ consentTexts: { en: '' } })).toThrow('The English text of consentTexts is not valid')
})
