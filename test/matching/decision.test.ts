import { describe, expect, it } from 'vitest'
import { decide } from '@main/matching'

const THRESHOLDS = { accept: 8, single: 6, pooled: 5, reject: 2 }

describe('a step of the decision', () => {
  it.each([
    [8, 'first', 'accept', 1, 8],
    [7, 'first', 'doubt', 1, 8],
    [2, 'first', 'doubt', 1, 8],
    [1, 'first', 'reject', 1, 2],
    [6, 'only', 'accept', 1, 6],
    [5, 'only', 'reject', 1, 6],
    [8, 'growing', 'accept', 2, 8],
    [7, 'growing', 'doubt', 2, 8],
    [1, 'growing', 'reject', 2, 2],
    [5, 'pooled', 'accept', 2, 5],
    [4, 'pooled', 'reject', 2, 5],
  ] as const)('rules on %d with %s evidence: %s', (score, evidence, outcome, stage, deciding) => {
    expect(decide(score, THRESHOLDS, evidence)).toMatchObject({ outcome, stage, thresholds: { deciding } })
  })

  it.each([NaN, Infinity, -Infinity])('rejects %d, and reports a finite score', (score) => {
    for (const evidence of ['first', 'only', 'growing', 'pooled'] as const) {
      const verdict = decide(score, THRESHOLDS, evidence)
      expect([verdict.outcome, Number.isFinite(verdict.score)]).toEqual(['reject', true])
    }
  })
})
