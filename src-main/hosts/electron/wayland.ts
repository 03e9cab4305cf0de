const NATIVE_SINCE_ELECTRON = 38

export interface Launch {
  platform: string
  electronVersion: string
  /** The value of `--ozone-platform`, or empty. */
  ozonePlatform: string
  /** `XDG_SESSION_TYPE`. */
  sessionType: string | undefined
}

/** A Wayland client cannot learn where its windows are, nor place them. One that runs through XWayland can. */
export function isWaylandClient({ platform, electronVersion, ozonePlatform, sessionType }: Launch): boolean {
  if (platform !== 'linux') return false
  if (ozonePlatform !== '' && ozonePlatform !== 'auto') return ozonePlatform === 'wayland'
  return sessionType === 'wayland' && parseInt(electronVersion) >= NATIVE_SINCE_ELECTRON
}
