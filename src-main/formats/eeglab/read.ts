import { Problem } from '@shared/problem'
import type { Gap } from '../../signal/recording'
import { BINARY_TYPES, binarySamples, type Samples } from '../binary-samples'
import { unpacked } from '../bytes/gzip'
import { readBytes, type ByteSource, type FileSystem } from '../bytes/source'
import { companionOf } from '../companions'
import { isEegChannel, numberedLabel } from '../labels'
import { checkChannelCount, MAX_MARKERS } from '../limits'
import type { MatValue } from '../mat/elements'
import { badField, noEeg, quoted } from '../refusals'
import { keepSignals, type Signal, type SignalFile } from '../signal-file'
import { eeglabDataset } from './dataset'

function samplesInside(fileName: string, data: MatValue, channels: number): Samples {
  // One channel may be saved as a column.
  if (data.kind !== 'numbers' || (data.rows !== channels && (channels > 1 || data.columns > 1))) {
    throw new Problem(
      'unreadable-file',
      `The data of ${fileName} is not a matrix with a row for each of its ${channels} channels; save it again in EEGLAB.`,
    )
  }
  const decode: Samples['decode'] = (picks, { start, end }) =>
    Promise.resolve(
      picks.map((channel) => {
        const values = new Float64Array(end - start)
        for (let i = 0; i < values.length; i++) values[i] = data.at((start + i) * channels + channel)
        return values
      }),
    )
  return { samples: (data.rows * data.columns) / channels, decode, warnings: [] }
}

async function samplesBeside(
  files: FileSystem,
  path: string,
  stated: string,
  shape: { fileName: string; channels: number; samples: number },
): Promise<Samples> {
  const { fileName, channels, samples } = shape
  // A set that was renamed may still name the samples of another, so those of its own name come first.
  const stored =
    (await companionOf(files, path, undefined, ['fdt'])) ?? (await companionOf(files, path, stated, ['dat']))
  if (!stored) {
    throw new Problem(
      'unreadable-file',
      `The samples of ${fileName} are in ${quoted(stated)}, which is not in the same folder; ` +
        'keep the .set and .fdt files together, and choose both when importing.',
    )
  }
  const data = await unpacked(stored, stored.name.endsWith('.gz'))
  if (data.size !== channels * samples * BINARY_TYPES.float32.bytes) {
    throw new Problem(
      'unreadable-file',
      `${data.name} does not hold the ${samples} samples of ${channels} channels that ${fileName} states; ` +
        'copy both files again.',
    )
  }
  // The older .dat holds one whole channel after another.
  return binarySamples(data, { channels, vectorized: /\.dat(\.gz)?$/i.test(data.name) }, BINARY_TYPES.float32, true)
}

/** An EEGLAB set, continuous or in epochs, with its samples inside it or in an .fdt file beside it. */
export async function openEeglab(source: ByteSource, files: FileSystem, path: string): Promise<SignalFile> {
  const fileName = source.name
  const set = eeglabDataset(fileName, await readBytes(source))
  const { srate, nbchan, pnts, data } = set
  const trials = set.trials || 1
  if (!(srate > 0)) throw badField(fileName, 'srate', String(srate))
  for (const [field, count] of Object.entries({ nbchan, pnts, trials })) {
    if (!Number.isInteger(count) || count < 1) throw badField(fileName, field, String(count))
  }
  checkChannelCount(fileName, nbchan)
  const samples =
    data.kind === 'text'
      ? await samplesBeside(files, path, data.text, { fileName, channels: nbchan, samples: pnts * trials })
      : samplesInside(fileName, data, nbchan)
  if (trials > MAX_MARKERS || (trials > 1 && samples.samples !== pnts * trials)) {
    throw badField(fileName, 'trials', String(trials))
  }

  const named = set.channels.length === nbchan
  if (!named && set.channels.length > 0) {
    samples.warnings.push(
      `The file names ${set.channels.length} channels and holds ${nbchan}, so its names were not used.`,
    )
  }
  const channels = Array.from({ length: nbchan }, (_, i) =>
    named ? set.channels[i] : { label: numberedLabel(i), type: '' },
  )
  const labels = channels.map(({ label }) => label)
  const file = keepSignals(
    {
      format: 'EEGLAB',
      rateHz: srate,
      startedAt: set.startedAt,
      // EEGLAB states no unit, and sets that were made by a script are often in volts.
      signals: labels.map((label): Signal => ({ label, unit: null, usuallyMicrovolts: true })),
      gaps: Array.from({ length: trials - 1 }, (_, i): Gap => ({
        atSample: (i + 1) * pnts,
        lostSamples: null,
        kind: 'join',
      })),
      markers: set.markers,
      ...samples,
    },
    ({ label }, index) => isEegChannel(label, channels[index].type, labels),
  )
  if (file.signals.length === 0) throw noEeg(fileName, labels)
  return file
}
