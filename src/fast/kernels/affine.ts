// Points and normals through a matrix. The parameters are its 16 entries.
import { add, div, dot3, gather, inverseRoot, lanes, mul, mulAdd, parameter, rescaleFor, scatter, spread, sub } from './lanes'

/** A column of the matrix with its three rows repeated across the lanes, beginning with row `first`. */
@inline function rows<T>(m: usize, column: usize, first: usize): v128 {
  const at = m + 32 * column
  const a = parameter(at, first), b = parameter(at, (first + 1) % 3), c = parameter(at, (first + 2) % 3)
  return sizeof<T>() == 8 ? f64x2(a, b) : f32x4(<f32>a, <f32>b, <f32>c, <f32>a)
}

/** Three columns times a point's x, y and z, plus the fourth. */
@inline function moved<T>(ax: v128, ay: v128, az: v128, shift: v128, x: v128, y: v128, z: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return mulAdd<T>(az, z, mulAdd<T>(ay, y, mulAdd<T>(ax, x, shift)))
  return add<T>(dot3<T>(ax, ay, az, x, y, z), shift)
}

// A vector loaded at a coordinate of one point ends with that coordinate of the next.
@inline function firstThrice(v: v128): v128 { return f32x4.shuffle(v, v, 0, 0, 0, 3) }
@inline function eachTwice(v: v128): v128 { return f32x4.shuffle(v, v, 0, 0, 3, 3) }
@inline function lastThrice(v: v128): v128 { return f32x4.shuffle(v, v, 0, 3, 3, 3) }

/** Four points fill three vectors, xyzx yzxy zxyz. The matrix is arranged to match, so no result needs a shuffle. */
@inline function moveFour(
  points: usize, out: usize,
  xa: v128, ya: v128, za: v128, ta: v128, xb: v128, yb: v128, zb: v128, tb: v128, xc: v128, yc: v128, zc: v128, tc: v128
): void {
  const a0 = v128.load(points, 0), a1 = v128.load(points, 4), a2 = v128.load(points, 8)
  const a = moved<f32>(xa, ya, za, ta, firstThrice(a0), firstThrice(a1), firstThrice(a2))
  // In place, each store covers numbers that the next vector needs, so its loads come first.
  const b0 = v128.load(points, 12)
  v128.store(out, a, 0)
  const b1 = v128.load(points, 16), b2 = v128.load(points, 20)
  const b = moved<f32>(xb, yb, zb, tb, eachTwice(b0), eachTwice(b1), eachTwice(b2))
  const c0 = v128.load(points, 24), c1 = v128.load(points, 28)
  v128.store(out, b, 16)
  const c = moved<f32>(xc, yc, zc, tc, lastThrice(c0), lastThrice(c1), lastThrice(v128.load(points, 32)))
  v128.store(out, c, 32)
}

/** It goes through the four quarters of the points side by side, because the processor fetches ahead in each. */
function packed32(count: usize, m: usize, points: usize, out: usize): void {
  const xa = rows<f32>(m, 0, 0), ya = rows<f32>(m, 1, 0), za = rows<f32>(m, 2, 0), ta = rows<f32>(m, 3, 0)
  const xb = rows<f32>(m, 0, 1), yb = rows<f32>(m, 1, 1), zb = rows<f32>(m, 2, 1), tb = rows<f32>(m, 3, 1)
  const xc = rows<f32>(m, 0, 2), yc = rows<f32>(m, 1, 2), zc = rows<f32>(m, 2, 2), tc = rows<f32>(m, 3, 2)
  const quarter = count * 3, end = points + quarter
  do {
    moveFour(points, out, xa, ya, za, ta, xb, yb, zb, tb, xc, yc, zc, tc)
    moveFour(points + quarter, out + quarter, xa, ya, za, ta, xb, yb, zb, tb, xc, yc, zc, tc)
    moveFour(points + quarter * 2, out + quarter * 2, xa, ya, za, ta, xb, yb, zb, tb, xc, yc, zc, tc)
    moveFour(points + quarter * 3, out + quarter * 3, xa, ya, za, ta, xb, yb, zb, tb, xc, yc, zc, tc)
    out += 48
  } while ((points += 48) != end)
}

/** A point at a time: x and y of the result in one vector, and z in that too or in a second. */
function pointwise<T>(count: usize, m: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  const xa = rows<T>(m, 0, 0), ya = rows<T>(m, 1, 0), za = rows<T>(m, 2, 0), ta = rows<T>(m, 3, 0)
  const xb = rows<T>(m, 0, 2), yb = rows<T>(m, 1, 2), zb = rows<T>(m, 2, 2), tb = rows<T>(m, 3, 2)
  do {
    const x = v128.load_splat<T>(points), y = v128.load_splat<T>(points + sizeof<T>())
    const z = v128.load_splat<T>(points + 2 * sizeof<T>())
    const first = moved<T>(xa, ya, za, ta, x, y, z)
    if (sizeof<T>() == 4) {
      v128.store64_lane(out, first, 0)
      v128.store32_lane(out, first, 2, 8)
    } else {
      v128.store(out, first)
      v128.store64_lane(out, moved<T>(xb, yb, zb, tb, x, y, z), 0, 16)
    }
    points += stride
    out += outStride
  } while (--count)
}

export function affine<T>(count: usize, m: usize, _: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  const packed = sizeof<T>() == 4 && stride == 12 && outStride == 12 ? count - count % 16 : <usize>0
  if (packed > 0) packed32(packed, m, points, out)
  if (packed < count) pointwise<T>(count - packed, m, points + packed * 12, stride, out + packed * 12, outStride)
}

@inline function row(m: usize, k: usize, x: v128, y: v128, z: v128): v128 {
  return add<f64>(dot3<f64>(spread<f64>(m, k), spread<f64>(m, k + 4), spread<f64>(m, k + 8), x, y, z), spread<f64>(m, k + 12))
}

/** Two points at a time, in f64 however they are stored: near the camera's plane, w is a small difference. */
export function projective<S>(count: usize, m: usize, _: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  do {
    const px = gather<S, f64>(points, stride, 0), py = gather<S, f64>(points, stride, 1), pz = gather<S, f64>(points, stride, 2)
    const w = row(m, 3, px, py, pz)
    const x = div<f64>(row(m, 0, px, py, pz), w), y = div<f64>(row(m, 1, px, py, pz), w), z = div<f64>(row(m, 2, px, py, pz), w)
    // NaN if any of the three is not finite, and otherwise 0.
    const spoiled = add<f64>(add<f64>(sub<f64>(x, x), sub<f64>(y, y)), sub<f64>(z, z))
    scatter<S, f64>(out, outStride, 0, sub<f64>(x, spoiled))
    scatter<S, f64>(out, outStride, 1, sub<f64>(y, spoiled))
    scatter<S, f64>(out, outStride, 2, sub<f64>(z, spoiled))
    points += 2 * stride
    out += 2 * outStride
  } while (count -= 2)
}

export function normals<T>(count: usize, m: usize, _: usize, vectors: usize, stride: usize, out: usize, outStride: usize): void {
  const m0 = spread<T>(m, 0), m1 = spread<T>(m, 1), m2 = spread<T>(m, 2)
  const m4 = spread<T>(m, 4), m5 = spread<T>(m, 5), m6 = spread<T>(m, 6)
  const m8 = spread<T>(m, 8), m9 = spread<T>(m, 9), m10 = spread<T>(m, 10)
  do {
    const u = gather<T, T>(vectors, stride, 0), v = gather<T, T>(vectors, stride, 1), w = gather<T, T>(vectors, stride, 2)
    let x = dot3<T>(m0, m4, m8, u, v, w), y = dot3<T>(m1, m5, m9, u, v, w), z = dot3<T>(m2, m6, m10, u, v, w)
    const rescale = rescaleFor<T>(dot3<T>(x, y, z, x, y, z))
    x = mul<T>(x, rescale), y = mul<T>(y, rescale), z = mul<T>(z, rescale)
    const factor = inverseRoot<T>(dot3<T>(x, y, z, x, y, z))
    scatter<T, T>(out, outStride, 0, mul<T>(x, factor))
    scatter<T, T>(out, outStride, 1, mul<T>(y, factor))
    scatter<T, T>(out, outStride, 2, mul<T>(z, factor))
    vectors += lanes<T>() * stride
    out += lanes<T>() * outStride
  } while (count -= lanes<T>())
}
