import { z } from 'zod'
import type { Evaluation } from '../evaluation'
import { METHOD_IDS } from '../methods'
import type { Reproduction } from '../reproduction'
import { operatorSettingsSchema, montageSchema } from '../settings'
import { command } from './command'
import { jobSchema } from './session'

const path = z.string().trim().min(1, 'it is empty').max(4096)
const selection = z.string().trim().min(1, 'it is empty').max(1000)
const method = z.enum(METHOD_IDS)

const sourceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('station') }),
  z.strictObject({
    kind: z.literal('dataset'),
    path,
    enroll: selection,
    probe: selection,
    channels: montageSchema.optional(),
  }),
])
export type EvaluationSource = z.infer<typeof sourceSchema>

export interface DatasetOutline {
  name: string
  people: number
  recordings: number
  /** The entities that tell its recordings apart, like `task-math` or `run-2`, those of one kind together. */
  entities: string[]
}

export interface EvaluationResult {
  evaluation: Evaluation
  /** A self-contained HTML page. */
  report: string
  scoresCsv: string
}

export const accuracyCommands = {
  'accuracy.outline': command('signed-in', z.strictObject({ path })).answers<DatasetOutline>(),
  'accuracy.evaluate': command(
    'signed-in',
    z.strictObject({
      job: jobSchema,
      source: sourceSchema,
      method,
      fmr: operatorSettingsSchema.shape.fmr,
      /** The most that a decision takes. By default, the station's setting. */
      trials: operatorSettingsSchema.shape.trials.optional(),
    }),
  ).answers<EvaluationResult>(),
  'accuracy.reproduce': command(
    'signed-in',
    z.strictObject({ job: jobSchema, path, method: method.exclude(['fusion']) }),
  ).answers<Reproduction>(),
}
