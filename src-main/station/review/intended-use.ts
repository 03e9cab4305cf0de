import { METHOD_FACTS } from '@shared/methods'
import { missingFrom } from '../../signal/recording'
import type { IntendedUse } from './analysis/recording-analysis'
import type { Reviewable, TemplateFacts } from './recording-analyser'

/** How a stored recording goes into its person's template, by the rules that build one. */
export function intendedUse(stored: Reviewable, template: TemplateFacts | null): IntendedUse {
  return { template, setAside: stored.leftOut ?? [], unusedBecause: unusedBecause(stored, template) }
}

function unusedBecause(
  { purpose, review, task, electrodes }: Reviewable,
  template: TemplateFacts | null,
): string | null {
  if (review.state === 'retake') return 'A retake is ordered.'
  if (!template || purpose !== 'enrollment') return null
  const { title, tasks } = METHOD_FACTS[template.method]
  if (!tasks.includes(task)) return `The person’s method, ${title}, does not use this task.`
  const absent = missingFrom(electrodes, template.electrodes)
  return absent.length > (template.maxLeftOut ?? 0) ? `It has no ${absent.join(', ')}, which the template needs.` : null
}
