import { addProduct, at, get, put } from './numbers'

// A panel is four vectors, interleaved, so that a product reads memory in order. The last is filled up with zeros.

/** Packs `count` vectors into panels. Value k of vector i is `source[i * vectorStep + k * valueStep]`. */
export function packPanels(
  panels: usize,
  source: usize,
  count: i32,
  length: i32,
  vectorStep: i32,
  valueStep: i32,
): void {
  for (let i = 0; i < ((count + 3) & ~3); i++) {
    const lane = at(panels, (i & ~3) * length + (i & 3))
    for (let k = 0; k < length; k++) put(lane, 4 * k, i < count ? get(source, i * vectorStep + k * valueStep) : 0)
  }
}

/** The products of the four vectors of `panel` with the first `count` of `panels`: four rows, `rowStep` apart. */
export function multiplyPanels(rows: usize, rowStep: i32, panel: usize, panels: usize, count: i32, length: i32): void {
  for (let j = 0; j < count; j += 4) multiplyTile(at(rows, j), rowStep, panel, at(panels, j * length), length)
}

/** Sixteen sums stay in registers, for six loads a step. */
function multiplyTile(tile: usize, rowStep: i32, a: usize, b: usize, length: i32): void {
  let left0 = f64x2.splat(0)
  let left1 = left0
  let left2 = left0
  let left3 = left0
  let right0 = left0
  let right1 = left0
  let right2 = left0
  let right3 = left0
  for (const end = at(a, 4 * length); a < end; a += 32, b += 32) {
    const left = v128.load(b)
    const right = v128.load(b, 16)
    let factor = v128.load64_splat(a)
    left0 = addProduct(left0, factor, left)
    right0 = addProduct(right0, factor, right)
    factor = v128.load64_splat(a, 8)
    left1 = addProduct(left1, factor, left)
    right1 = addProduct(right1, factor, right)
    factor = v128.load64_splat(a, 16)
    left2 = addProduct(left2, factor, left)
    right2 = addProduct(right2, factor, right)
    factor = v128.load64_splat(a, 24)
    left3 = addProduct(left3, factor, left)
    right3 = addProduct(right3, factor, right)
  }
  storeFour(tile, left0, right0)
  storeFour(at(tile, rowStep), left1, right1)
  storeFour(at(tile, 2 * rowStep), left2, right2)
  storeFour(at(tile, 3 * rowStep), left3, right3)
}

function storeFour(row: usize, left: v128, right: v128): void {
  v128.store(row, left)
  v128.store(row, right, 16)
}
