import { spawnSync } from 'node:child_process'
import { describeIfAvailable } from './describe-if-available'

export function describeWithSocat(title: string, suite: () => void) {
  const need = 'socat to make a serial port; install it'
  return describeIfAvailable(spawnSync('socat', ['-V']).status === 0, need, title, suite)
}
