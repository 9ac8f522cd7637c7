// Products of small dense cells. Addresses and strides are in bytes.

@inline function mulAdd(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, c) : f64x2.add(f64x2.mul(a, b), c)
}

@inline export function dot(a: usize, b: usize, bytes: usize): f64 {
  let sum = f64x2.splat(0)
  for (let k: usize = 0; k + 16 <= bytes; k += 16) sum = mulAdd(v128.load(a + k), v128.load(b + k), sum)
  if (bytes & 8) sum = mulAdd(v128.load64_zero(a + bytes - 8), v128.load64_zero(b + bytes - 8), sum)
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)
}

/** Two numbers from `offset`, or the one or none that a run of `count` has left there. All but `at` are constants. */
@inline function pair(at: usize, offset: usize, count: usize): v128 {
  return count > offset + 1 ? v128.load(at + 8 * offset) : count > offset ? v128.load64_zero(at + 8 * offset) : f64x2.splat(0)
}

@inline function addPair(at: usize, offset: usize, count: usize, depth: usize, a0: v128, a1: v128, a2: v128, b0: v128, b1: v128, b2: v128): void {
  let sum = mulAdd(a0, b0, pair(at, offset, count))
  if (depth > 1) sum = mulAdd(a1, b1, sum)
  if (depth > 2) sum = mulAdd(a2, b2, sum)
  if (count > offset + 1) v128.store(at + 8 * offset, sum)
  else v128.store64_lane(at + 8 * offset, sum, 0)
}

/** `count` columns of the product of `depth` rows, both constants. Those of B stay in registers while A runs by. */
@inline function addStrip(count: usize, depth: usize, to: usize, down: usize, weight: v128, a: usize, aStride: usize, height: usize, b: usize, bStride: usize): void {
  const c = b + bStride, d = c + bStride
  const b0 = f64x2.mul(weight, pair(b, 0, count)), b2 = f64x2.mul(weight, pair(b, 2, count)), b4 = f64x2.mul(weight, pair(b, 4, count))
  const second: usize = depth > 1 ? count : 0, third: usize = depth > 2 ? count : 0
  const c0 = f64x2.mul(weight, pair(c, 0, second)), c2 = f64x2.mul(weight, pair(c, 2, second)), c4 = f64x2.mul(weight, pair(c, 4, second))
  const d0 = f64x2.mul(weight, pair(d, 0, third)), d2 = f64x2.mul(weight, pair(d, 2, third)), d4 = f64x2.mul(weight, pair(d, 4, third))
  const end = a + 8 * height
  do {
    const x = v128.load64_splat(a), y = depth > 1 ? v128.load64_splat(a + aStride) : x, z = depth > 2 ? v128.load64_splat(a + 2 * aStride) : x
    addPair(to, 0, count, depth, x, y, z, b0, c0, d0)
    if (count > 2) addPair(to, 2, count, depth, x, y, z, b2, c2, d2)
    if (count > 4) addPair(to, 4, count, depth, x, y, z, b4, c4, d4)
    to += down
  } while ((a += 8) < end)
}

@inline function addLayer(depth: usize, to: usize, weight: v128, a: usize, aStride: usize, height: usize, b: usize, bStride: usize, width: usize): void {
  const down = 8 * width
  for (; width >= 6; width -= 6, to += 48, b += 48) addStrip(6, depth, to, down, weight, a, aStride, height, b, bStride)
  if (width == 0) return
  if (width == 3) addStrip(3, depth, to, down, weight, a, aStride, height, b, bStride)
  else if (width == 2) addStrip(2, depth, to, down, weight, a, aStride, height, b, bStride)
  else if (width == 4) addStrip(4, depth, to, down, weight, a, aStride, height, b, bStride)
  else if (width == 5) addStrip(5, depth, to, down, weight, a, aStride, height, b, bStride)
  else addStrip(1, depth, to, down, weight, a, aStride, height, b, bStride)
}

/** Adds `weight`·Aᵀ·B to the cell at `to`. A and B have `depth` rows. */
export function addProduct(to: usize, weight: f64, depth: usize, a: usize, aStride: usize, height: usize, b: usize, bStride: usize, width: usize): void {
  const both = f64x2.splat(weight)
  for (; depth > 2; depth -= 3, a += 3 * aStride, b += 3 * bStride) addLayer(3, to, both, a, aStride, height, b, bStride, width)
  if (depth == 2) addLayer(2, to, both, a, aStride, height, b, bStride, width)
  else if (depth == 1) addLayer(1, to, both, a, aStride, height, b, bStride, width)
}
