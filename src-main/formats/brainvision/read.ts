import { Problem } from '@shared/problem'
import { unitOf } from '@shared/units'
import { BINARY_TYPES, binarySamples, type BinaryType, type Samples } from '../binary-samples'
import { unpacked } from '../bytes/gzip'
import type { ByteSource, FileSystem } from '../bytes/source'
import { companionOf } from '../companions'
import { isEegLabel } from '../labels'
import { checkChannelCount } from '../limits'
import { badField, noEeg } from '../refusals'
import { keepSignals, type Signal, type SignalFile } from '../signal-file'
import { parseNumber } from '../text/numbers'
import { fieldsOf, readSections, timelineOf, type Sections } from './header'
import { textSamples } from './text-samples'

const INT_16_LIMITS = { low: -32_768, high: 32_767 }
const BINARY_FORMATS = new Map<string, BinaryType>([
  ['INT_16', BINARY_TYPES.int16],
  ['UINT_16', BINARY_TYPES.uint16],
  ['INT_32', BINARY_TYPES.int32],
  ['IEEE_FLOAT_32', BINARY_TYPES.float32],
])

/** A channel's entry is its name, reference, resolution and unit; the last two default to 1 and µV. */
function signalOf(fileName: string, header: Sections, number: number): Signal {
  const entry = header.get('channel infos')?.get(`ch${number}`)
  if (entry === undefined) throw badField(fileName, `entry of channel ${number}`, '')
  const [label, , resolutionText, unitText] = fieldsOf(entry)
  const resolution = resolutionText ? parseNumber(resolutionText, '.') : 1
  if (!resolution) throw badField(fileName, `resolution of ${label}`, resolutionText)
  const is16Bit = header.get('binary infos')?.get('binaryformat')?.toUpperCase() === 'INT_16'
  return {
    label,
    unit: unitOf(unitText || 'uV') ?? null,
    resolution,
    limits: is16Bit && resolution > 0 ? INT_16_LIMITS : undefined,
  }
}

async function samplesOf(fileName: string, header: Sections, data: ByteSource, channels: number): Promise<Samples> {
  const setting = (section: string, key: string): string =>
    header.get(`${section} infos`)?.get(key)?.toUpperCase() ?? ''
  const orientation = setting('common', 'dataorientation') || 'MULTIPLEXED'
  if (!['MULTIPLEXED', 'VECTORIZED'].includes(orientation)) throw badField(fileName, 'DataOrientation', orientation)
  if (setting('common', 'datatype').startsWith('FREQUENCY')) throw noEeg(fileName, ['spectra'])
  const shape = { channels, vectorized: orientation === 'VECTORIZED' }
  if (setting('common', 'dataformat') === 'ASCII') {
    return textSamples(data, shape, {
      lines: Number(setting('ascii', 'skiplines')),
      columns: Number(setting('ascii', 'skipcolumns')),
    })
  }
  const type = BINARY_FORMATS.get(setting('binary', 'binaryformat'))
  if (!type) throw badField(fileName, 'BinaryFormat', setting('binary', 'binaryformat'))
  return binarySamples(data, shape, type, setting('binary', 'usebigendianorder') !== 'YES')
}

/** A BrainVision header, with the data and marker files beside it. */
export async function openBrainVision(source: ByteSource, files: FileSystem, path: string): Promise<SignalFile> {
  const header = await readSections(source)
  const common = (key: string): string | undefined => header.get('common infos')?.get(key.toLowerCase())
  const positive = (key: string): number => {
    const value = parseNumber((common(key) ?? '').replace(',', '.'), '.')
    if (!(value > 0)) throw badField(source.name, key, common(key) ?? '')
    return value
  }
  const channels = Math.ceil(positive('NumberOfChannels'))
  checkChannelCount(source.name, channels)
  const signals = Array.from({ length: channels }, (_, index) => signalOf(source.name, header, index + 1))
  // The interval is in microseconds and often rounded: 3333.33 means 300 Hz.
  const exactHz = 1e6 / positive('SamplingInterval')
  const rateHz = Math.abs(exactHz - Math.round(exactHz)) < exactHz * 2e-4 ? Math.round(exactHz) : exactHz

  const data = await companionOf(files, path, common('DataFile'), ['eeg', 'dat'])
  if (!data) {
    throw new Problem(
      'unreadable-file',
      `The samples of ${source.name} are in ${common('DataFile') ?? 'a .eeg file'}, which is not in the same folder; ` +
        'keep the .vhdr, .eeg and .vmrk files together, and choose all three when importing.',
    )
  }
  const packed = data.name.endsWith('.gz')
  // The data of an .ahdr has one more channel, at the end, which its header does not list.
  const unlisted = /\.ahdr(\.gz)?$/i.test(source.name) || /\.amrk$/i.test(common('MarkerFile') ?? '') ? 1 : 0
  const samples = await samplesOf(source.name, header, await unpacked(data, packed), channels + unlisted)
  if (unlisted && samples.warnings.length > 0) {
    throw new Problem(
      'unreadable-file',
      `${data.name} is cut short, or lacks the extra channel that goes with an .ahdr; ` +
        'copy it again, or export it as .vhdr.',
    )
  }
  const markerFile = await companionOf(files, path, common('MarkerFile'), ['vmrk', 'amrk'])
  const timeline = timelineOf(markerFile ? await readSections(markerFile) : new Map())
  if (!markerFile && common('MarkerFile'))
    samples.warnings.push('The marker file is missing, so markers and pauses are unknown.')

  const file = { format: 'BrainVision', rateHz, signals, ...timeline, ...samples }
  return keepSignals(file, ({ label, unit }) => unit !== null && isEegLabel(label))
}
