import { expect, it } from 'vitest'
import { decisionLines } from '@main/hosts/cli/decision-lines'
import type { Claim } from '@main/station/verify/claim'
import { emptyGallery, miswired, notBothFactors, pinNeeded, replayed, unscored } from '@main/station/verify/decisions'
import type { Decision } from '@shared/decision'
import { nextSteps } from '@shared/next-steps'

const claim = { person: { id: 'p1', name: '' }, source: 'live', origin: null } as Claim
const search = { ...claim, person: null }
const noMatch = unscored(claim, 'reject', null)

it.each<[string, Decision, RegExp]>([
  ['a mismatch', noMatch, /cap sits.*other means/],
  ['a file', { ...noMatch, source: 'file' }, /^Check that the file/],
  ['a bad electrode', { ...noMatch, electrodesLeftOut: ['C3'] }, /^Fix the contact at C3/],
  ['an old template', { ...noMatch, templateAgeDays: 90 }, /plan a new visit/],
  ['nobody found', unscored(search, 'reject', null), /by their ID.*enroll them/],
  ['the wiring', miswired(noMatch), /own socket/],
  ['a replay', replayed(claim), /tell an administrator/],
  ['a PIN or a mismatch', notBothFactors(claim), /cap sits.*PIN again/],
  ['a missing PIN', pinNeeded(search), /no PIN, verify them/],
  ['an empty gallery', emptyGallery(search), /enroll someone/],
])('says what to do after %s, with nothing of the command line in the app', (_, decision, advice) => {
  const inApp = nextSteps(decision, 'app').join(' ')
  expect(inApp).toMatch(advice)
  expect(inApp).not.toMatch(/thoughtprint|--/i)
  expect(decisionLines(decision).join('\n')).toContain(`What to do next:\n1. ${nextSteps(decision, 'command-line')[0]}`)
})

it('advises a near miss as it does a wide one, and an accept not at all', () => {
  const thresholds = { accept: 3, reject: 1, deciding: 2 }
  const [near, wide] = [1.99, -9].map((score) => nextSteps({ ...noMatch, score, thresholds }, 'app'))
  expect(near).toEqual(wide)
  expect(nextSteps(unscored(claim, 'accept', null), 'app')).toEqual([])
})
