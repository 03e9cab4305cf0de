import { existsSync } from 'node:fs'
import { rename } from 'node:fs/promises'
import { join, parse } from 'node:path'
import type { Command } from 'commander'
import { Problem } from '@shared/problem'
import { record } from '../../../devices/recorder'
import { writeBdf } from '../../../formats/edf/write'
import { OUTPUTS, checkDestination, writeOutput } from '../../../output'
import { channelNames, durationSeconds, sampleCount } from '../../../signal/recording'
import { sum } from '../../../signal/statistics'
import { interruption } from '../interruption'
import { type SourceFlags, openSource, withSourceFlags } from '../live-source'
import { print, showProgress, warn } from '../output'
import { commaList, positiveNumber } from '../parsers'

interface Flags extends SourceFlags {
  seconds: number
  out: string
  channels?: string[]
}

export function define(program: Command): void {
  const command = program
    .command('record <source>')
    .description('save EEG from a serial port, or from lsl:NAME, as BDF+; needs no store')
    .requiredOption('--seconds <seconds>', 'how much signal to record', positiveNumber)
    .requiredOption('--out <file>', 'the file to make')
    .option('--channels <A,B,...>', 'the electrodes to keep', commaList)
  withSourceFlags(command).action(run)
}

async function run(source: string, flags: Flags, command: Command): Promise<void> {
  const { out: path, seconds: wanted, channels: electrodes } = flags
  await checkDestination(path, OUTPUTS.recording)
  const device = await openSource(source, flags)
  const stop = new AbortController()
  void interruption().then(() => stop.abort())
  warn(`Recording ${wanted} s from the ${device.info.label}. Ctrl+C ends it early, and saves what there is.`)
  const { recording, startedAt, measuredRateHz, notices, fault } = await record(device, {
    seconds: wanted,
    electrodes,
    signal: stop.signal,
    report: (fraction) => showProgress(fraction, 'Recording'),
    announce: warn,
  })
  showProgress(1, '')
  const [samples, seconds] = [sampleCount(recording), durationSeconds(recording)]
  if (samples === 0) throw fault ?? new Problem('cancelled', 'It was ended before any sample came; nothing was saved.')
  await keepEarlier(path)
  await writeOutput(path, OUTPUTS.recording, writeBdf(recording, { code: 'X', startedAt }))
  notices.forEach(warn)
  const length = `${Number(seconds.toFixed(2))} s`
  if (fault) throw new Problem(fault.code, `${fault.message} The first ${length} are saved in ${path}.`)

  const { rateHz, gaps } = recording
  const names = channelNames(recording)
  const lostSamples = sum(gaps.map((gap) => gap.lostSamples ?? 0))
  const uncounted = gaps.filter((gap) => gap.lostSamples === null).length
  const loss = [
    uncounted < gaps.length && `${lostSamples} samples lost`,
    uncounted > 0 && `${uncounted} of unknown length`,
  ].filter(Boolean)
  const facts = { path, origin: device.info.origin, rateHz, measuredRateHz, electrodes: names, samples, seconds }
  print(
    command,
    { ...facts, gaps: gaps.length, lostSamples, notices: [...(device.info.notices ?? []), ...notices] },
    () => [
      `Saved ${length} of ${names.join(' ')} at ${rateHz} Hz in ${path}.`,
      gaps.length > 0 ? `Gaps marked in the file: ${gaps.length} (${loss.join(', and ')}).` : 'It has no gaps.',
    ],
  )
}

/** A recording cannot be made again, so one that is in the way moves to the first free number. */
async function keepEarlier(path: string): Promise<void> {
  if (!existsSync(path)) return
  const { dir, name, ext } = parse(path)
  let [number, kept] = [0, path]
  while (existsSync(kept)) kept = join(dir, `${name}-${++number}${ext}`)
  await rename(path, kept)
  warn(`The earlier recording is now ${kept}.`)
}
