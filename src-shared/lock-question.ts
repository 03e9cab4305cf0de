/** What the window and the desktop's menu ask before they lock during a capture. */
export function lockQuestion(demo: boolean): { detail: string; verb: string } {
  if (demo) return { detail: 'Leaving the demo discards it.', verb: 'Discard and leave' }
  return {
    detail:
      'Locking pauses it and disconnects the device. It continues when you sign in here again, unless Thoughtprint is closed first.',
    verb: 'Pause and lock',
  }
}
