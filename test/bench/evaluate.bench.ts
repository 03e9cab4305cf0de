// The whole process of `thoughtprint evaluate`, in turns with the NumPy and SciPy baseline so that both meet the same load.
import { spawnSync } from 'node:child_process'
import { median } from '@main/signal/statistics'
import { cliJson } from '../e2e/support/cli'
import { ARITHMETIC_ROWS, HEADBAND_ROW, titleOf } from '../support/protocol-rows'
import { dataPath, referencePath } from '../support/shared-folder'

const TARGET = 2
const TURNS = Number(process.env.THOUGHTPRINT_BENCH_TURNS ?? 3)

async function secondsOf(work: () => unknown) {
  const start = performance.now()
  await work()
  return (performance.now() - start) / 1000
}

function runReference(words: string[]) {
  const python = process.env.THOUGHTPRINT_PYTHON ?? '/usr/bin/python3'
  const result = spawnSync(python, ['-B', referencePath('matcher.py'), ...words], { encoding: 'utf8' })
  if (result.status !== 0) throw new Error(`The reference did not run: ${result.error?.message ?? result.stderr}`)
}

async function main() {
  for (const row of [...ARITHMETIC_ROWS, HEADBAND_ROW]) {
    const { dataset, enroll, probe, channels } = row
    const words = ['evaluate', dataPath(dataset), '--enroll', enroll, '--probe', probe]
    const own: number[] = []
    const reference: number[] = []
    for (let turn = 0; turn < TURNS; turn++) {
      own.push(await secondsOf(() => cliJson(channels ? [...words, '--channels', channels] : words)))
      reference.push(await secondsOf(() => runReference([dataPath(dataset), enroll, probe, channels ?? ''])))
    }
    const ratio = median(reference) / median(own)
    const verdict = ratio >= TARGET ? 'met' : 'MISSED'
    console.log(
      `${titleOf(row)}: ${median(own).toFixed(2)} s; reference ${median(reference).toFixed(2)} s; ` +
        `${ratio.toFixed(2)} times as fast; target ${TARGET}: ${verdict}`,
    )
  }
}

void main()
