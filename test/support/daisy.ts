import { BOARDS } from '@main/devices/boards'
import { DaisyDecoder } from '@main/devices/cyton/decoder'
import { CytonFirmware } from '@main/devices/emulator/cyton-firmware'
import { readRecordingFile } from '@main/formats'
import type { Recording } from '@main/signal/recording'
import { NOTHING_SHOWN } from '@main/station/capture/prompt-pool'
import { buildTemplate } from '@main/station/enroll/build-template'
import { factsOf, recordingDigestOf } from '@main/station/enroll/recording-digest'
import { putEntry } from '@main/station/enroll/template-inputs'
import type { MethodId } from '@shared/methods'
import { arithmeticFile } from './shared-folder'
import type { TestStation } from './station'

const { wiring, rateHz, microvoltsPerCount } = BOARDS.daisy

/** Real EEG as a Daisy sends it: as the driver decodes it, and with the packets paired in either way by hand. */
export async function throughDaisy(subject: number, task: 'baseline' | 'math', seconds?: number) {
  const { recording } = await readRecordingFile(arithmeticFile(subject, task), { channels: [...wiring], seconds })
  const packets = new CytonFirmware(wiring.map(() => 10)).packets(recording.channels.map((each) => each.microvolts))
  const named = (block: Float64Array[]): Recording => ({
    rateHz,
    channels: block.map((microvolts, channel) => ({ name: wiring[channel], microvolts })),
    gaps: [],
    markers: [],
  })
  const paired = (evenIsAt: 1 | -1) =>
    wiring.map((_, channel) =>
      new Float64Array(packets.length / 2 - 2).map((_, sample) => {
        const packet = packets[2 * sample + 3 + (channel < 8 ? 0 : evenIsAt)]
        return packet.readIntBE(2 + 3 * (channel % 8), 3) * microvoltsPerCount
      }),
    )
  const [decoded] = new DaisyDecoder().push(Buffer.concat(packets))
  if (decoded.kind !== 'samples') throw new Error('The packets began with a gap.')
  return { live: named(decoded.block), gui: named(paired(-1)), old: named(paired(1)) }
}

/** Stores a live enrollment as release 1.0 did: without an origin, and with a template of the signal as it came. */
export async function enrollAsReleased(
  desk: TestStation,
  id: string,
  recording: Recording,
  method: MethodId = 'fusion',
) {
  const { registry } = await desk.workspace()
  const [recordedAt, methodKey] = [new Date().toISOString(), new Uint8Array(32)]
  const consents = [{ version: '1', purpose: 'Tests', at: recordedAt, retentionDays: 365 }]
  const profile = { id, name: '', simulated: false, enrolledAt: recordedAt, pinHash: null, shown: NOTHING_SHOWN }
  const person = await registry.people.add({ ...profile, consents, methodKey })
  const visit = { visit: id, recordedAt, source: 'live', task: 'baseline' } as const
  const facts = factsOf({ recording, ...visit }, recordingDigestOf(recording), {
    ...visit,
    purpose: 'enrollment',
    expiresAt: null,
  })
  delete facts.origin
  const templateRecordings = [{ recording, ...visit, fresh: true, marks: [], badChannels: [] }]
  const built = buildTemplate({ method, templateRecordings, key: methodKey })
  delete built.template.isPairingCurrent
  await putEntry(registry, person.uid, [await registry.recordings.add(person.uid, facts, recording)], built)
}
