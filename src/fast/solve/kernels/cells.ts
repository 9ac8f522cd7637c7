// Products of small dense cells, a strip of up to six columns at a time. Addresses and strides are in bytes. `count` and
// `depth` are constants wherever these are inlined, so each use is straight code with all of its strip in registers.

@inline export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, c) : f64x2.add(f64x2.mul(a, b), c)
}

@inline export function total(sums: v128): f64 { return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) }

@inline export function take(at: usize, amount: f64): void { store<f64>(at, load<f64>(at) - amount) }

// The first, second and third pair of a run of `count` numbers, with zeros past its end.
@inline export function first(at: usize, count: usize): v128 { return count > 1 ? v128.load(at) : count > 0 ? v128.load64_zero(at) : f64x2.splat(0) }
@inline function second(at: usize, count: usize): v128 { return count > 3 ? v128.load(at, 16) : count > 2 ? v128.load64_zero(at, 16) : f64x2.splat(0) }
@inline function third(at: usize, count: usize): v128 { return count > 5 ? v128.load(at, 32) : count > 4 ? v128.load64_zero(at, 32) : f64x2.splat(0) }

@inline export function combine(depth: usize, sum: v128, x: v128, y: v128, z: v128, b: v128, c: v128, d: v128): v128 {
  let product = f64x2.mul(x, b)
  if (depth > 1) product = mulAdd(y, c, product)
  if (depth > 2) product = mulAdd(z, d, product)
  return f64x2.add(sum, product)
}

/** Adds to a row of the strip the rows b, c and d, times the numbers of a column of A. */
@inline function addRow(count: usize, depth: usize, to: usize, a: usize, aStride: usize, b0: v128, b2: v128, b4: v128, c0: v128, c2: v128, c4: v128, d0: v128, d2: v128, d4: v128): void {
  const x = v128.load64_splat(a), y = depth > 1 ? v128.load64_splat(a + aStride) : x, z = depth > 2 ? v128.load64_splat(a + 2 * aStride) : x
  if (count > 1) v128.store(to, combine(depth, first(to, count), x, y, z, b0, c0, d0))
  else v128.store64_lane(to, combine(depth, first(to, count), x, y, z, b0, c0, d0), 0)
  if (count > 3) v128.store(to, combine(depth, second(to, count), x, y, z, b2, c2, d2), 16)
  else if (count > 2) v128.store64_lane(to, combine(depth, second(to, count), x, y, z, b2, c2, d2), 0, 16)
  if (count > 5) v128.store(to, combine(depth, third(to, count), x, y, z, b4, c4, d4), 32)
  else if (count > 4) v128.store64_lane(to, combine(depth, third(to, count), x, y, z, b4, c4, d4), 0, 32)
}

/**
 * Adds `count` columns of `weight`·Aᵀ·B, for `depth` rows of both, to the rows that lie `down` apart from `to`. The columns
 * of A run from `a` up to `end`, and then comes the one at `last`, unless that is 0.
 */
@inline export function addStrip(count: usize, depth: usize, to: usize, down: usize, weight: v128, a: usize, end: usize, last: usize, b: usize, stride: usize): void {
  const c = b + stride, d = c + stride, inC: usize = depth > 1 ? count : 0, inD: usize = depth > 2 ? count : 0
  const b0 = f64x2.mul(weight, first(b, count)), b2 = f64x2.mul(weight, second(b, count)), b4 = f64x2.mul(weight, third(b, count))
  const c0 = f64x2.mul(weight, first(c, inC)), c2 = f64x2.mul(weight, second(c, inC)), c4 = f64x2.mul(weight, third(c, inC))
  const d0 = f64x2.mul(weight, first(d, inD)), d2 = f64x2.mul(weight, second(d, inD)), d4 = f64x2.mul(weight, third(d, inD))
  for (; a + 24 <= end; a += 24, to += 3 * down) {
    addRow(count, depth, to, a, stride, b0, b2, b4, c0, c2, c4, d0, d2, d4)
    addRow(count, depth, to + down, a + 8, stride, b0, b2, b4, c0, c2, c4, d0, d2, d4)
    addRow(count, depth, to + 2 * down, a + 16, stride, b0, b2, b4, c0, c2, c4, d0, d2, d4)
  }
  for (; a < end; a += 8, to += down) addRow(count, depth, to, a, stride, b0, b2, b4, c0, c2, c4, d0, d2, d4)
  if (last) addRow(count, depth, to, last, stride, b0, b2, b4, c0, c2, c4, d0, d2, d4)
}
