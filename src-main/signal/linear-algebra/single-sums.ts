import { withKernels } from '../kernels'

/** Short enough that a block of every part stays in the processor's cache. */
const BLOCK = 8192

/** The sum of equally long arrays in single precision, rounded after every fourth. */
export function sumOfSingles(parts: readonly Float32Array[]): Float32Array {
  const total = new Float32Array(parts[0].length)
  withKernels((kernels, workspace) => {
    const [sums, a, b, c, d] = Array.from({ length: 5 }, () => workspace.reserveBytes(4 * BLOCK))
    for (let start = 0; start < total.length; start += BLOCK) {
      const count = Math.min(BLOCK, total.length - start)
      const [summed, ...four] = [sums, a, b, c, d].map((address) => workspace.viewSingles(address, count))
      summed.fill(0)
      for (let first = 0; first < parts.length; first += 4) {
        four.forEach((block, at) => {
          if (first + at < parts.length) block.set(parts[first + at].subarray(start, start + count))
          else block.fill(0)
        })
        kernels.addFourSingles(sums, a, b, c, d, count + (count & 1))
      }
      total.set(summed, start)
    }
  })
  return total
}
