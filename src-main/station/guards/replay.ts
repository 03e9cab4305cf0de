import { electrodeKey } from '@shared/electrodes'
import type { Recording } from '../../signal/recording'
import { FINGERPRINT_HZ, type Fingerprint, signsOf } from './fingerprint'

/** A probe is tried at four offsets within each of the fingerprint's samples, since a copy can be cut anywhere. */
const PHASES = 4
/** Any shared stretch of a piece and a step, 4 s, holds one whole piece. */
const PIECE_SAMPLES = 3 * FINGERPRINT_HZ
const STEP_SAMPLES = FINGERPRINT_HZ
/** Most alignments are given up after this many samples, once they agree less than half as well as a replay must. */
const PREFIX_SAMPLES = 48

/**
 * The correlation of signs above which two pieces are the same signal. Chance comes nearer with fewer electrodes.
 * test/bench/replay.bench.ts prints the margins on either side.
 */
export function replayLimit(electrodes: number): number {
  return 0.3 + 0.35 / Math.sqrt(electrodes)
}

export function isReplay(probe: Recording, used: readonly Fingerprint[]): boolean {
  return replaySimilarity(probe, used) >= 1
}

/** The best agreement of any piece of the probe with any used signal, as a share of the limit. */
export function replaySimilarity(probe: Recording, used: readonly Fingerprint[]): number {
  const present = new Set(probe.channels.map(({ name }) => electrodeKey(name)))
  const piecesByBank = new Map<string, Int32Array[]>()
  let similarity = 0
  for (const { banks } of used) {
    const shared = banks.map(({ electrodes }) => electrodes.filter((key) => present.has(key)).length)
    const count = Math.max(0, ...shared)
    if (count === 0) continue
    const { electrodes, signs } = banks[shared.indexOf(count)]
    const pieces = piecesByBank.get(electrodes.join()) ?? piecesOf(probe, electrodes)
    piecesByBank.set(electrodes.join(), pieces)
    const mask = electrodes.reduce((bits, key, bit) => (present.has(key) ? bits | (0x01010101 << bit) : bits), 0)
    const words = wordsAtEveryOffset(signs, mask)
    for (const piece of pieces) {
      similarity = Math.max(similarity, bestCorrelation(piece, words, count) / replayLimit(count))
    }
  }
  return similarity
}

/** Overlapping pieces of the probe at each phase, four samples to a word. */
function piecesOf(probe: Recording, electrodes: readonly string[]): Int32Array[] {
  const fine = signsOf(probe, electrodes, FINGERPRINT_HZ * PHASES)
  const pieces: Int32Array[] = []
  for (let start = 0; start + (PIECE_SAMPLES - 1) * PHASES < fine.length; start += STEP_SAMPLES * PHASES) {
    for (let phase = 0; phase < PHASES; phase++) {
      const piece = new Int32Array(PIECE_SAMPLES / 4)
      for (let index = 0; index < PIECE_SAMPLES; index++) {
        piece[index >> 2] |= (fine[start + phase + index * PHASES] ?? 0) << (8 * (index & 3))
      }
      pieces.push(piece)
    }
  }
  return pieces
}

function wordsAtEveryOffset(signs: Uint8Array, mask: number): Int32Array {
  const words = new Int32Array(Math.max(0, signs.length - 3))
  for (let at = 0; at < words.length; at++) {
    words[at] = (signs[at] | (signs[at + 1] << 8) | (signs[at + 2] << 16) | (signs[at + 3] << 24)) & mask
  }
  return words
}

/** Over all alignments, and either polarity. */
function bestCorrelation(piece: Int32Array, words: Int32Array, electrodes: number): number {
  const prefixBits = PREFIX_SAMPLES * electrodes
  const prefixLimit = (replayLimit(electrodes) / 2) * prefixBits
  let best = 0
  for (let at = 0; at + PIECE_SAMPLES - 3 <= words.length; at++) {
    let differing = 0
    let word = 0
    for (; word < PREFIX_SAMPLES / 4; word++) differing += countBits(piece[word] ^ words[at + 4 * word])
    if (Math.abs(prefixBits - 2 * differing) < prefixLimit) continue
    for (; word < piece.length; word++) differing += countBits(piece[word] ^ words[at + 4 * word])
    best = Math.max(best, Math.abs(1 - (2 * differing) / (PIECE_SAMPLES * electrodes)))
  }
  return best
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555)
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}
