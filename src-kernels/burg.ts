import { addProduct, get, getTwo, put, putTwo } from './numbers'

/**
 * One stage of Burg's lattice, on `count` pairs of forward and backward errors, which it updates in place.
 * It returns the reflection coefficient, or 0 where the errors have no energy.
 */
export function burgStage(forward: usize, backward: usize, count: i32): f64 {
  let cross: f64 = 0
  let energy: f64 = 0
  for (let n = 0; n < count; n++) {
    const f = get(forward, n)
    const b = get(backward, n)
    cross += f * b
    energy += f * f + b * b
  }
  if (energy === 0) return 0
  const reflection = (-2 * cross) / energy
  const reflections = f64x2.splat(reflection)
  for (let n = 0; n + 2 <= count; n += 2) {
    const f = getTwo(forward, n)
    const b = getTwo(backward, n)
    putTwo(forward, n, addProduct(f, reflections, b))
    putTwo(backward, n, addProduct(b, reflections, f))
  }
  if (count & 1) {
    const f = get(forward, count - 1)
    const b = get(backward, count - 1)
    put(forward, count - 1, f + reflection * b)
    put(backward, count - 1, b + reflection * f)
  }
  return reflection
}
