import { Problem } from '@shared/problem'
import type { Inspection, Mark, PictureAverage, Spectra, Spectrogram, Usage } from '@shared/review'
import { badChannels } from '@shared/review-wording'
import type { Span } from '@shared/span'
import { gateByTrial } from '../../../quality'
import { samplesIn } from '../../../quality/marks'
import {
  channelNames,
  durationSeconds,
  missingElectrodes,
  missingFrom,
  pickElectrodes,
  type Recording,
  sampleCount,
} from '../../../signal/recording'
import { inspect } from './inspection'
import { pictureAverageOf } from './picture-average'
import { Recent } from './recent'
import { spectraOf, spectrogramOf } from './spectra'
import { TracePages } from './trace-pages'

/** A template's electrodes, and how many of them it can do without: null where its method needs them all. */
export interface TemplateElectrodes {
  electrodes: string[]
  spare: number | null
}

/** One recording under review, and what has been worked out about it so far. */
export class Study {
  readonly traces: TracePages
  private inspected?: Inspection
  private readonly usages = new Recent<Usage>(8)

  constructor(readonly recording: Recording) {
    this.traces = new TracePages(recording)
  }

  get inspection(): Inspection {
    return (this.inspected ??= inspect(this.recording))
  }

  /** What is left for a template, or on all of the recording's electrodes where it lacks too many of the template's. */
  usage(marks: readonly Mark[], template: TemplateElectrodes | null): Usage {
    const { electrodes, spare } = template ?? { electrodes: [], spare: null }
    const { recording } = this
    const absent = missingElectrodes(recording, electrodes)
    const fits = electrodes.length > 0 && absent.length <= (spare ?? 0)
    const names = fits ? missingFrom(absent, electrodes) : channelNames(recording)
    const left = fits && spare !== null ? spare - absent.length : null
    return this.usages.get(JSON.stringify([marks, names, left]), () => {
      const gated = gateByTrial(fits ? pickElectrodes(recording, names) : recording, marks, left)
      if ('reason' in gated) {
        return { ...gated, excluded: [{ start: 0, end: sampleCount(recording) }], leftOut: [], keptSeconds: 0 }
      }
      const refused = samplesIn(gated.excluded)
      return { ...gated, keptSeconds: durationSeconds(recording) - refused / recording.rateHz, reason: null }
    })
  }

  spectra(marks: readonly Mark[]): Spectra {
    return spectraOf(this.recording, this.spoiledSpans(marks))
  }

  spectrogram(channel: number): Spectrogram {
    if (channel < this.recording.channels.length) return spectrogramOf(this.recording, channel)
    throw new Problem('bad-input', 'The recording has no such electrode; choose one from the list.')
  }

  pictures(marks: readonly Mark[]): PictureAverage {
    return pictureAverageOf(this.recording, this.spoiledSpans(marks))
  }

  /** Judged on the sound electrodes, so that one bad one does not hide what the others show. */
  private spoiledSpans(marks: readonly Mark[]): Span[] {
    const bad = badChannels(this.inspection, marks)
    const sound = channelNames(this.recording).filter((name) => !bad.includes(name))
    return this.usage(marks, { electrodes: sound, spare: null }).excluded
  }
}
