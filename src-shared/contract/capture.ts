import { z } from 'zod'
import type { ConsentForm, KeptConsentForm } from '../consent'
import type { Decision, EnrollmentResult, EvidenceStep } from '../decision'
import type { Language } from '../languages'
import { METHOD_IDS } from '../methods'
import { personIdSchema, personNameSchema, pinSchema } from '../people'
import type { ProblemReport } from '../problem'
import { CUE_ACTIONS, type Cue } from '../protocols/cue'
import type { GuidedTask } from '../protocols/protocols'
import { protocolNameSchema } from '../protocols/site-protocols'
import { languageSchema, montageSchema } from '../settings'
import { command, nothing } from './command'
import type { TraceBlock } from './signal'

export interface TrialProgress {
  task: GuidedTask
  state: 'waiting' | 'running' | 'kept'
  /** Why each earlier try was refused. */
  retakes: string[]
}

/** An enrollment, verification or identification from its start until it is dismissed. */
export interface CaptureState {
  kind: 'enroll' | 'verify' | 'identify'
  personId: string | null
  /**
   * `contact`: waiting for good contact. `device-lost`: waiting for the device to be connected again.
   * `stalled`: one trial failed again and again; waiting for `capture.resume`. `store-away`: the capture is in hand,
   * and is finished when the server is back. `paused`: by the operator or a lock; waiting for `capture.resume`.
   * `message` words each of these.
   */
  phase: 'contact' | 'recording' | 'device-lost' | 'stalled' | 'paused' | 'computing' | 'store-away' | 'done' | 'failed'
  /** What caused the latest pause. */
  pausedBy: 'operator' | 'lock' | null
  canPause: boolean
  /** The trial, counted from 1, that `capture.redo` would record again. Always null in a decision. */
  canRedo: number | null
  /** Whether an enrollment had committed when its store could no longer be reached. */
  saved: 'no' | 'unconfirmed' | 'yes'
  message: string | null
  trials: TrialProgress[]
  /** The electrodes that hold the capture up, where `capture.leaveOut` may go on without them. */
  canLeaveOut: string[]
  electrodesLeftOut: string[]
  /** While a decision is in doubt. It stays empty for someone who has a PIN. */
  evidence: EvidenceStep[]
  enrollment: EnrollmentResult | null
  decision: Decision | null
  problem: ProblemReport | null
}

export type KeptAttempt = Pick<EnrollmentResult, 'id' | 'visits' | 'secondsKept' | 'electrodesLeftOut' | 'notices'>

const OPERATOR = ['operator'] as const
const cueId = z.int().min(0)

export const captureCommands = {
  /** In the given language, or else that of the person with this ID, or else the site's. */
  'consent.text': command(
    'signed-in',
    z.strictObject({ language: languageSchema.optional(), id: personIdSchema.optional() }).optional(),
  ).answers<ConsentForm>(),
  /** Oldest first. */
  'consent.versions': command('signed-in', nothing).answers<KeptConsentForm[]>(),
  /** The language that this person chose, or the site's. */
  'stage.language': command(OPERATOR, z.strictObject({ id: personIdSchema })).answers<Language>(),
  /** These two answer once the capture has begun; `capture.state` events tell the rest. */
  'enroll.start': command(
    OPERATOR,
    z.strictObject({
      id: personIdSchema,
      name: personNameSchema.optional(),
      /** True adds a visit to someone enrolled; false refuses an ID that is taken. */
      addVisit: z.boolean(),
      /** Confirms a new ID that looks like one already enrolled. */
      differentPerson: z.boolean().optional(),
      consentVersion: z.string().max(100),
      pin: pinSchema.optional(),
      protocol: protocolNameSchema.optional(),
      /** For someone new whose protocol the site's method cannot use. */
      method: z.enum(METHOD_IDS).optional(),
      /** Remembered for the person's verifications. */
      language: languageSchema.optional(),
      /** Opens with the introduction, and waits for `stage.act` at each new task. Otherwise every cue is timed. */
      interactive: z.boolean().optional(),
    }),
  ).answers(),
  /** A null `id` identifies. */
  'verify.start': command(
    OPERATOR,
    z.strictObject({ id: personIdSchema.nullable(), pin: pinSchema.optional() }),
  ).answers(),
  'capture.state': command('signed-in', nothing).answers<{ capture: CaptureState | null; cue: Cue | null }>(),
  /** Drops the trial under way, and waits for `capture.resume`. */
  'capture.pause': command(OPERATOR, nothing).answers(),
  /** Discards the trial that `canRedo` names, and records it again. */
  'capture.redo': command(OPERATOR, z.strictObject({ trial: z.int().min(1) })).answers(),
  'capture.resume': command(OPERATOR, nothing).answers(),
  /** Goes on without the electrodes that `canLeaveOut` names. */
  'capture.leaveOut': command(OPERATOR, z.strictObject({ electrodes: montageSchema })).answers(),
  /** The attempt that could be kept as a visit. Its `id` is null where an identification found nobody. */
  'attempt.last': command(OPERATOR, nothing).answers<{ id: string | null; trials: number; accepted: boolean } | null>(),
  /** The operator has checked by other means that the last attempt was this person's, and they consent. */
  'attempt.keep': command(
    OPERATOR,
    z.strictObject({
      id: personIdSchema,
      consentVersion: z.string().max(100),
      identityChecked: z.literal(true),
      /** For someone who has one, unless the attempt was accepted. */
      pin: pinSchema.optional(),
    }),
  ).answers<KeptAttempt>(),
  'attempt.discard': command(OPERATOR, nothing).answers(),
  /** Cancels a running capture, which stores nothing, or dismisses a finished one. */
  'capture.close': command(OPERATOR, nothing).answers(),
  /** Opens the stage on a second display. False where there is none: the window then shows the stage itself. */
  'stage.open': command(OPERATOR, nothing).answers<boolean>(),
  /**
   * `shownAtMs` is the wall-clock time of the cue's first frame: `Date.now() - (performance.now() - frameTime)`.
   * A `record` cue is reported on that frame, a `picture` cue once the picture is gone.
   */
  'stage.shown': command(
    OPERATOR,
    z.strictObject({ cue: cueId, shownAtMs: z.number().min(0), droppedFrames: z.int().min(0) }),
  ).answers(),
  'stage.act': command(OPERATOR, z.strictObject({ cue: cueId, action: z.enum(CUE_ACTIONS) })).answers(),
  'stage.answer': command(OPERATOR, z.strictObject({ cue: cueId, choice: z.string().max(100) })).answers(),
}

export interface CaptureEvents {
  'capture.state': CaptureState | null
  /** Null when the stage has nothing to show. */
  'stage.cue': Cue | null
  /** The countdown, from the sample clock, several times a second. */
  'stage.tick': { cue: number; remainingSeconds: number }
  /** The only signal that the stage is sent, and only during the introduction. */
  'stage.traces': TraceBlock
}
