import { createInterface } from 'node:readline'
import { type Command, Option } from 'commander'
import { Problem, reportOf } from '@shared/problem'
import { BOARD_IDS, BOARDS, type BoardId } from '../../../devices/boards'
import { Emulator, type Signal } from '../../../devices/emulator'
import { CYTON_FIRMWARES, type CytonVersion } from '../../../devices/emulator/cyton-firmware'
import { runCommand, type Pluggable } from '../../../devices/emulator/commands'
import { EmulatedOutlet } from '../../../devices/emulator/outlet'
import { FORMAT_IDS, type FormatId } from '../../../devices/lsl/protocol'
import { checkRate } from '../../../formats/limits'
import { interruption } from '../interruption'
import { LSL_PREFIX } from '../live-source'
import { print, warn } from '../output'
import { numberWhere } from '../parsers'
import { type ReadingFlags, readFileWith, withReadingFlags } from '../reading'

interface Flags extends ReadingFlags {
  board: BoardId
  firmware?: string
  lsl?: string
  format?: FormatId
  person?: string
  speed: number
  interactive?: boolean
}

interface Running {
  emulator: Emulator | EmulatedOutlet
  facts: object
  headline: string
}

export function define(program: Command): void {
  const speed = numberWhere((value) => value >= 1 && value <= 100, 'a number from 1 to 100')
  const command = program
    .command('emulate [file]')
    .description('act as a board on a new serial port, or as an LSL outlet, playing a recording or a simulated person')
    .addOption(new Option('--board <board>', 'the board to act as').choices(BOARD_IDS).default('cyton'))
    .addOption(new Option('--firmware <version>', "a Cyton's (default: 3)").choices(CYTON_FIRMWARES.map(String)))
    .addOption(
      new Option('--lsl <name>', 'act as an LSL outlet of this name, on this computer only').conflicts([
        'board',
        'firmware',
      ]),
    )
    .addOption(new Option('--format <format>', "the outlet's values (default: float32)").choices(FORMAT_IDS))
    .option('--person <name>', 'the simulated person to play instead of a file')
    .option('--speed <times>', 'the speed, as a multiple of real time', speed, 1)
    .option('--interactive', 'simulate the faults that are typed on standard input')
  withReadingFlags(command).action(async (path: string | undefined, flags: Flags) => {
    if (path && flags.person) throw new Problem('bad-input', 'A file and --person were both given; choose one.')
    const signal = path ? (await readFileWith(path, flags)).recording : { person: flags.person ?? 'demo' }
    const { emulator, facts, headline } = await (flags.lsl === undefined
      ? asBoard(signal, flags)
      : asOutlet(flags.lsl, signal, flags))
    const ended = interruption()
    const { electrodes } = emulator
    print(command, { ...facts, electrodes }, () => [
      headline,
      `Its electrodes are ${electrodes.join(' ')}. Press Ctrl+C to end it.`,
    ])
    if (flags.interactive) void readCommands(emulator)
    // While it is unplugged, nothing else keeps the process running.
    const keepAlive = setInterval(() => undefined, 60_000)
    await ended
    clearInterval(keepAlive)
    if (flags.interactive) process.stdin.destroy()
    await emulator.stop()
  })
}

async function asBoard(signal: Signal, { board, firmware, format, channels: montage, speed }: Flags): Promise<Running> {
  if (format) throw new Problem('bad-input', 'Only an outlet has a --format; add --lsl NAME, or leave it out.')
  if (firmware && board !== 'cyton' && board !== 'daisy') {
    throw new Problem('bad-input', 'Only a Cyton has a --firmware to choose; leave it out.')
  }
  const version = firmware ? (Number(firmware) as CytonVersion) : undefined
  const emulator = await Emulator.start({ board, signal, montage, speed, firmware: version })
  const { port } = emulator
  return { emulator, facts: { port, board }, headline: `An emulated ${BOARDS[board].name} is on ${port}` }
}

async function asOutlet(name: string, signal: Signal, { format, channels, rate, speed }: Flags): Promise<Running> {
  if (!name.trim()) throw new Problem('bad-input', 'The outlet has no name; give one after --lsl.')
  if (rate) checkRate('The stream', rate)
  const rateHz = 'person' in signal ? rate : undefined
  const emulator = await EmulatedOutlet.start({ name: name.trim(), signal, montage: channels, speed, format, rateHz })
  const { offer } = emulator
  const port = `${LSL_PREFIX}${offer.name}`
  const facts = { port, name: offer.name, rateHz: offer.rateHz, format: offer.format }
  return { emulator, facts, headline: `An emulated outlet at ${offer.rateHz} Hz is on ${port}` }
}

async function readCommands(emulator: Pluggable): Promise<void> {
  warn('Type help for the faults that it can simulate.')
  for await (const line of createInterface({ input: process.stdin })) {
    if (line.trim()) warn(await runCommand(emulator, line).catch((error: unknown) => reportOf(error).message))
  }
}
