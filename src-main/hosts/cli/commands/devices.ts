import type { Command } from 'commander'
import type { StreamInfo } from '@shared/devices'
import { BOARDS } from '../../../devices/boards'
import { type Checkup, checkUp } from '../../../devices/checkup'
import { listStreams } from '../../../devices/lsl/list-streams'
import { listPorts } from '../../../devices/serial/ports'
import { LSL_PREFIX, type SourceFlags, openSource, scopeOf, withSourceFlags } from '../live-source'
import { EXIT, print, table, warn } from '../output'

interface Flags extends SourceFlags {
  check?: string
}

export function define(program: Command): void {
  const command = program
    .command('devices')
    .description('list the serial ports, likely boards first, and the LSL streams, or check one of them')
    .option('--check <source>', "listen to a port or to lsl:NAME, and run a Cyton's self-test and impedance check")
  withSourceFlags(command).action((flags: Flags) =>
    flags.check === undefined ? list(command, flags) : check(command, flags.check, flags),
  )
}

async function list(command: Command, flags: Flags): Promise<void> {
  const [{ ports, warning }, { streams, warning: streamWarning }] = await Promise.all([
    listPorts(),
    listStreams(scopeOf(flags)),
  ])
  for (const each of [warning, streamWarning]) if (each) warn(each)
  const rows = ports.map(({ path, description, likely }) => [path, description, likely && BOARDS[likely].name])
  const none = warning
    ? 'Try a port by its name with `thoughtprint devices --check PORT`.'
    : 'No serial port was found; plug in the dongle or cable, or try `thoughtprint emulate`.'
  const isLocal = !flags.hosts && !flags.discover
  const noStream = `No LSL stream was found${isLocal ? ' on this computer; --hosts or --discover looks further' : ''}.`
  print(command, { ports, warning, streams, streamWarning }, () => [
    ...(rows.length > 0 ? table(['Port', 'Description', 'Likely board'], rows) : [none]),
    '',
    ...(streams.length > 0 ? streamLines(streams) : [noStream]),
  ])
}

function streamLines(streams: StreamInfo[]): string[] {
  const rows = streams.map(({ name, type, host, address, rateHz, channels, sourceId, eeg }) => {
    const needs = eeg ? [!eeg.namesKnown && '--montage', !eeg.unitKnown && '--unit'].filter(Boolean) : []
    const note = eeg ? (needs.length > 0 ? `needs ${needs.join(' and ')}` : '') : 'not usable'
    return [LSL_PREFIX + name, type, `${host} (${address})`, rateHz || 'irregular', channels, sourceId, note]
  })
  const refusals = streams.flatMap(({ refusal }) => refusal ?? [])
  const columns = ['Stream', 'Type', 'Host', 'Rate (Hz)', 'Channels', 'Source ID', '']
  return [...table(columns, rows), ...(refusals.length > 0 ? ['', ...refusals] : [])]
}

async function check(command: Command, source: string, flags: Flags): Promise<void> {
  const checkup = await checkUp(await openSource(source, flags), (step) => warn(`${step}...`))
  checkup.notices.forEach(warn)
  print(command, checkup, () => checkupLines(checkup))
  if (checkup.selfTest?.passed === false) process.exitCode = EXIT.reject
}

function checkupLines({ device, measuredRateHz, selfTest, impedances, ownContact, ...link }: Checkup): string[] {
  const measured = measuredRateHz === null ? '' : ` (measured: ${measuredRateHz.toFixed(1)} Hz)`
  const lines = [
    device.label,
    `Rate:        ${device.rateHz} Hz${measured}`,
    `Electrodes:  ${device.electrodes.join(' ')}`,
    `Samples:     ${link.receivedSamples} received, ${link.lostSamples} counted as lost`,
    `Gaps:        ${link.gaps}`,
  ]
  if (device.kind === 'thinkgear') {
    lines.push(
      `Contact:     ${ownContact ? `${ownContact.reason}. ${ownContact.advice}` : 'good, according to the headset'}`,
    )
  }
  if (!selfTest || !impedances) return lines
  const rows = impedances.map(({ electrode, kiloohms, status }, channel) => [
    channel + 1,
    electrode,
    selfTest.channels[channel].passed ? 'passed' : 'FAILED',
    Math.round(kiloohms),
    status,
  ])
  return [
    ...lines,
    '',
    ...table(['Channel', 'Electrode', 'Self-test', 'Impedance (kΩ, estimate)', 'Contact'], rows),
    '',
    "The limits are OpenBCI's. Its GUI measures at gain 1 with SRB2 off and this check does not, so the figures may differ.",
  ]
}
