import { shallowReactive } from 'vue'
import type { Span } from '@shared/span'
import { TRIAL_SECONDS } from '@shared/tasks'

const CLOSEST_SECONDS = 0.25

/** The part of the timeline in view, in samples. It never leaves the timeline. */
export interface Viewport extends Span {
  moveTo(start: number): void
  /** By a share of its own length. */
  pan(share: number): void
  /** Makes it `factor` times as long. The point at `anchor`, from 0 to 1 across it, stays put. */
  zoom(factor: number, anchor?: number): void
  reveal(span: Span): void
  /** For a timeline of another length, on which what is in view has moved by `shift`. */
  resize(samples: number, shift: number): void
}

export function createViewport(firstSamples: number, rateHz: number): Viewport {
  let samples = firstSamples
  function place(start: number, wanted: number): void {
    const length = Math.min(samples, Math.max(2, Math.round(Math.max(CLOSEST_SECONDS * rateHz, wanted))))
    view.start = Math.max(0, Math.min(samples - length, Math.round(start)))
    view.end = view.start + length
  }
  const length = (): number => view.end - view.start
  const view: Viewport = shallowReactive({
    start: 0,
    end: 0,
    moveTo: (start) => place(start, length()),
    pan: (share) => place(view.start + share * length(), length()),
    zoom(factor, anchor = 0.5) {
      const next = Math.max(CLOSEST_SECONDS * rateHz, factor * length())
      place(view.start + anchor * (length() - next), next)
    },
    resize(next, shift) {
      samples = next
      place(view.start + shift, length())
    },
    reveal({ start, end }) {
      if (start < view.start || end > view.end) place(start - Math.max(0, length() - (end - start)) / 2, length())
    },
  })
  // A trial that runs a little over is still shown whole.
  place(0, samples < 1.2 * TRIAL_SECONDS * rateHz ? samples : TRIAL_SECONDS * rateHz)
  return view
}
