// Why Electron cannot open a window on this computer, in words that finish "No desktop window, since…".
import { dirname, join } from 'node:path'

/** The kernel of macOS 13, which Electron needs from version 44 on. */
const OLDEST_DARWIN = 22
/** What Chromium logs as it gives up for want of user namespaces and of a setuid helper. */
const SANDBOX_FAILURE = /SUID sandbox helper|No usable sandbox|Failed to move to new namespace|FATAL:.*credentials\.cc/

/**
 * What is known before anything is downloaded, or null.
 * @param {{ platform: string, release: string, env: NodeJS.ProcessEnv }} computer
 */
export function obstacleOn({ platform, release, env }) {
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return 'there is no display'
  const isTooOld = platform === 'darwin' && parseInt(release) < OLDEST_DARWIN && !env.THOUGHTPRINT_ELECTRON
  return isTooOld ? 'Electron needs macOS 13 or later' : null
}

/**
 * Reads the log of a start that failed.
 * @param {string} log
 * @param {string} ending How the process ended, for a log that names no cause.
 * @param {string} binary The path of Electron's executable.
 * @returns {{ obstacle: string, remedy?: string }}
 */
export function failureIn(log, ending, binary) {
  if (SANDBOX_FAILURE.test(log)) {
    const helper = `'${join(dirname(binary), 'chrome-sandbox').replaceAll("'", "'\\''")}'`
    return {
      obstacle: 'this system blocks the user namespaces that Electron’s sandbox needs, as Ubuntu does from 24.04 on',
      remedy: `To get the window with its sandbox, install the .deb that "npm run dist" makes, or run:\n  sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
    }
  }
  const line = log.split('\n').find((text) => /FATAL|shared libraries|X server|Wayland/.test(text))
  return { obstacle: `Electron could not start (${line?.replace(/^\[.*?\] */, '').trim() ?? ending})` }
}
