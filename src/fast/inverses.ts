// Inverses: by cofactors where those are accurate, and by the pure function for the few matrices that are left.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../algebra/Mat4.js'
import { LARGEST_ENTRIES, LEAST_DETERMINANT, MOST_CANCELLATION } from './kernels/layout.js'
import { floatJob } from './precision.js'
import { type Items, type Job, runnerOf } from './runtime/index.js'
import type { NumberArray } from './runtime/items.js'

/** A scale of zero is how instances are hidden, so it must not be slow. */
const hasZeroAxis = (m: NumberArray, at: number): boolean => {
  for (let k = at; k < at + 12; k += 4)
    if (m[k] === 0 && m[k + 1] === 0 && m[k + 2] === 0 && m[k + 3] === 0) return true
  return false
}

/** Does the matrices whose inverse so far begins with NaN. */
const invertTheRest = (count: number, matrices: NumberArray, out: NumberArray): void => {
  for (let at = 0; at < 16 * count; at += 16) {
    if (!Number.isNaN(out[at])) continue
    const inverse = hasZeroAxis(matrices, at) ? O.none : O.flatMap(Mat4.fromArray(matrices, at), Mat4.invert)
    if (O.isSome(inverse)) out.set(inverse.value, at)
    else out.fill(NaN, at, at + 16)
  }
}

/**
 * Writes, in the order of the inverse and from entry `first` on, the minors of the matrix at `at`. With `sign` 1 it
 * writes the sums of their terms instead.
 */
const writeMinors = (m: Float64Array, at: number, sign: 1 | -1, first: number, out: Float64Array): void => {
  for (let k = first; k < 16; k++) {
    // The three rows and the three columns that are left.
    const r0 = at + (k >> 2 > 0 ? 0 : 1)
    const r1 = at + (k >> 2 > 1 ? 1 : 2)
    const r2 = at + (k >> 2 > 2 ? 2 : 3)
    const c0 = k % 4 > 0 ? 0 : 4
    const c1 = k % 4 > 1 ? 4 : 8
    const c2 = k % 4 > 2 ? 8 : 12
    out[k] =
      m[r0 + c0]! * (m[r1 + c1]! * m[r2 + c2]! + sign * m[r2 + c1]! * m[r1 + c2]!) +
      m[r1 + c0]! * (m[r2 + c1]! * m[r0 + c2]! + sign * m[r0 + c1]! * m[r2 + c2]!) +
      m[r2 + c0]! * (m[r0 + c1]! * m[r1 + c2]! + sign * m[r1 + c1]! * m[r0 + c2]!)
  }
}

const signOf = (k: number): number => 1 - 2 * ((k + (k >> 2)) % 2)

const invertEach: Job['plain'] = (count, matrices, out) => {
  const [sizes, minors, terms] = [new Float64Array(16), new Float64Array(16), new Float64Array(16)]
  for (let at = 0; at < 16 * count; at += 16) {
    let entrySum = 0
    for (let k = 0; k < 16; k++) entrySum += sizes[k] = Math.abs(matrices[at + k]!)
    writeMinors(matrices, at, -1, 0, minors)
    writeMinors(sizes, 0, 1, 12, terms)
    // Expanded along the last row, so that an affine matrix keeps its exact 1.
    let determinant = 0
    let termSum = 0
    for (let column = 0; column < 4; column++) {
      determinant += matrices[at + 4 * column + 3]! * signOf(12 + column) * minors[12 + column]!
      termSum += sizes[4 * column + 3]! * terms[12 + column]!
    }
    const size = Math.abs(determinant)
    const suits = termSum < MOST_CANCELLATION * size && size > LEAST_DETERMINANT && entrySum < LARGEST_ENTRIES
    if (suits) for (let k = 0; k < 16; k++) out[at + k] = (signOf(k) * minors[k]!) / determinant
    else out[at] = NaN
  }
  invertTheRest(count, matrices, out)
}

// prettier-ignore
export const invertMatricesJob = (matrices: Items, out: Items): Job =>
  floatJob('invertMatrices', [['matrices', matrices, 16], ['out', out, 16]], invertEach, 'invertMatrices', {
    inPlace: false,
    finish: invertTheRest,
  })

/**
 * `Mat4.invert` of each 16 numbers; NaN for a singular matrix. Worked in float64, to within 256 ε of the largest entry
 * times the condition number. The rare matrix that is nearly singular is passed to `Mat4.invert` itself, which is slower.
 */
export const invertMatrices = /* @__PURE__ */ runnerOf(invertMatricesJob)
