import type { MeasureRequest } from '@shared/contract/review'
import type { Measurement, RecordingPreview, TracePage } from '@shared/review'
import { assess } from '../../quality'
import type { Recording } from '../../signal/recording'
import { measure } from './analysis/measurement'
import { typicalMicrovolts } from './analysis/spectra'
import { type PageRequest, TracePages } from './analysis/trace-pages'

/** Each job is given an excerpt of a recording, and keeps nothing of it. */
export interface ExcerptJobs {
  firstLook(recording: Recording): Pick<RecordingPreview, 'mainsHz' | 'typicalMicrovolts'>
  traces(input: { recording: Recording; request: PageRequest }): TracePage
  measure(input: { recording: Recording; request: MeasureRequest }): Measurement
}

export function createExcerptJobs(): ExcerptJobs {
  return {
    firstLook: (recording) => ({ mainsHz: assess(recording).mainsHz, typicalMicrovolts: typicalMicrovolts(recording) }),
    traces: ({ recording, request }) => new TracePages(recording).page(request),
    measure: ({ recording, request }) => measure(recording, new TracePages(recording), request),
  }
}
