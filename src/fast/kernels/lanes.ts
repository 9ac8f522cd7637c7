// Arithmetic on a vector of four f32 or two f64, so that one source serves both precisions.
//
// Hot loops are written do … while. V8 moves the set-up of a loop into its body if the body might never run.

@inline export function lanes<T>(): usize { return 16 / sizeof<T>() }
@inline export function add<T>(a: v128, b: v128): v128 { return v128.add<T>(a, b) }
@inline export function sub<T>(a: v128, b: v128): v128 { return v128.sub<T>(a, b) }
@inline export function mul<T>(a: v128, b: v128): v128 { return v128.mul<T>(a, b) }
@inline export function div<T>(a: v128, b: v128): v128 { return v128.div<T>(a, b) }
@inline export function splat<T>(x: f64): v128 { return v128.splat<T>(<T>x) }

/** a · b + c. The fused build rounds it once, so a kernel that must match its pure function to the bit may not use it. */
@inline export function mulAdd<T>(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? v128.relaxed_madd<T>(a, b, c) : add<T>(mul<T>(a, b), c)
}

/** a · b − c · d */
@inline export function minor<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub<T>(mul<T>(a, b), mul<T>(c, d))
}

@inline export function dot3<T>(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add<T>(add<T>(mul<T>(ax, bx), mul<T>(ay, by)), mul<T>(az, bz))
}

@inline export function parameter(parameters: usize, index: usize): f64 { return load<f64>(parameters + 8 * index) }

/** A parameter in every lane. */
@inline export function spread<T>(parameters: usize, index: usize): v128 {
  return splat<T>(parameter(parameters, index))
}

/** The k-th number, stored as S, of as many items as there are lanes of T. The items are `stride` bytes apart. */
@inline export function gather<S, T>(items: usize, stride: usize, k: usize): v128 {
  const at = k * sizeof<S>()
  const two = v128.load_lane<S>(items + stride + at, v128.load_splat<S>(items + at), 1)
  if (sizeof<T>() == 8) return sizeof<S>() == 8 ? two : f64x2.promote_low_f32x4(two)
  return v128.load32_lane(items + 3 * stride + at, v128.load32_lane(items + 2 * stride + at, two, 2), 3)
}

/** Undoes `gather`. */
@inline export function scatter<S, T>(items: usize, stride: usize, k: usize, values: v128): void {
  const at = k * sizeof<S>()
  const stored = sizeof<S>() == sizeof<T>() ? values : f32x4.demote_f64x2_zero(values)
  v128.store_lane<S>(items + at, stored, 0)
  v128.store_lane<S>(items + stride + at, stored, 1)
  if (sizeof<T>() == 8) return
  v128.store32_lane(items + 2 * stride + at, stored, 2)
  v128.store32_lane(items + 3 * stride + at, stored, 3)
}

/** For each sum of squares, the power of two that keeps its terms from overflow and underflow. */
@inline export function rescaleFor<T>(square: v128): v128 {
  const limit: f64 = sizeof<T>() == 4 ? 2.0 ** 60 : 2.0 ** 600
  const step: f64 = sizeof<T>() == 4 ? 2.0 ** 90 : 2.0 ** 700
  const down = v128.bitselect(splat<T>(1 / step), splat<T>(1), v128.gt<T>(square, splat<T>(limit)))
  return v128.bitselect(splat<T>(step), down, v128.lt<T>(square, splat<T>(1 / limit)))
}

/** One over the root of a sum of squares; NaN if that is infinite. */
@inline export function inverseRoot<T>(square: v128): v128 {
  return add<T>(div<T>(splat<T>(1), v128.sqrt<T>(square)), sub<T>(square, square))
}

/** Stores one column of as many matrices as there are lanes. */
@inline export function storeColumn<T>(out: usize, column: usize, x: v128, y: v128, z: v128, w: v128): void {
  const at = out + 4 * sizeof<T>() * column
  if (sizeof<T>() == 4) {
    const xyLow = f32x4.shuffle(x, y, 0, 4, 1, 5), zwLow = f32x4.shuffle(z, w, 0, 4, 1, 5)
    const xyHigh = f32x4.shuffle(x, y, 2, 6, 3, 7), zwHigh = f32x4.shuffle(z, w, 2, 6, 3, 7)
    v128.store(at, f64x2.shuffle(xyLow, zwLow, 0, 2), 0)
    v128.store(at, f64x2.shuffle(xyLow, zwLow, 1, 3), 64)
    v128.store(at, f64x2.shuffle(xyHigh, zwHigh, 0, 2), 128)
    v128.store(at, f64x2.shuffle(xyHigh, zwHigh, 1, 3), 192)
  } else {
    v128.store(at, f64x2.shuffle(x, y, 0, 2), 0)
    v128.store(at, f64x2.shuffle(z, w, 0, 2), 16)
    v128.store(at, f64x2.shuffle(x, y, 1, 3), 128)
    v128.store(at, f64x2.shuffle(z, w, 1, 3), 144)
  }
}
