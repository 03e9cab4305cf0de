import type { Cursor, ReviewSession } from './review-session'

/** At the closest zoom a step is one sample. */
const STEPS_ACROSS_VIEW = 100

/** The keys that move the cursor, and select with it. */
export function cursorKeys(reviewSession: ReviewSession): Record<string, () => void> {
  const { viewport } = reviewSession
  let anchor: number | null = null
  let selected: ReviewSession['selection'] = null

  function cursorInView(): Cursor {
    const { sample = -1, row = 0 } = reviewSession.cursor ?? {}
    const inView = viewport.start <= sample && sample < viewport.end
    return { sample: inView ? sample : (viewport.start + viewport.end) >> 1, row }
  }

  function move(steps: number, rows: number): void {
    const from = cursorInView()
    const step = Math.max(1, Math.round((viewport.end - viewport.start) / STEPS_ACROSS_VIEW))
    const sample = Math.max(0, Math.min(reviewSession.timeline.samples - 1, from.sample + steps * step))
    reviewSession.cursor = {
      sample,
      row: Math.max(0, Math.min(reviewSession.montage.rows.length - 1, from.row + rows)),
    }
    viewport.reveal({ start: sample, end: sample + 1 })
    // Anything else that changes the selection ends this one.
    if (reviewSession.selection !== selected) anchor = null
    if (anchor !== null) select(anchor, sample)
  }

  function select(from: number, to: number): void {
    reviewSession.selection = selected = { start: Math.min(from, to), end: Math.max(from, to, Math.min(from, to) + 1) }
  }

  function startOrEndSelection(): void {
    if (anchor !== null && reviewSession.selection === selected) return void (anchor = null)
    reviewSession.cursor = cursorInView()
    anchor = reviewSession.cursor.sample
    select(anchor, anchor)
  }

  return {
    'Shift+ArrowLeft': () => move(-1, 0),
    'Shift+ArrowRight': () => move(1, 0),
    'Shift+ArrowUp': () => move(0, -1),
    'Shift+ArrowDown': () => move(0, 1),
    s: startOrEndSelection,
  }
}
