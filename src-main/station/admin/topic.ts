import type { adminCommands } from '@shared/contract/admin'
import type { Handlers } from '../handlers'

type Commands = typeof adminCommands

/** The handlers of the custody commands whose names begin with one word. */
export type TopicHandlers<Topic extends string> = Handlers<Pick<Commands, keyof Commands & `${Topic}.${string}`>>
