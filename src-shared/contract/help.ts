export interface HelpEvents {
  /** The desktop app's menu asks its window to open the manual. */
  'help.requested': null
}
