import { electrodeKey } from '@shared/electrodes'
import { type Kernels, type Workspace, withKernels } from '../../../signal/kernels'
import type { Recording } from '../../../signal/recording'
import { FINGERPRINT_HZ, type Fingerprint, signsOf } from './fingerprint'

/** A probe is tried at four offsets within each of the fingerprint's samples, since a copy can be cut anywhere. */
const PHASES = 4

/** As src-kernels/fingerprints.ts compares them. */
const PIECE_SAMPLES = 192
const PREFIX_SAMPLES = 48
const PADDING_BYTES = 64

/**
 * The newest used signal is searched at every alignment. What is older is searched only where 16 signs are equal, as
 * BLAST seeds its search, which is some twenty times quicker and misses only copies that lie close to the limit.
 */
const THOROUGH_SECONDS = 600

/**
 * The correlation of signs above which two pieces are the same signal. Chance comes nearer with fewer electrodes.
 * test/bench/replay.bench.ts prints the margins on either side.
 */
export function replayLimit(electrodes: number): number {
  return 0.3 + 0.35 / Math.sqrt(electrodes)
}

/** `used` goes from the oldest to the newest. */
export function isReplay(probe: Recording, used: readonly Fingerprint[]): boolean {
  return replaySimilarity(probe, used) >= 1
}

/** The best agreement of any piece of the probe with any used signal, as a share of the limit. */
export function replaySimilarity(
  probe: Recording,
  used: readonly Fingerprint[],
  thoroughSeconds: number = THOROUGH_SECONDS,
): number {
  const present = new Set(probe.channels.map(({ name }) => electrodeKey(name)))
  const byBank = new Map<string, { electrodes: string[]; stretches: Stretch[] }>()
  let thoroughSamples = thoroughSeconds * FINGERPRINT_HZ
  for (const { banks } of [...used].reverse()) {
    const shared = banks.map(({ electrodes }) => electrodes.filter((key) => present.has(key)).length)
    const count = Math.max(0, ...shared)
    if (count === 0) continue
    const { electrodes, signs } = banks[shared.indexOf(count)]
    const bank = byBank.get(electrodes.join()) ?? { electrodes, stretches: [] }
    byBank.set(electrodes.join(), bank)
    bank.stretches.push({ signs, thoroughFrom: Math.max(0, signs.length - thoroughSamples) })
    thoroughSamples = Math.max(0, thoroughSamples - signs.length)
  }
  let similarity = 0
  for (const { electrodes, stretches } of byBank.values()) {
    const mask = electrodes.reduce((bits, key, bit) => (present.has(key) ? bits | (1 << bit) : bits), 0)
    const count = electrodes.filter((key) => present.has(key)).length
    const phases = phasesOf(signsOf(probe, electrodes, FINGERPRINT_HZ * PHASES))
    const best = withKernels((kernels, workspace) => bestAgreement(kernels, workspace, phases, stretches, mask, count))
    similarity = Math.max(similarity, best / (PIECE_SAMPLES * count) / replayLimit(count))
  }
  return similarity
}

interface Stretch {
  signs: Uint8Array
  thoroughFrom: number
}

/** Every fourth sample, from each of the first four on, in rows. */
function phasesOf(fine: Uint8Array): Uint8Array {
  const length = Math.ceil(fine.length / PHASES)
  const rows = new Uint8Array(PHASES * length)
  for (let at = 0; at < fine.length; at++) rows[(at % PHASES) * length + Math.floor(at / PHASES)] = fine[at]
  return rows
}

function bestAgreement(
  kernels: Kernels,
  workspace: Workspace,
  phases: Uint8Array,
  stretches: readonly Stretch[],
  mask: number,
  electrodes: number,
): number {
  const length = phases.length / PHASES
  const longest = stretches.reduce((most, { signs }) => Math.max(most, signs.length), phases.length)
  const [probe, used, halves] = [phases.length, longest, longest].map((bytes) =>
    workspace.reserveBytes(bytes + PADDING_BYTES),
  )
  const index = workspace.reserveBytes(kernels.indexBytes(PHASES, length))
  workspace.viewBytes(probe, phases.length).set(phases)
  kernels.indexSeeds(index, halves, probe, PHASES, length, mask)

  const enough = Math.floor(replayLimit(electrodes) * PIECE_SAMPLES * electrodes) + 1
  // A prefix must agree half as well as a replay must.
  const leastPrefix = Math.ceil((replayLimit(electrodes) / 2) * PREFIX_SAMPLES * electrodes)
  let best = 0
  for (const { signs, thoroughFrom } of stretches) {
    workspace.viewBytes(used, signs.length).set(signs)
    // The two searches overlap by a piece.
    const older = thoroughFrom > 0 ? Math.min(signs.length, thoroughFrom + PIECE_SAMPLES) : 0
    best = Math.max(
      best,
      kernels.searchEverywhere(
        probe,
        PHASES,
        length,
        used + thoroughFrom,
        signs.length - thoroughFrom,
        mask,
        leastPrefix,
      ),
      kernels.searchAtSeeds(index, halves, probe, length, used, older, mask, leastPrefix, enough),
    )
  }
  return best
}
