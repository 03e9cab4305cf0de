// electron-builder runs this after packing. libsql's Windows binary needs a runtime that a new Windows does not have.
import { copyFileSync, existsSync } from 'node:fs'
import { join } from 'node:path'

const RUNTIME = 'vcruntime140.dll'
const LIBSQL = join('resources', 'app.asar.unpacked', 'node_modules', '@libsql', 'win32-x64-msvc')

/**
 * Puts the runtime beside that binary, where Windows looks first. So no installation needs an administrator.
 * @param {{ electronPlatformName: string, appOutDir: string }} packed
 */
export default function addWindowsRuntime({ electronPlatformName, appOutDir }) {
  if (electronPlatformName !== 'win32') return
  if (!existsSync(join(appOutDir, LIBSQL))) {
    throw new Error('The packed app has no SQLite library for Windows; build it on Windows, on x64.')
  }
  const source =
    process.env.THOUGHTPRINT_VCRUNTIME || join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', RUNTIME)
  if (!existsSync(source)) {
    throw new Error(
      `${source} is missing; install Microsoft's Visual C++ Redistributable (x64), or name a copy in THOUGHTPRINT_VCRUNTIME.`,
    )
  }
  copyFileSync(source, join(appOutDir, LIBSQL, RUNTIME))
}
