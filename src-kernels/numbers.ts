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

/** rest − a · b in both lanes. */
export function subtractProduct(rest: v128, a: v128, b: v128): v128 {
  return f64x2.sub(rest, f64x2.mul(a, b))
}

/** Two neighbouring elements. */
export function getTwo(array: usize, index: i32): v128 {
  return v128.load(at(array, index))
}

export function putTwo(array: usize, index: i32, values: v128): void {
  v128.store(at(array, index), values)
}

/** One element in both lanes. */
export function getTwice(array: usize, index: i32): v128 {
  return v128.load64_splat(at(array, index))
}

/** An element of an array of 32-bit integers. */
export function getInteger(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2))
}

export function putInteger(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value)
}
