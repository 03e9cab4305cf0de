import { realpathSync } from 'node:fs'
import { basename } from 'node:path'

/** What to say of a port that delivers in clumps, with the remedy for this system. */
export function clumpAdvice(port: string, seconds: number, platform: NodeJS.Platform = process.platform): string {
  return (
    `Samples arrive in clumps, ${seconds.toFixed(1)} s apart, probably because of the FTDI adapter's latency setting. None is lost, but the ` +
    `traces lag. ${remedy(port, platform)}`
  )
}

function remedy(port: string, platform: NodeJS.Platform): string {
  if (platform === 'win32') {
    return `In Device Manager, open ${port}, then Port Settings and Advanced, set Latency Timer to 1, and replug it.`
  }
  if (platform === 'darwin') {
    return "Remove FTDI's own driver so that the one in macOS is used, or set InBufferSize to 64 in its Info.plist."
  }
  return `As root, write 1 to /sys/bus/usb-serial/devices/${/^ttyUSB\d+$/.exec(kernelName(port))?.[0] ?? 'ttyUSBn'}/latency_timer.`
}

/** A port may be named by a link, such as those in /dev/serial/by-id. */
function kernelName(port: string): string {
  try {
    return basename(realpathSync(port))
  } catch {
    return basename(port)
  }
}
