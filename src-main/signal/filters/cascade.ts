import { withKernels } from '../kernels'
import type { Section } from './section'

const PASS_THROUGH: Section = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 }

/** The kernel takes six sections at a time, each as its five coefficients and two delays. */
const SECTIONS_AT_ONCE = 6
const SECTION_NUMBERS = 7

/** Long signal goes through in blocks, which stay in the processor's cache and keep the kernels' memory small. */
const BLOCK_SAMPLES = 4096

/** Where a section's numbers begin. They alternate with those of the section three further on. */
function placeOf(section: number): number {
  const within = section % SECTIONS_AT_ONCE
  return (section - within + 2 * (within % 3)) * SECTION_NUMBERS + Math.floor(within / 3)
}

/** Filters `x` in place (transposed direct form II) and leaves the delays in `state`. */
export function runCascade(
  sections: readonly Section[],
  state: Float64Array,
  x: Float64Array,
  direction: 'forwards' | 'backwards' = 'forwards',
): void {
  withKernels((kernels, workspace) => {
    const count = SECTIONS_AT_ONCE * Math.ceil(sections.length / SECTIONS_AT_ONCE)
    const block = workspace.reserve(BLOCK_SAMPLES)
    const packed = workspace.reserve(count * SECTION_NUMBERS)
    const numbers = workspace.view(packed, count * SECTION_NUMBERS)
    for (let index = 0; index < count; index++) {
      const { b0, b1, b2, a1, a2 } = sections.at(index) ?? PASS_THROUGH
      const own = [b0, b1, b2, a1, a2, state.at(2 * index) ?? 0, state.at(2 * index + 1) ?? 0]
      for (let at = 0, place = placeOf(index); at < SECTION_NUMBERS; at++) numbers[place + 2 * at] = own[at]
    }
    for (let done = 0; done < x.length; done += BLOCK_SAMPLES) {
      const length = Math.min(BLOCK_SAMPLES, x.length - done)
      const start = direction === 'forwards' ? done : x.length - done - length
      const part = x.subarray(start, start + length)
      workspace.write(block, part)
      for (let first = 0; first < count; first += SECTIONS_AT_ONCE) {
        const six = packed + 8 * first * SECTION_NUMBERS
        if (direction === 'forwards') kernels.runSixSections(six, block, length, 1)
        else kernels.runSixSections(six, block + 8 * (length - 1), length, -1)
      }
      workspace.readInto(block, part)
    }
    for (let index = 0; index < sections.length; index++) {
      const last = placeOf(index) + 2 * (SECTION_NUMBERS - 1)
      state[2 * index] = numbers[last - 2]
      state[2 * index + 1] = numbers[last]
    }
  })
}
