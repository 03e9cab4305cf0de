import { addScaled } from './linear-algebra'
import { type Allocate, allocateNew } from './scratch'

/** A copy without its mean. */
export function centred(x: Float64Array): Float64Array {
  return copyCentred(x, 0, new Float64Array(x.length))
}

/** Fills `target` with the samples of `x` from `start` on, less their mean. */
export function copyCentred(x: Float64Array, start: number, target: Float64Array): Float64Array {
  let total = 0
  for (let n = 0; n < target.length; n++) total += x[start + n]
  const level = total / target.length
  for (let n = 0; n < target.length; n++) target[n] = x[start + n] - level
  return target
}

/** Each channel less the mean of all channels at the same instant. */
export function commonAverageReferenced(
  channels: readonly Float64Array[],
  allocate: Allocate = allocateNew,
): Float64Array[] {
  const common = allocate(channels[0].length).fill(0)
  for (const channel of channels) addScaled(common, channel, 1)
  for (let n = 0; n < common.length; n++) common[n] /= channels.length
  return channels.map((channel) => {
    const result = allocate(common.length)
    result.set(channel)
    addScaled(result, common, -1)
    return result
  })
}

export function isConstant(x: Float64Array, start: number = 0, end: number = x.length): boolean {
  for (let n = start + 1; n < end; n++) if (x[n] !== x[start]) return false
  return true
}
