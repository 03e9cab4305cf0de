/** What only the shell around the station can do. A host leaves out what it cannot. */
export interface Host {
  chooseFile?(): Promise<string | null>
  chooseFolder?(): Promise<string | null>
  chooseBackup?(purpose: 'save' | 'open', suggestedPath: string): Promise<string | null>
  hasSecondDisplay?(): boolean
  /** Why a second display that is there cannot take the stage. */
  stageObstacle?(): string | null
  /** Shows the stage on a second display; false where there is none. */
  openStage?(): boolean
  /** A capture began or ended: keep the display awake, ask before closing, and close the stage afterwards. */
  capturing?(active: boolean): void
}
