import { setTimeout as sleep } from 'node:timers/promises'
import type { CaptureState } from '@shared/contract/capture'
import { type Problem, isProblem } from '@shared/problem'
import { UnconfirmedCommit } from '../../registry'
import { unlessCancelled } from '../cancellation'
import { SavedWithoutThresholds } from '../enroll/enroll'
import type { Capture } from './captures'

const RETRY_MS = 2000

/** Keeps an enrollment in hand while the store cannot be reached or is full, and finishes it when the store is back. */
export async function untilStored<Result>(capture: Capture, save: () => Promise<Result>): Promise<Result> {
  capture.update({ phase: 'computing', message: null })
  for (;;) {
    try {
      return await save()
    } catch (error) {
      if (!isProblem(error, 'store-unavailable')) throw error
      capture.update({ phase: 'store-away', message: error.message, saved: savedAfter(error, capture.state.saved) })
      await unlessCancelled(sleep(RETRY_MS), capture.signal)
    }
  }
}

/** A later try that cannot reach the store says nothing against what an earlier one committed. */
function savedAfter(failure: Problem, before: CaptureState['saved']): CaptureState['saved'] {
  if (before === 'yes' || failure instanceof SavedWithoutThresholds) return 'yes'
  return failure instanceof UnconfirmedCommit ? 'unconfirmed' : before
}
