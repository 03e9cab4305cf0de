import { afterEach, beforeEach, expect, it } from 'vitest'
import { simulateRecording } from '@main/devices'
import { LANGUAGES } from '@shared/languages'
import { TestStation } from '../../support/station'

const RELEASED_VERSION = '5fd7c17c7495'
const OWN = 'Study {days} | @:x <b>bold</b>\nsecond line\r\n\r\nWrite to a@b.example.'

let desk: TestStation
beforeEach(async () => void (desk = await TestStation.open()))
afterEach(() => desk.close())

const change = (changes) => desk.call('settings.update', { changes })
const signal = () => [simulateRecording({ person: 'p1', task: 'baseline', seconds: 30 })]
const logged = async () => JSON.stringify(await desk.call('audit.list', {}))

it('keeps the released version of the English text, and gives each translation its own', async () => {
  expect(await desk.call('consent.text')).toMatchObject({ version: RELEASED_VERSION, author: 'built-in' })
  await change({ retentionDays: 91, purpose: 'Door $& {days}' })
  const forms = await Promise.all(LANGUAGES.map((language) => desk.call('consent.text', { language })))
  expect(new Set(forms.map(({ version }) => version)).size).toBe(LANGUAGES.length)
  expect(forms.map(({ author }) => author)).toEqual(['built-in', ...Array(5).fill('model')])
  for (const { paragraphs } of forms) expect(paragraphs.join(' ')).toMatch(/Door \$& \{days\}.*91.*72/)
})

it("shows a site's own text word for word, and never the built-in one in its place", async () => {
  const { version: builtIn } = await desk.call('consent.text', { language: 'fr' })
  await change({ consentTexts: { es: OWN } })
  const paragraphs = ['Study {days} | @:x <b>bold</b>\nsecond line', 'Write to a@b.example.']
  expect(await desk.call('consent.text', { language: 'fr' })).toMatchObject({
    language: 'es',
    author: 'site',
    paragraphs,
  })
  await expect(desk.enroll('p1', signal(), { consentVersion: builtIn })).rejects.toMatchObject({
    code: 'needs-consent',
  })
  expect(await logged()).toMatch(/"consentTexts":"changed"/)
  expect(await logged()).not.toContain('Study')
  for (const consentTexts of [{ es: ' ' }, { xx: 'text' }, { es: 'a\u0007' }, { es: 'a'.repeat(20_001) }])
    await expect(change({ consentTexts })).rejects.toMatchObject({ code: 'bad-input' })
})

it('keeps the words of every version that was agreed to or replaced', async () => {
  const agreed = await desk.call('consent.text', { language: 'de' })
  await desk.enroll('p1', signal(), { consentVersion: agreed.version })
  await change({ consentTexts: { en: 'First.' } })
  await change({ consentTexts: { en: 'Second.' } })
  await change({ mains: '50' })
  expect((await desk.call('people.detail', { id: 'p1' })).consent.version).toBe(agreed.version)
  expect(await desk.call('consent.versions')).toMatchObject([
    agreed,
    { version: RELEASED_VERSION },
    { paragraphs: ['First.'] },
  ])
})

it('refuses a protocol that could enroll nobody, and keeps the names of protocols out of the log', async () => {
  const steps = [{ task: 'math', repeats: 2 }]
  const refused = [
    [[{ name: 'Quick', steps }], 'built-in'],
    [
      [
        { name: 'A', steps },
        { name: 'a', steps },
      ],
      'same name',
    ],
    [[{ name: 'A', steps: [{ task: 'math' }, { task: 'picture' }] }], 'at least 2'],
    [[{ name: 'A', steps: [{ task: 'math', repeats: 10 }], rounds: 7 }], '70 trials'],
    [[{ name: 'A', steps: [{ task: 'sing' }] }], 'task'],
    [[{ name: 'A', steps: [{ task: 'math', repeats: 1e9 }] }], 'repeats'],
  ] as const
  for (const [protocols, cause] of refused) await expect(change({ protocols })).rejects.toThrow(cause)
  await expect(change({ protocol: 'Ward 7' })).rejects.toMatchObject({ code: 'bad-input' })

  await change({ protocols: [{ name: 'Ward 7', steps }], protocol: 'Ward 7' })
  await expect(change({ protocols: [] })).rejects.toThrow('usual protocol')
  await change({ protocols: [], protocol: 'rest' })
  expect(await logged()).toContain('"protocol":"rest"')
  expect(await logged()).not.toContain('Ward')
})
