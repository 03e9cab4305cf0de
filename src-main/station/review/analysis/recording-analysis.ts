import { electrodesIn } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import type { Inspection, Mark, PictureAverage, Reviewed, Spectra, Spectrogram } from '@shared/review'
import { badChannels } from '@shared/review-wording'
import type { Span } from '@shared/span'
import { gateInDetail } from '../../../quality/gate-by-trial'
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
import { explain, explainNothingKept } from './explanation'
import { inspect } from './inspection'
import { pictureAverageOf } from './picture-average'
import { LruCache } from './lru-cache'
import { spectraOf, spectrogramOf } from './spectra'
import { TracePages } from './trace-pages'

/** A template's electrodes, and how many of them it can do without: null where its method needs them all. */
export interface TemplateElectrodes {
  electrodes: string[]
  maxLeftOut: number | null
}

export interface IntendedUse {
  template: TemplateElectrodes | null
  /** Electrodes that the operator went on without. */
  setAside?: string[]
  /** Why no template takes the recording, whatever its signal. */
  unusedBecause?: string | null
}

export type SignalUse = Pick<Reviewed, 'usage' | 'explanation'>

/** One recording under review, and what has been worked out about it so far. */
export class RecordingAnalysis {
  readonly traces: TracePages
  private inspected?: Inspection
  private readonly uses = new LruCache<SignalUse>(8)

  constructor(readonly recording: Recording) {
    this.traces = new TracePages(recording)
  }

  get inspection(): Inspection {
    return (this.inspected ??= inspect(this.recording))
  }

  /** What is left for a template, or on all of the recording's electrodes where it lacks too many of the template's. */
  use(marks: readonly Mark[], { template, setAside = [], unusedBecause }: IntendedUse): SignalUse {
    if (unusedBecause) return this.nothingKept(unusedBecause)
    const { electrodes, maxLeftOut } = template ?? { electrodes: [], maxLeftOut: null }
    const { recording } = this
    const all = channelNames(recording)
    const absent = missingElectrodes(recording, electrodes)
    const fits = electrodes.length > 0 && absent.length <= (maxLeftOut ?? 0)
    const present = missingFrom(absent, electrodes)
    const allowance = fits && maxLeftOut !== null ? maxLeftOut - absent.length : null
    const aside = electrodesIn(present, setAside).slice(0, allowance ?? 0)
    const names = fits ? missingFrom(aside, present) : all
    return this.uses.get(JSON.stringify([marks, names, aside, allowance]), () => {
      const judged = fits ? pickElectrodes(recording, names) : recording
      const gated = gateInDetail(judged, marks, allowance === null ? null : allowance - aside.length)
      if ('reason' in gated) return this.nothingKept(gated.reason)
      const { excluded } = gated
      const leftOut = [
        ...electrodesIn(all, aside).map((name) => ({ name, cause: 'set aside by the operator' })),
        ...gated.leftOut,
      ]
      const unused = [
        ...leftOut.map(({ name, cause }) => ({ name, label: `Electrode left out: ${cause}` })),
        ...missingFrom([...names, ...aside], all).map((name) => ({ name, label: 'Not in the template' })),
      ]
      const keptSeconds = durationSeconds(recording) - samplesIn(excluded) / recording.rateHz
      return {
        usage: { excluded, leftOut, keptSeconds, reason: null },
        explanation: explain(recording, this.inspection.artifacts, { ...gated, marks, unused }),
      }
    })
  }

  private nothingKept(reason: string): SignalUse {
    const whole = { start: 0, end: sampleCount(this.recording) }
    return {
      usage: { excluded: [whole], leftOut: [], keptSeconds: 0, reason },
      explanation: explainNothingKept(this.inspection.artifacts, whole, reason),
    }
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
    return this.use(marks, { template: { electrodes: sound, maxLeftOut: null } }).usage.excluded
  }
}
