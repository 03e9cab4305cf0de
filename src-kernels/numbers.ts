/** The address of an element of an array of 64-bit numbers. */
export function at(array: usize, index: i32): usize {
  return array + ((<usize>index) << 3)
}

export function get(array: usize, index: i32): f64 {
  return load<f64>(at(array, index))
}

export function put(array: usize, index: i32, value: f64): void {
  store<f64>(at(array, index), value)
}

/** sum + a · b in both lanes. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b))
}
