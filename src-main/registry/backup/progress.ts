import { Problem } from '@shared/problem'

export interface LongWork {
  signal?: AbortSignal
  onProgress?(fraction: number): void
}

export function advance({ signal, onProgress }: LongWork, fraction: number): void {
  if (signal?.aborted) throw new Problem('cancelled', 'That was cancelled, and nothing was changed.')
  onProgress?.(Math.min(1, fraction))
}

/** For a step that takes the whole work from one fraction to another. */
export function partOf({ signal, onProgress }: LongWork, from: number, to: number): LongWork {
  return { signal, onProgress: (fraction) => onProgress?.(from + fraction * (to - from)) }
}
