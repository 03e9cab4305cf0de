import type { MeasureRequest } from '@shared/contract/review'
import { Problem } from '@shared/problem'
import type { Mark, Measurement } from '@shared/review'
import { type Channel, type Recording, sampleCount } from '../../signal/recording'
import { measure } from './analysis/measurement'
import { Recent } from './analysis/recent'
import { type IntendedUse, Study } from './analysis/study'
import type { PageRequest } from './analysis/trace-pages'
import { renderReport, type ReportContents } from './report/document'
import { exhibitOf } from './report/exhibit'

/** 512 MB: an hour of 64 channels, with room for the short trials of the same person. */
const MOST_HELD_SAMPLES = 2 ** 26

/** However short they are, so that their filtered tiles cannot pile up. */
const MOST_HELD_RECORDINGS = 32

interface Of {
  uid: string
}

interface Marked extends Of {
  marks: Mark[]
}

/** The review thread holds the recordings that were opened last, by uid. */
class ReviewJobs {
  private arriving: Channel[] = []
  private readonly studies = new Recent<Study>(MOST_HELD_SAMPLES, ({ recording }) =>
    Math.max(MOST_HELD_SAMPLES / MOST_HELD_RECORDINGS, sampleCount(recording) * recording.channels.length),
  )

  holds({ uid }: Of): boolean {
    return this.studies.find(uid) !== undefined
  }

  /** Channels come one by one, since copying an hour of them at once would stall the main thread. */
  receive({ index, channel }: { index: number; channel: Channel }): void {
    this.arriving = [...this.arriving.slice(0, index), channel]
  }

  hold({ uid, rest }: Of & { rest: Omit<Recording, 'channels'> }): void {
    this.studies.get(uid, () => new Study({ ...rest, channels: this.arriving.splice(0) }))
  }

  inspection({ uid }: Of): Study['inspection'] {
    return this.study(uid).inspection
  }

  use({ uid, marks, ...intended }: Marked & IntendedUse): ReturnType<Study['use']> {
    return this.study(uid).use(marks, intended)
  }

  measure({ uid, ...request }: MeasureRequest): Measurement {
    const { recording, traces } = this.study(uid)
    return measure(recording, traces, request)
  }

  traces({ uid, ...request }: Of & PageRequest): ReturnType<Study['traces']['page']> {
    return this.study(uid).traces.page(request)
  }

  spectra({ uid, marks }: Marked): ReturnType<Study['spectra']> {
    return this.study(uid).spectra(marks)
  }

  spectrogram({ uid, channel }: Of & { channel: number }): ReturnType<Study['spectrogram']> {
    return this.study(uid).spectrogram(channel)
  }

  pictures({ uid, marks }: Marked): ReturnType<Study['pictures']> {
    return this.study(uid).pictures(marks)
  }

  exhibit({ uid, marks, ...intended }: Marked & IntendedUse): ReturnType<typeof exhibitOf> {
    return exhibitOf(this.study(uid), marks, intended)
  }

  report(contents: ReportContents): string {
    return renderReport(contents)
  }

  private study(uid: string): Study {
    const study = this.studies.find(uid)
    if (!study) throw new Problem('cancelled', 'The recording was closed meanwhile; open it again.')
    return study
  }
}

export function createReviewJobs(): ReviewJobs {
  return new ReviewJobs()
}
