import { METHOD_FACTS, type MethodId } from '../methods'
import { REST_TASKS, THOUGHT_TASKS } from '../tasks'

/** A task that the stage can guide. One step records one trial: 10 s of a task, or a block of pictures. */
export const GUIDED_TASKS = [...THOUGHT_TASKS, ...REST_TASKS, 'picture'] as const
export type GuidedTask = (typeof GUIDED_TASKS)[number]

export const PROTOCOL_IDS = ['standard', 'quick', 'thought', 'rest', 'pictures'] as const
export type ProtocolId = (typeof PROTOCOL_IDS)[number]

export interface Protocol {
  title: string
  summary: string
  steps: readonly GuidedTask[]
}

export const PROTOCOLS: Record<ProtocolId, Protocol> = {
  standard: {
    title: 'Standard',
    summary: 'Rest with eyes open and closed, then the five thought tasks twice.',
    steps: ['eyes-open', 'eyes-closed', ...THOUGHT_TASKS, ...THOUGHT_TASKS],
  },
  quick: { title: 'Quick', summary: 'The five thought tasks once.', steps: THOUGHT_TASKS },
  thought: {
    title: 'Thought tasks',
    summary: 'The five thought tasks twice.',
    steps: [...THOUGHT_TASKS, ...THOUGHT_TASKS],
  },
  rest: {
    title: 'Rest',
    summary: 'Eyes open and eyes closed, four times each.',
    steps: Array.from({ length: 8 }, (_, index) => (index % 2 === 0 ? 'eyes-open' : 'eyes-closed')),
  },
  pictures: {
    title: 'Pictures',
    summary: 'Four blocks of ten line drawings.',
    steps: ['picture', 'picture', 'picture', 'picture'],
  },
}

export const PROTOCOL_OF_METHOD: Record<MethodId, ProtocolId> = {
  fusion: 'standard',
  'two-stage': 'thought',
  'thought-ldc': 'thought',
  'picture-gamma': 'pictures',
  'mar-hash': 'thought',
  'single-ar': 'rest',
}

/** One trial is too little for a template. */
export const FEWEST_TRIALS = 2

export function suits({ steps }: Protocol, method: MethodId): boolean {
  return steps.filter((task) => METHOD_FACTS[method].tasks.includes(task)).length >= FEWEST_TRIALS
}

/** The method for someone new who is enrolled with this protocol: the site's, unless it cannot use these trials. */
export function methodFor(protocol: Protocol, usual: MethodId): MethodId {
  return ([usual, 'fusion', 'picture-gamma'] as const).find((method) => suits(protocol, method)) ?? usual
}
