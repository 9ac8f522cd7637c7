// Points through a matrix. The parameters are its 16 entries.
import { add, dot3, parameter } from './lanes'

/** Column `column` of the matrix, with its rows in the order in which they fall in the lanes. */
@inline function rows32(m: usize, column: usize, first: usize): v128 {
  const at = m + 32 * column
  const a = <f32>parameter(at, first)
  return f32x4(a, <f32>parameter(at, (first + 1) % 3), <f32>parameter(at, (first + 2) % 3), a)
}

/** Four points fill three vectors, xyzx yzxy zxyz. The matrix is arranged to match, so no result needs a shuffle. */
export function affine32(count: usize, m: usize, scratch: usize, points: usize, out: usize): void {
  const xa = rows32(m, 0, 0), ya = rows32(m, 1, 0), za = rows32(m, 2, 0), ta = rows32(m, 3, 0)
  const xb = rows32(m, 0, 1), yb = rows32(m, 1, 1), zb = rows32(m, 2, 1), tb = rows32(m, 3, 1)
  const xc = rows32(m, 0, 2), yc = rows32(m, 1, 2), zc = rows32(m, 2, 2), tc = rows32(m, 3, 2)
  for (const end = points + 12 * count; points < end; points += 48, out += 48) {
    const a0 = v128.load(points, 0), a1 = v128.load(points, 4), a2 = v128.load(points, 8)
    const a = dot3<f32>(xa, ya, za, firstThrice(a0), firstThrice(a1), firstThrice(a2))
    const b0 = v128.load(points, 12), b1 = v128.load(points, 16), b2 = v128.load(points, 20)
    const b = dot3<f32>(xb, yb, zb, eachTwice(b0), eachTwice(b1), eachTwice(b2))
    const c0 = v128.load(points, 24), c1 = v128.load(points, 28), c2 = v128.load(points, 32)
    const c = dot3<f32>(xc, yc, zc, lastThrice(c0), lastThrice(c1), lastThrice(c2))
    v128.store(out, add<f32>(a, ta), 0)
    v128.store(out, add<f32>(b, tb), 16)
    v128.store(out, add<f32>(c, tc), 32)
  }
}

// A vector loaded at a coordinate of one point ends with that coordinate of the next.
@inline function firstThrice(v: v128): v128 { return f32x4.shuffle(v, v, 0, 0, 0, 3) }
@inline function eachTwice(v: v128): v128 { return f32x4.shuffle(v, v, 0, 0, 3, 3) }
@inline function lastThrice(v: v128): v128 { return f32x4.shuffle(v, v, 0, 3, 3, 3) }

@inline function rows64(m: usize, column: usize, first: usize): v128 {
  return f64x2(parameter(m + 32 * column, first), parameter(m + 32 * column, (first + 1) % 3))
}

/** Two points fill three vectors, xy zx yz. */
export function affine64(count: usize, m: usize, scratch: usize, points: usize, out: usize): void {
  const xa = rows64(m, 0, 0), ya = rows64(m, 1, 0), za = rows64(m, 2, 0), ta = rows64(m, 3, 0)
  const xb = rows64(m, 0, 2), yb = rows64(m, 1, 2), zb = rows64(m, 2, 2), tb = rows64(m, 3, 2)
  const xc = rows64(m, 0, 1), yc = rows64(m, 1, 1), zc = rows64(m, 2, 1), tc = rows64(m, 3, 1)
  for (const end = points + 24 * count; points < end; points += 48, out += 48) {
    const x0 = v128.load64_splat(points, 0), y0 = v128.load64_splat(points, 8), z0 = v128.load64_splat(points, 16)
    const x1 = v128.load64_splat(points, 24), y1 = v128.load64_splat(points, 32), z1 = v128.load64_splat(points, 40)
    const x = f64x2.shuffle(x0, x1, 0, 2), y = f64x2.shuffle(y0, y1, 0, 2), z = f64x2.shuffle(z0, z1, 0, 2)
    v128.store(out, add<f64>(dot3<f64>(xa, ya, za, x0, y0, z0), ta), 0)
    v128.store(out, add<f64>(dot3<f64>(xb, yb, zb, x, y, z), tb), 16)
    v128.store(out, add<f64>(dot3<f64>(xc, yc, zc, x1, y1, z1), tc), 32)
  }
}
