import type { Mat4 } from '../matrix.js'

/**
 * The quick inverse of an ordinary affine transform, by cofactors, with the last row kept exactly 0, 0, 0, 1.
 * It declines where elimination would be more accurate: where the determinant's terms cancel, or a product may have
 * left the range of float64.
 */
export const invertAffine = (m: Mat4): Mat4 | undefined => {
  // prettier-ignore
  const a = m[0], b = m[1], c = m[2], d = m[4], e = m[5], f = m[6], g = m[8], h = m[9], i = m[10]
  const determinant = a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g)
  // Hadamard's bound, squared: the volume if the columns were at right angles.
  const first = a * a + b * b + c * c
  const second = d * d + e * e + f * f
  const third = g * g + h * h + i * i
  const square = determinant * determinant
  if (!(first * second * third < 4 * square && square > 1e-120 && first + second + third < 1e60)) return undefined
  const k = 1 / determinant
  // prettier-ignore
  const xx = (e * i - f * h) * k, xy = (c * h - b * i) * k, xz = (b * f - c * e) * k,
    yx = (f * g - d * i) * k, yy = (a * i - c * g) * k, yz = (c * d - a * f) * k,
    zx = (d * h - e * g) * k, zy = (b * g - a * h) * k, zz = (a * e - b * d) * k
  const x = 0 - (xx * m[12] + yx * m[13] + zx * m[14])
  const y = 0 - (xy * m[12] + yy * m[13] + zy * m[14])
  const z = 0 - (xz * m[12] + yz * m[13] + zz * m[14])
  return Number.isFinite(x + y + z) ? [xx, xy, xz, 0, yx, yy, yz, 0, zx, zy, zz, 0, x, y, z, 1] : undefined
}
