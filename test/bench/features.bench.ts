// The 126 features of one 10 s trial, in turns with the NumPy and SciPy reference so that both meet the same load.
// Each turn is a new process that reports the median of 30 runs. Ours runs the method bundled, as it ships.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serialize } from 'node:v8'
import { readRecordingFile } from '@main/formats'
import { median } from '@main/signal/statistics'
import { arithmeticFile, referencePath } from '../support/shared-folder'

const ELECTRODES = ['C3', 'C4', 'P3', 'P4', 'O1', 'O2']
const TARGET = 10
const TURNS = 7

const TIMER = `
const { twoStage } = require('./method.cjs')
const recording = v8.deserialize(fs.readFileSync('trial'))
const { setup } = twoStage.setUp(recording.channels.map(({ name }) => name), recording.rateHz)
const times = Array.from({ length: 30 }, () => {
  const start = performance.now()
  twoStage.describe({ recording, excluded: [] }, setup)
  return performance.now() - start
})
process.stdout.write(String(times.sort((a, b) => a - b)[15]))`

function millisecondsOf(command: string, args: string[], cwd: string) {
  const result = spawnSync(command, args, { cwd, encoding: 'utf8' })
  if (result.status !== 0) throw new Error(`${command} did not run: ${result.error?.message ?? result.stderr}`)
  return Number(result.stdout)
}

async function bundleInto(outDir: string) {
  const [{ build }, { aliases }] = await Promise.all([import('vite'), import('../../aliases.mts')])
  const output = { format: 'cjs', entryFileNames: 'method.cjs' } as const
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: aliases },
    ssr: { noExternal: true },
    build: { ssr: 'src-main/methods/two-stage/index.ts', outDir, target: 'node18', rollupOptions: { output } },
  })
}

async function main() {
  const folder = mkdtempSync(join(tmpdir(), 'thoughtprint-features-'))
  await bundleInto(folder)
  const { recording } = await readRecordingFile(arithmeticFile(1, 'math'), { channels: ELECTRODES, seconds: 10 })
  writeFileSync(join(folder, 'trial'), serialize(recording))
  const python = process.env.THOUGHTPRINT_PYTHON ?? '/usr/bin/python3'
  const turns = Array.from({ length: TURNS }, () => ({
    own: millisecondsOf(process.execPath, ['-e', TIMER], folder),
    reference: millisecondsOf(python, ['-B', referencePath('papers.py'), 'speed'], folder),
  }))
  rmSync(folder, { recursive: true })

  const own = median(turns.map((turn) => turn.own))
  const reference = median(turns.map((turn) => turn.reference))
  const verdict = reference / own >= TARGET ? 'met' : 'MISSED'
  console.log(`126 features of a 10 s trial: ${own.toFixed(2)} ms; reference ${reference.toFixed(1)} ms`)
  console.log(`${(reference / own).toFixed(2)} times as fast; target ${TARGET}: ${verdict}`)
}

void main()
