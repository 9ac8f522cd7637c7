import * as O from 'fp-ts/lib/Option.js'
import type { Mat3 } from '../Mat3.js'
import { identity, type UnitQuat } from './arithmetic.js'
import { fromRotationMatrix } from './bestRotation.js'

/**
 * The rotation nearest to any matrix, to about six digits, for those who need thousands: `bestRotation` is exact and far
 * slower. A matrix and its cofactors have the same singular vectors, and their sum has singular values that are more alike.
 */
// prettier-ignore
export const nearbyRotation = (m: Mat3): UnitQuat => {
  let a = m[0], b = m[1], c = m[2], d = m[3], e = m[4], f = m[5], g = m[6], h = m[7], i = m[8]
  for (let round = 0, agreement = 0; round < 30 && agreement < 1 - 1e-6; round++) {
    const A = e * i - f * h, B = f * g - d * i, C = d * h - e * g
    const D = h * c - i * b, E = i * a - g * c, F = g * b - h * a
    const G = b * f - c * e, H = c * d - a * f, I = a * e - b * d
    // A rotation's entries have a length of √3, and each gives half of that.
    const s = Math.sqrt(0.75 / (a * a + b * b + c * c + d * d + e * e + f * f + g * g + h * h + i * i))
    const t = Math.sqrt(0.75 / (A * A + B * B + C * C + D * D + E * E + F * F + G * G + H * H + I * I))
    agreement = (s * t * (a * A + b * B + c * C)) * 4
    a = s * a + t * A; b = s * b + t * B; c = s * c + t * C
    d = s * d + t * D; e = s * e + t * E; f = s * f + t * F
    g = s * g + t * G; h = s * h + t * H; i = s * i + t * I
  }
  return O.toUndefined(fromRotationMatrix([a, b, c, d, e, f, g, h, i])) ?? identity
}
