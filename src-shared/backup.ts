export const BACKUP_EXTENSION = 'tpbackup'

export interface BackupSummary {
  /** ISO 8601, in UTC. */
  takenAt: string
  format: number
  people: number
  recordings: number
  bytes: number
}

/** What a store held, and the backup that replaced it lacks. */
export interface RestoreLosses {
  /** IDs. */
  droppedPeople: string[]
  /** How many more were dropped, whose IDs cannot be read. */
  droppedDamaged: number
  /** The IDs of people who stay, without their later visits. */
  peopleLosingVisits: string[]
}

/** The losses and `replacedBackup` are absent where the store was empty. */
export interface RestoreSummary extends BackupSummary, Partial<RestoreLosses> {
  /** The path of the backup of what was replaced, or null where none was wanted. */
  replacedBackup?: string | null
  /** The IDs of people in the backup who had since been erased from this store, and are now back in it. */
  erasedPeopleBack: string[]
}

/** `3 people and 12 recordings, 4.1 MB`. */
export function contentsInWords({ people, recordings, bytes }: BackupSummary): string {
  const [unit, perUnit] = bytes < 1e6 ? ['kB', 1e3] : bytes < 1e9 ? ['MB', 1e6] : ['GB', 1e9]
  const whose = `${people} ${people === 1 ? 'person' : 'people'}`
  return `${whose} and ${recordings} recording${recordings === 1 ? '' : 's'}, ${(bytes / perUnit).toFixed(1)} ${unit}`
}

export function erasedPeopleWarning({ erasedPeopleBack: ids }: RestoreSummary): string | null {
  return ids.length === 0
    ? null
    : `The backup brought back people who had been erased; erase them again: ${ids.join(', ')}.`
}

/** A sentence for each thing that a restore did to people, and that its administrator may have to put right. */
export function restoreWarnings(summary: RestoreSummary): string[] {
  const { droppedPeople = [], droppedDamaged = 0, peopleLosingVisits = [] } = summary
  const dropped = [...droppedPeople, ...(droppedDamaged > 0 ? [`${droppedDamaged} with a damaged entry`] : [])]
  return [
    dropped.length > 0 && `These people are not in the backup, and were dropped: ${dropped.join(', ')}.`,
    peopleLosingVisits.length > 0 && `These people lost their later visits: ${peopleLosingVisits.join(', ')}.`,
    erasedPeopleWarning(summary),
  ].filter((warning) => typeof warning === 'string')
}
