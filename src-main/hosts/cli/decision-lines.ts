import type { Decision } from '@shared/decision'
import { nextSteps } from '@shared/next-steps'
import { table } from './output'

const figure = (score: number): string => score.toFixed(3)

/** A decision in words, outcome first. */
export function decisionLines(decision: Decision): string[] {
  const { outcome, cause, id, trials, score, thresholds, candidates, published, templateAgeDays } = decision
  const marks = [decision.provisional && 'provisional', decision.source === 'simulated' && 'simulated'].filter(Boolean)
  const subject = id ?? (cause === 'no-match' || cause === 'empty-gallery' ? 'nobody enrolled' : 'not identified')
  const lines = [`${outcome.toUpperCase()}  ${subject}${marks.length > 0 ? ` (${marks.join(', ')})` : ''}`]
  if (decision.reason) lines.push(decision.reason)
  if (score !== null && thresholds) {
    lines.push(
      `Decided on ${trials} ${trials === 1 ? 'trial' : 'trials'}: score ${figure(score)} against a threshold of ${figure(thresholds.deciding)}.`,
    )
  }
  lines.push(...decision.notices)
  if (templateAgeDays) lines.push(`The template is ${templateAgeDays} ${templateAgeDays === 1 ? 'day' : 'days'} old.`)
  if (published) {
    lines.push(
      `The paper's rule, which never decides, would ${published.verdict} at its ${published.stage === 1 ? 'first' : 'second'} step ` +
        `(Th1 ${figure(published.th1)}, Th2 ${figure(published.th2)}).`,
    )
  }
  lines.push(...(decision.errorRates?.sentences ?? []))
  if (candidates.length > 0) {
    lines.push(
      '',
      ...table(
        ['Candidate', 'Score'],
        candidates.map((each) => [each.id, figure(each.score)]),
      ),
    )
  }
  const steps = nextSteps(decision, 'command-line')
  if (steps.length > 0) lines.push('', 'What to do next:', ...steps.map((step, at) => `${at + 1}. ${step}`))
  return lines
}
