import { z } from 'zod'
import type { Decision } from '../decision'
import { personIdSchema, personNameSchema, pinSchema } from '../people'
import { TASK_IDS } from '../tasks'
import {
  EXPORT_FORMATS,
  type ImportedPerson,
  type ImportPreview,
  MAX_CHANNELS,
  PART_BYTES,
  type PreparedExport,
} from '../transfer'
import { UNITS } from '../units'
import { command } from './command'
import { jobSchema } from './session'

const OPERATOR = ['operator'] as const
/** An export is decrypted signal, so it is for the roles that look after the data. */
export const EXPORT_ROLES = ['clinician', 'administrator'] as const

const token = z.string().min(1).max(100)
/** A path among the uploaded files. It never reaches a disk. */
const path = z.string().min(1).max(1024)
const names = z.array(z.string().max(200)).min(1).max(MAX_CHANNELS)

const readingSchema = z.strictObject({
  rateHz: z.number().positive().optional(),
  unit: z.enum(UNITS).optional(),
  startSeconds: z.number().min(0).optional(),
  seconds: z.number().positive().optional(),
  channels: names.optional(),
  /** New names by position, which hold only for a file with the same `labels`. */
  mapping: z.strictObject({ labels: names, montage: names }).optional(),
})
export type Reading = z.infer<typeof readingSchema>

const upload = z.strictObject({ upload: token })
const fromUpload = upload.extend({ reading: readingSchema, job: jobSchema })

export const transferCommands = {
  /** Adds to a file in the station's memory. A new `upload` replaces the one before, and a cancelled job ends it. */
  'import.put': command(
    OPERATOR,
    upload.extend({
      path,
      offset: z.int().min(0),
      bytes: z.instanceof(Uint8Array).refine(({ length }) => length <= PART_BYTES, 'it is too long'),
    }),
  ).answers(),
  'import.discard': command(OPERATOR, upload).answers(),
  'import.preview': command(OPERATOR, fromUpload.extend({ path })).answers<ImportPreview>(),
  'import.enroll': command(
    OPERATOR,
    fromUpload.extend({
      paths: z.array(path).min(1).max(1000),
      /** By default, what each file's name says. */
      task: z.enum(TASK_IDS).optional(),
      id: personIdSchema,
      name: personNameSchema.optional(),
      /** True needs someone enrolled and false someone new. Left out, either will do. */
      addVisit: z.boolean().optional(),
      /** Confirms a new ID that looks like one already enrolled. */
      differentPerson: z.boolean().optional(),
      consentVersion: token,
      /** One of many people leaves the error rates for later, when all are in. */
      oneOfMany: z.boolean(),
    }),
  ).answers<ImportedPerson>(),
  /** A null `id` identifies. */
  'import.decide': command(
    OPERATOR,
    fromUpload.extend({
      path,
      task: z.enum(TASK_IDS).optional(),
      id: personIdSchema.nullable(),
      pin: pinSchema.optional(),
    }),
  ).answers<Decision>(),

  /** Makes one file, a zip where there are several, and holds it until its last part is fetched. */
  'export.prepare': command(
    EXPORT_ROLES,
    z.strictObject({
      id: personIdSchema,
      recordingUid: token.optional(),
      format: z.enum(EXPORT_FORMATS),
      identified: z.boolean(),
      job: jobSchema,
    }),
  ).answers<PreparedExport>(),
  'export.part': command(EXPORT_ROLES, z.strictObject({ ticket: token, offset: z.int().min(0) })).answers<Uint8Array>(),
}
