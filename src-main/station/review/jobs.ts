import type { MeasureRequest } from '@shared/contract/review'
import { Problem } from '@shared/problem'
import type { Mark, Measurement } from '@shared/review'
import { type Channel, type Recording, sampleCount } from '../../signal/recording'
import { measure } from './analysis/measurement'
import { LruCache } from './analysis/lru-cache'
import { type IntendedUse, RecordingAnalysis } from './analysis/recording-analysis'
import type { PageRequest } from './analysis/trace-pages'
import { renderReport, type ReportContents } from './report/document'
import { reportDataOf } from './report/report-data'

/** 512 MB: an hour of 64 channels, with room for the short trials of the same person. */
const MOST_HELD_SAMPLES = 2 ** 26

/** However short they are, so that their filtered tiles cannot pile up. */
const MOST_HELD_RECORDINGS = 32

interface RecordingRequest {
  uid: string
}

interface MarkedRequest extends RecordingRequest {
  marks: Mark[]
}

/** The review thread holds the recordings that were opened last, by uid. */
class ReviewJobs {
  private arriving: Channel[] = []
  private readonly analyses = new LruCache<RecordingAnalysis>(MOST_HELD_SAMPLES, ({ recording }) =>
    Math.max(MOST_HELD_SAMPLES / MOST_HELD_RECORDINGS, sampleCount(recording) * recording.channels.length),
  )

  holds({ uid }: RecordingRequest): boolean {
    return this.analyses.find(uid) !== undefined
  }

  /** Channels come one by one, since copying an hour of them at once would stall the main thread. */
  receive({ index, channel }: { index: number; channel: Channel }): void {
    this.arriving = [...this.arriving.slice(0, index), channel]
  }

  hold({ uid, rest }: RecordingRequest & { rest: Omit<Recording, 'channels'> }): void {
    this.analyses.get(uid, () => new RecordingAnalysis({ ...rest, channels: this.arriving.splice(0) }))
  }

  inspection({ uid }: RecordingRequest): RecordingAnalysis['inspection'] {
    return this.analysis(uid).inspection
  }

  use({ uid, marks, ...intended }: MarkedRequest & IntendedUse): ReturnType<RecordingAnalysis['use']> {
    return this.analysis(uid).use(marks, intended)
  }

  measure({ uid, ...request }: MeasureRequest): Measurement {
    const { recording, traces } = this.analysis(uid)
    return measure(recording, traces, request)
  }

  traces({ uid, ...request }: RecordingRequest & PageRequest): ReturnType<RecordingAnalysis['traces']['page']> {
    return this.analysis(uid).traces.page(request)
  }

  spectra({ uid, marks }: MarkedRequest): ReturnType<RecordingAnalysis['spectra']> {
    return this.analysis(uid).spectra(marks)
  }

  spectrogram({ uid, channel }: RecordingRequest & { channel: number }): ReturnType<RecordingAnalysis['spectrogram']> {
    return this.analysis(uid).spectrogram(channel)
  }

  pictures({ uid, marks }: MarkedRequest): ReturnType<RecordingAnalysis['pictures']> {
    return this.analysis(uid).pictures(marks)
  }

  reportData({ uid, marks, ...intended }: MarkedRequest & IntendedUse): ReturnType<typeof reportDataOf> {
    return reportDataOf(this.analysis(uid), marks, intended)
  }

  report(contents: ReportContents): string {
    return renderReport(contents)
  }

  private analysis(uid: string): RecordingAnalysis {
    const analysis = this.analyses.find(uid)
    if (!analysis) throw new Problem('cancelled', 'The recording was closed meanwhile; open it again.')
    return analysis
  }
}

export function createReviewJobs(): ReviewJobs {
  return new ReviewJobs()
}
