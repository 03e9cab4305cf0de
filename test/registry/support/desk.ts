import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { renameSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import type { AttemptOwner } from '@main/registry'
import { Problem } from '@shared/problem'
import { build } from 'vite'
import { aliases } from '../../../aliases.mts'

export type Order =
  | { do: 'enroll'; id: string; samples?: number }
  | { do: 'erase'; id: string }
  | { do: 'backup' | 'restore'; path: string }
  | { do: 'count'; owner: AttemptOwner }

let script: Promise<string> | undefined

/** Bundled once, since hundreds of these processes are started. It lies where it can find the database drivers. */
async function bundle() {
  const outDir = resolve(`node_modules/.cache/thoughtprint-desk-${process.pid}`)
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: aliases },
    ssr: { noExternal: true, external: ['libsql', 'pg'] },
    build: {
      ssr: 'test/registry/support/desk-process.ts',
      outDir,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'desk.cjs', codeSplitting: false } },
    },
  })
  // Moved into place whole, since another run may be using the last one.
  const path = join(outDir, '..', 'thoughtprint-desk.cjs')
  renameSync(join(outDir, 'desk.cjs'), path)
  rmSync(outDir, { recursive: true })
  return path
}

/** Starts another process that is signed in to the store. `wrapper` is a command that runs the words after it. */
export async function startDesk(location: string, wrapper: string[] = []) {
  const [command, ...words] = [...wrapper, process.execPath, await (script ??= bundle()), location]
  const child = spawn(command, words, { stdio: ['pipe', 'pipe', 'inherit'] })
  const closed = once(child, 'close')
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  child.stdin.on('error', () => {})

  /** True once the order is acknowledged, and false if the process ended first. */
  async function answer() {
    const { value, done } = await lines.next()
    const problem = !done && JSON.parse(value)
    if (problem) throw new Problem(problem.code, problem.message)
    return !done
  }

  if (!(await answer())) throw new Error(`No desk could open ${location}.`)
  return {
    pid: child.pid!,
    order: (order: Order) => (child.stdin.write(`${JSON.stringify(order)}\n`), answer()),
    kill: () => (child.kill('SIGKILL'), closed),
    stop: () => (child.stdin.end(), closed),
  }
}
