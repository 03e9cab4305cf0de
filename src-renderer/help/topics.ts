import type { Topic } from '@shared/manual'
import type { ScreenId } from '../frame/navigation'

/** Where Help opens on each screen. */
export const TOPICS: Record<ScreenId | 'welcome', Topic> = {
  welcome: { page: 'operator' },
  signal: { page: 'operator', anchor: 'wiring' },
  enroll: { page: 'operator', anchor: 'a-first-enrollment' },
  verify: { page: 'operator', anchor: 'verifying' },
  people: { page: 'operator', anchor: 'managing-people' },
  review: { page: 'clinician' },
  accuracy: { page: 'accuracy' },
  audit: { page: 'administrator', anchor: 'the-audit-log' },
  settings: { page: 'administrator' },
}
