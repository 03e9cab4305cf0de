import { execFileSync, spawnSync } from 'node:child_process'
import { describeIfAvailable } from '../../support/describe-if-available'

const PYTHON = process.env.THOUGHTPRINT_PYTHON ?? '/usr/bin/python3'

export function runPython(script: string, ...args: string[]) {
  const env = { ...process.env, OMP_NUM_THREADS: '1' }
  return execFileSync(PYTHON, ['-B', '-c', script, ...args], { env, encoding: 'utf8', maxBuffer: 2 ** 28 })
}

export function describeWithPython(module: string, title: string, suite: () => void) {
  const probe = `import importlib.util, sys; sys.exit(importlib.util.find_spec('${module}') is None)`
  const need = `python3-${module} for ${PYTHON}; install it, or set THOUGHTPRINT_PYTHON`
  return describeIfAvailable(spawnSync(PYTHON, ['-B', '-c', probe]).status === 0, need, title, suite)
}
