import { Problem } from '@shared/problem'
import type { Gap, Marker } from '../../signal/recording'
import { countWhile } from '../bisection'
import { recordBlocks, type ByteSource } from '../bytes/source'
import { MAX_MARKERS } from '../limits'
import type { Timeline } from '../timeline'
import { triggerWatcher } from '../triggers'
import type { EdfHeader, EdfSignal } from './header'

interface Annotation {
  seconds: number
  texts: string[]
}

export const END_OF_TEXT = '\x14'
const BEFORE_DURATION = '\x15'
/** Marks where an exported recording ends, when its last record had to be filled up. */
export const PADDING_LABEL = 'BAD padding'
/** In the top byte of BioSemi's Status: set where saving resumed after a pause. */
const NEW_EPOCH_BIT = 0x01
/** The speed mode and the model. Where they change too, another writer has scaled the channel. */
const STEADY_BITS = 0xae

export const isAnnotations = (signal: EdfSignal): boolean => /^[EB]DF Annotations$/i.test(signal.fields.label)

/** An entry is an onset, perhaps a duration, and texts. A damaged entry has NaN for its onset. */
function parseEntries(bytes: Buffer): Annotation[] {
  let end = bytes.length
  while (end > 0 && bytes[end - 1] === 0) end--
  const entries = bytes.toString('utf8', 0, end).split('\0').filter(Boolean)
  return entries.map((entry) => {
    const [timing, ...texts] = entry.split(END_OF_TEXT)
    const onset = timing.split(BEFORE_DURATION)[0]
    return { seconds: /^[+-]\d+(\.\d*)?$/.test(onset) ? Number(onset) : NaN, texts: texts.filter(Boolean) }
  })
}

function gapsBetween(recordStarts: number[], header: EdfHeader, perRecord: number): Gap[] {
  const gaps: Gap[] = []
  for (let record = 1; record < recordStarts.length; record++) {
    const lateRecords = (recordStarts[record] - recordStarts[record - 1]) / header.recordSeconds - 1
    const lost = Math.round(lateRecords * perRecord)
    if (lost !== 0) gaps.push({ atSample: record * perRecord, lostSamples: lost > 0 ? lost : null, kind: 'lost' })
  }
  return gaps
}

/** Some writers call a file continuous though its record times, which are sound otherwise, show a pause. */
function showsPause(recordStarts: readonly number[], recordSeconds: number): boolean {
  const steps = recordStarts.slice(1).map((start, record) => (start - recordStarts[record]) / recordSeconds)
  const onTime = steps.filter((step) => Math.abs(step - 1) < 0.001).length
  const late = steps.filter((step) => step > 1.1).length
  return late > 0 && late <= onTime && late + onTime === steps.length
}

/** Gaps from the records' start times, markers from annotations, and both from BioSemi's Status channel. */
export async function readEdfTimeline(
  source: ByteSource,
  header: EdfHeader,
  perRecord: number,
): Promise<Timeline & { warnings: string[] }> {
  const { dataStart, recordBytes, records, recordSeconds, sampleBytes, signals } = header
  const lists = signals.filter(isAnnotations)
  const status = signals.find(({ fields }) => sampleBytes === 3 && fields.label.toLowerCase() === 'status')
  if (header.discontinuous && lists.length === 0) {
    throw new Problem(
      'unreadable-file',
      `${source.name} is marked as having gaps but holds no record times to place them; export it again.`,
    )
  }
  if (lists.length === 0 && !status) return { gaps: [], markers: [], warnings: [] }

  const statedStarts: number[] = []
  const annotations: Annotation[] = []
  const markers: Marker[] = []
  const pauses: Gap[] = []
  const watchTrigger = triggerWatcher(markers)
  let damaged = 0
  let lastState = NEW_EPOCH_BIT
  for await (const block of recordBlocks(source, dataStart, recordBytes, records)) {
    for (let at = 0; at < block.length; at += recordBytes) {
      const record = statedStarts.length
      const entries = lists.flatMap((list) =>
        parseEntries(block.subarray(at + list.offset, at + list.offset + list.perRecord * sampleBytes)),
      )
      statedStarts.push(entries[0]?.seconds ?? NaN)
      for (const entry of entries) {
        if (Number.isNaN(entry.seconds)) damaged++
        else if (entry.texts.length > 0) annotations.push(entry)
      }
      for (let i = 0; status && i < status.perRecord; i++) {
        // The low 16 bits are the trigger; the rest is the amplifier's state.
        const state = block[at + status.offset + i * 3 + 2]
        const atSample = Math.floor((record + i / status.perRecord) * perRecord + 1e-6)
        watchTrigger(block.readUInt16LE(at + status.offset + i * 3), atSample)
        const resumed = state & ~lastState & NEW_EPOCH_BIT && !((state ^ lastState) & STEADY_BITS)
        if (resumed && pauses.length < MAX_MARKERS) pauses.push({ atSample, lostSamples: null, kind: 'join' })
        lastState = state
      }
    }
  }

  const discontinuous = header.discontinuous || showsPause(statedStarts, recordSeconds)
  const recordStarts = discontinuous
    ? statedStarts
    : statedStarts.map((_, record) => (statedStarts[0] || 0) + record * recordSeconds)
  const rateHz = perRecord / recordSeconds
  for (const { seconds, texts } of annotations) {
    const record = Math.max(0, countWhile(recordStarts.length, (at) => recordStarts[at] <= seconds) - 1)
    const within = Math.min(perRecord, Math.round((seconds - recordStarts[record]) * rateHz))
    for (const label of texts) markers.push({ atSample: record * perRecord + within, label })
  }
  return {
    gaps: [...(discontinuous ? gapsBetween(recordStarts, header, perRecord) : []), ...pauses],
    markers,
    warnings: damaged > 0 ? [`Damaged annotations were left out (${damaged}); the signal itself was read.`] : [],
  }
}
