import { type Command, InvalidArgumentError, Option } from 'commander'
import { AMPLIFIER_KINDS, type AmplifierKind } from '@shared/devices'
import { Problem } from '@shared/problem'
import { hostsSchema } from '@shared/settings'
import type { Unit } from '@shared/units'
import { openAmplifier } from '../../devices/amplifiers'
import type { Device } from '../../devices/device'
import type { Scope } from '../../devices/lsl/discovery'
import { openStream } from '../../devices/lsl/open-stream'
import { warn } from './output'
import { commaList, parseUnit } from './parsers'

export const LSL_PREFIX = 'lsl:'

export interface SourceFlags {
  kind: AmplifierKind
  montage?: string[]
  unit?: Unit
  hosts?: string[]
  discover?: boolean
}

/** Adds the flags of the commands that open a serial port or a stream. They have no store, and so no settings. */
export function withSourceFlags(command: Command): Command {
  return command
    .addOption(new Option('--kind <kind>', 'the board to expect on a port').choices(AMPLIFIER_KINDS).default('cyton'))
    .option('--montage <A,B,...>', "the electrode on each of a board's or a stream's channels", commaList)
    .option('--unit <unit>', 'V, mV, uV or nV, for a stream that does not state it', parseUnit)
    .option('--hosts <A,B,...>', 'other computers to ask for LSL streams', parseHosts)
    .option('--discover', 'ask the whole local network for LSL streams')
}

export const scopeOf = ({ hosts = [], discover = false }: SourceFlags): Scope => ({ hosts, discovery: discover })

/** Opens a serial port, or `lsl:NAME`, and says how its channels are read. */
export async function openSource(source: string, flags: SourceFlags & { channels?: string[] }): Promise<Device> {
  const { kind, montage, unit, channels } = flags
  const isStream = source.toLowerCase().startsWith(LSL_PREFIX)
  const name = isStream ? source.slice(LSL_PREFIX.length).trim() : source
  if (!name) {
    throw new Problem(
      'bad-input',
      `No ${isStream ? 'stream' : 'port'} was named; run \`thoughtprint devices\` to list them.`,
    )
  }
  if (isStream) {
    const device = await openStream({ name, montage, unit, channels }, scopeOf(flags))
    device.info.notices?.forEach(warn)
    return device
  }
  if (unit) throw new Problem('bad-input', "A board's unit is known; leave --unit out, or name a stream as lsl:NAME.")
  const device = await openAmplifier({ kind, port: name }, montage)
  const count = device.info.electrodes.length
  if (montage && montage.length !== count) {
    warn(`The montage does not have one name for each of the ${count} channels, so the default wiring is shown.`)
  }
  return device
}

function parseHosts(text: string): string[] {
  const { data } = hostsSchema.safeParse(commaList(text))
  if (!data) throw new InvalidArgumentError('It must be the names or IPv4 addresses of up to 16 computers')
  return data
}
