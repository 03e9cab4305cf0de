import { readFile, stat } from 'node:fs/promises'
import { Problem } from '@shared/problem'

const problem = (message: string, cause?: unknown): Problem => new Problem('device', message, { cause })

export function firstLineOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0].replace(/^Error:? /, '')
}

export function serialSupportMissing(error: unknown): Problem {
  return problem(`Serial ports cannot be used (${firstLineOf(error)}); reinstall Thoughtprint on this machine.`, error)
}

export function notAPort(path: string): Problem {
  return problem(`${path} is not a serial port; choose one of the listed ports, or replay it if it is a recording.`)
}

export function unplugged(path: string): Problem {
  return problem(`The amplifier on ${path} was unplugged; plug it in and connect again.`)
}

/** serialport gives no error codes, only the system's words. Windows says "Access denied" of a port in use. */
export async function openingProblem(path: string, error: Error): Promise<Problem> {
  if (/no such (file|device)|file not found|not a directory/i.test(error.message)) {
    return problem(`Nothing is plugged in at ${path}; plug in the dongle or cable, then choose its port again.`, error)
  }
  if (/cannot lock|busy|access denied/i.test(error.message)) {
    return problem(`Another program is using ${path}; close it (often the OpenBCI GUI) and connect again.`, error)
  }
  if (/permission denied|not permitted/i.test(error.message)) {
    const group = await groupOf(path)
    const remedy = `join the group "${group}" (sudo usermod -aG ${group} $USER), then log out and in again`
    return problem(`You do not have permission to use ${path}; ${remedy}.`, error)
  }
  return problem(`${path} could not be opened (${firstLineOf(error)}); unplug it, plug it in and try again.`, error)
}

const USUAL_GROUP = 'dialout'

/** The group that owns a port: dialout on Debian, uucp on Arch. Nobody should be told to join root. */
async function groupOf(path: string): Promise<string> {
  try {
    const [{ gid }, groups] = await Promise.all([stat(path), readFile('/etc/group', 'utf8')])
    const entries = groups.split('\n').map((line) => line.split(':'))
    return (gid > 0 && entries.find((fields) => Number(fields[2]) === gid)?.[0]) || USUAL_GROUP
  } catch {
    return USUAL_GROUP
  }
}
