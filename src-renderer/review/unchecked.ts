import type { OpenRecording, RecordingPreview } from '@shared/review'

/** A recording in which nothing has been found yet. Only the trace viewer may be shown it, since it holds no verdict. */
export function uncheckedRecording({ entry, review, names, ...facts }: RecordingPreview): OpenRecording {
  const channels = names.map((name) => ({ name, status: 'good' as const, findings: [] }))
  return {
    entry,
    review,
    inspection: { ...facts, ...entry.quality, channels, artifacts: [] },
    usage: { excluded: [], leftOut: [], keptSeconds: 0, reason: null },
    explanation: { artifacts: [], otherExclusions: [], unusedElectrodes: [] },
    templateElectrodes: null,
  }
}
