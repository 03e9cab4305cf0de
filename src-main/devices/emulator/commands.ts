import { Problem } from '@shared/problem'
import { readRecordingFile } from '../../formats'
import type { EmulatedBoard } from './emulated-board'

export type Pluggable = EmulatedBoard & Record<'unplug' | 'replug', () => Promise<void>>

interface EmulatorCommand {
  /** The word, then its argument if it takes one. */
  usage: string
  effect: string
  run(emulator: Pluggable, argument: string): void | Promise<void>
}

const order = (usage: string, effect: string, run: EmulatorCommand['run']): EmulatorCommand => ({ usage, effect, run })

function numberIn(text: string, low: number, high: number): number {
  const value = Number(text)
  if (value >= low && value <= high) return value
  throw new Problem('bad-input', `"${text}" is not valid; give a number from ${low} to ${high}.`)
}

const count = (text: string): number => Math.round(numberIn(text, 1, 1_000_000))

const COMMANDS: EmulatorCommand[] = [
  order('play FILE', 'play another recording', async (e, path) => e.play((await readRecordingFile(path)).recording)),
  order('person NAME', 'put the cap on a simulated person', (e, person) => e.play({ person })),
  order('rewind', 'begin the recording again', (e) => e.play()),
  order('speed N', 'run at N times real speed', (e, n) => e.setSpeed(numberIn(n, 1, 100))),
  order('lose N', 'lose N packets', (e, n) => e.inject({ kind: 'lose-packets', count: count(n) })),
  order('cut N', 'lose N bytes', (e, n) => e.inject({ kind: 'lose-bytes', count: count(n) })),
  order('noise N', 'send N random bytes', (e, n) => e.inject({ kind: 'noise', bytes: count(n) })),
  order('false-start', 'send a stray start byte', (e) => e.inject({ kind: 'false-start' })),
  order('silence S', 'lose S seconds', (e, s) => e.inject({ kind: 'silence', seconds: numberIn(s, 0, 3600) })),
  order('clumps S', 'deliver S seconds at a time', (e, s) => e.inject({ kind: 'clumps', seconds: numberIn(s, 0, 10) })),
  order('clock P', 'run P percent fast', (e, p) => e.inject({ kind: 'clock', percent: numberIn(p, -90, 100) })),
  ...(['flat', 'railed', 'good'] as const).map((state) =>
    order(`${state} ELECTRODE`, `make it ${state}`, (e, electrode) =>
      e.inject({ kind: 'electrode', electrode, state }),
    ),
  ),
  order('twice', 'send every sample twice', (e) => e.inject({ kind: 'doubled', on: true })),
  order('once', 'stop sending samples twice', (e) => e.inject({ kind: 'doubled', on: false })),
  order('contact N', "set a ThinkGear's contact value: 0 is good, 200 none", (e, n) =>
    e.inject({ kind: 'contact', poorSignal: Math.round(numberIn(n, 0, 255)) }),
  ),
  order('reboot', 'restart the board or the outlet', (e) => e.inject({ kind: 'reboot' })),
  order('off', 'switch the board off', (e) => e.inject({ kind: 'switch-off' })),
  order('on', 'switch it on', (e) => e.inject({ kind: 'switch-on' })),
  order('unplug', 'pull the cable, or close the outlet', (e) => e.unplug()),
  order('replug', 'plug it in again', (e) => e.replug()),
]

/** Carries out a line typed to a running emulator, and gives what to print. */
export async function runCommand(emulator: Pluggable, line: string): Promise<string> {
  const [, word, argument] = /^(\S*)\s*(.*)$/s.exec(line.trim()) ?? []
  if (word === 'help') return COMMANDS.map(({ usage, effect }) => `${usage.padEnd(18)}${effect}`).join('\n')
  const found = COMMANDS.find(({ usage }) => usage.split(' ')[0] === word)
  if (!found) throw new Problem('bad-input', `"${word}" is not a command; type help for the list.`)
  if (found.usage.includes(' ') !== Boolean(argument)) {
    throw new Problem('bad-input', `That is not how ${word} is used; type ${found.usage}.`)
  }
  await found.run(emulator, argument)
  return 'Done.'
}
