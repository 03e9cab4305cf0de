import type { MeasureRequest, TraceRequest } from '@shared/contract/review'
import type { Derivation, Measurement, RecordingPreview, TracePage } from '@shared/review'
import type { Span } from '@shared/span'
import { TRIAL_SECONDS } from '@shared/tasks'
import type { Recording } from '../../signal/recording'
import type { Workspace } from '../session/workspace'
import { settlingSamples } from './analysis/display-filters'
import { requireInside } from './analysis/trace-pages'
import { entryOf } from './queue'
import { analyserOf } from './recording-analyser'

/** 67 MB. A wider view waits for the whole recording, rather than read so much again at every pan. */
const MOST_EXCERPT_SAMPLES = 2 ** 23

type View = Omit<TraceRequest, 'columns'>

/** What the viewer needs before the checks are done. Of the samples, it reads only those that are shown first. */
export async function previewOf(workspace: Workspace, uid: string): Promise<RecordingPreview> {
  const { compute, registry } = workspace
  const stored = await analyserOf(workspace).stored(uid)
  const { rateHz, samples, channels, markers, gaps } = await registry.recordings.layout(uid)
  const span = { start: 0, end: Math.round(TRIAL_SECONDS * rateHz) }
  return {
    entry: entryOf(stored, await registry.people.get(stored.personUid)),
    review: stored.review,
    names: channels.map(({ name }) => name),
    rateHz,
    samples,
    markers,
    breaks: gaps.map(({ atSample }) => atSample),
    ...(await compute.run('excerpts', 'firstLook', await registry.recordings.samples(uid, { span }))),
  }
}

/** While the review thread is busy with the checks, a page is made from the stored parts in view. */
export async function tracesOf(workspace: Workspace, request: TraceRequest): Promise<TracePage> {
  const excerpt = await excerptWhileChecking(workspace, request)
  if (!excerpt) return analyserOf(workspace).ask('traces', request)
  const { recording, view, offset } = excerpt
  const page = await workspace.compute.run('excerpts', 'traces', { recording, request: { ...request, ...view } })
  return { ...page, start: offset + page.start, end: offset + page.end }
}

export async function measurementOf(workspace: Workspace, request: MeasureRequest): Promise<Measurement> {
  const excerpt = await excerptWhileChecking(workspace, { ...request, rows: [request.row] })
  if (!excerpt) return analyserOf(workspace).ask('measure', request)
  const { rows, ...view } = excerpt.view
  return workspace.compute.run('excerpts', 'measure', {
    recording: excerpt.recording,
    request: { ...view, row: rows[0] },
  })
}

/** The samples that a view draws on, from `offset` on, and that view in terms of them. */
async function excerptWhileChecking(
  workspace: Workspace,
  view: View,
): Promise<{ recording: Recording; view: View; offset: number } | null> {
  const { uid, span, rows, filters } = view
  const analyser = analyserOf(workspace)
  await analyser.stored(uid)
  if (!analyser.checks.has(uid)) return null
  const { recordings } = workspace.registry
  const layout = await recordings.layout(uid)
  requireInside(view, layout.samples, layout.channels.length)

  const averageOf = rows.some(({ minus }) => minus === 'average') ? view.averageOf : []
  const named = rows.flatMap(({ channel, minus }) => (typeof minus === 'number' ? [channel, minus] : [channel]))
  const channels = [...new Set([...named, ...averageOf])]
  const margin = settlingSamples(filters, layout.rateHz)
  const wide: Span = { start: Math.max(0, span.start - margin), end: Math.min(layout.samples, span.end + margin) }
  if (channels.length === 0 || channels.length * (wide.end - wide.start) > MOST_EXCERPT_SAMPLES) return null

  const placeOf = (channel: number): number => channels.indexOf(channel)
  const moved = ({ label, channel, minus }: Derivation): Derivation => ({
    label,
    channel: placeOf(channel),
    minus: typeof minus === 'number' ? placeOf(minus) : minus,
  })
  const inExcerpt = { start: span.start - wide.start, end: span.end - wide.start }
  return {
    recording: await recordings.samples(uid, { channels, span: wide }),
    view: { uid, filters, span: inExcerpt, rows: rows.map(moved), averageOf: averageOf.map(placeOf) },
    offset: wide.start,
  }
}
