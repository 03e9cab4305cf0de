import { BOARDS } from '../../devices/boards'
import { CHANNELS_PER_PACKET } from '../../devices/cyton/protocol'
import type { RecordingFacts, Registry } from '../../registry'
import { type Recording, continuousSpans } from '../../signal/recording'
import type { EntryFacts } from '../galleries/entry'

// Release 1.0 joined a Daisy's odd packet to the even one after it, which puts channels 9 to 16 one sample ahead.

/** The newest visit among the templates of that release that have been looked into. */
const CHECKED_UP_TO = 'daisy-pairing-checked'

/** That release stored no origin, not even a null one, and had no other live source at this rate. */
function hasOldPairing({ source, origin, rateHz, electrodes }: RecordingFacts): boolean {
  const isDaisy = source === 'live' && rateHz === BOARDS.daisy.rateHz && electrodes.length > CHANNELS_PER_PACKET
  return isDaisy && origin === undefined
}

/**
 * A stored recording as the driver would pair it today, for matching. The first sample of each stretch has no earlier
 * half, and keeps its own, so that lengths, markers and a clinician's marks all stay in place.
 */
export function withCurrentPairing(facts: RecordingFacts, recording: Recording): Recording {
  if (!hasOldPairing(facts)) return recording
  const spans = continuousSpans(recording)
  const channels = recording.channels.map((channel, index) => {
    if (index < CHANNELS_PER_PACKET) return channel
    const microvolts = channel.microvolts.slice()
    for (const { start, end } of spans) microvolts.copyWithin(start + 1, start, end - 1)
    return { ...channel, microvolts }
  })
  return { ...recording, channels }
}

/** Has `rebuild` renew the templates that rest on the old pairing. A store is searched for them only once. */
export async function renewOldPairing(
  registry: Registry,
  entries: ReadonlyMap<string, EntryFacts>,
  rebuild: (uids: string[]) => Promise<void>,
): Promise<void> {
  const unmarked = [...entries].flatMap(([uid, { simulated, template }]) =>
    template && !template.isPairingCurrent && !simulated ? [{ uid, visitAt: template.newestVisitAt }] : [],
  )
  const checkedUpTo = unmarked.length > 0 ? ((await registry.settings.get<string>(CHECKED_UP_TO)) ?? '') : ''
  const unchecked = unmarked.filter(({ visitAt }) => visitAt > checkedUpTo)
  if (unchecked.length === 0) return

  const { items } = await registry.recordings.list()
  const old = new Set(
    items.filter((each) => each.purpose === 'enrollment' && hasOldPairing(each)).map(({ personUid }) => personUid),
  )
  await rebuild(unchecked.map(({ uid }) => uid).filter((uid) => old.has(uid)))
  const newest = unchecked.reduce((latest, { visitAt }) => (visitAt > latest ? visitAt : latest), '')
  await registry.settings.set(CHECKED_UP_TO, newest)
}
