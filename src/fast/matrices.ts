// Matrices of 16 numbers each, column by column.
import type { Mat4 } from '../algebra/Mat4.js'
import { floatJob } from './precision.js'
import { type Items, type Job, runnerOf } from './runtime/index.js'
import type { NumberArray } from './runtime/items.js'

/** Writes the product of the matrices at `i` of `a` and `j` of `b` to `k` of `out`, where `b`'s may lie too. */
export const multiplyAt = (a: NumberArray, i: number, b: NumberArray, j: number, out: NumberArray, k: number): void => {
  for (let column = 0; column < 16; column += 4) {
    const x = b[j + column]!
    const y = b[j + column + 1]!
    const z = b[j + column + 2]!
    const w = b[j + column + 3]!
    for (let row = 0; row < 4; row++)
      out[k + column + row] = a[i + row]! * x + a[i + 4 + row]! * y + a[i + 8 + row]! * z + a[i + 12 + row]! * w
  }
}

const multiplyEach: Job['plain'] = (count, a, b, out) => {
  for (let at = 0; at < 16 * count; at += 16) multiplyAt(a, at, b, at, out, at)
}

const isOne = (given: Items | Mat4): given is Mat4 => Array.isArray(given)

// prettier-ignore
const byOneJob = (one: Mat4, isLeft: boolean, each: Items, out: Items): Job => {
  if ((one.length as number) !== 16) throw new RangeError(`Fast.multiplyMatrices: the one matrix has ${one.length} numbers, but needs 16`)
  const parameters = Float64Array.from(one)
  const plain: Job['plain'] = (count, from, to) => {
    for (let at = 0; at < 16 * count; at += 16)
      if (isLeft) multiplyAt(parameters, 0, from, at, to, at)
      else multiplyAt(from, at, parameters, 0, to, at)
  }
  return floatJob('multiplyMatrices', [[isLeft ? 'b' : 'a', each, 16], ['out', out, 16]], plain, isLeft ? 'premultiply' : 'postmultiply', { parameters })
}

// prettier-ignore
export const multiplyMatricesJob = (a: Items | Mat4, b: Items | Mat4, out: Items): Job => {
  if (isOne(a)) return byOneJob(a, true, isOne(b) ? Float64Array.from(b) : b, out)
  if (isOne(b)) return byOneJob(b, false, a, out)
  return floatJob('multiplyMatrices', [['a', a, 16], ['b', b, 16], ['out', out, 16]], multiplyEach)
}

/**
 * `Mat4.multiply` of each pair, in which `b` acts first. Either may be one `Mat4`, as a plain array, which then goes with
 * each of the other. An entry is within 3 ε of the summed magnitudes of its terms.
 */
export const multiplyMatrices = /* @__PURE__ */ runnerOf(multiplyMatricesJob)

const composeEach: Job['plain'] = (count, translations, rotations, scales, out) => {
  for (let i = 0; i < count; i++) {
    const w = rotations[4 * i + 3]!
    const k = 2 / (rotations[4 * i]! ** 2 + rotations[4 * i + 1]! ** 2 + rotations[4 * i + 2]! ** 2 + w * w)
    // The formula of each column is that of the one before, with x, y and z moved on by one.
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3
      const last = (axis + 2) % 3
      const x = rotations[4 * i + axis]!
      const y = rotations[4 * i + next]!
      const z = rotations[4 * i + last]!
      const scale = scales[3 * i + axis]!
      const column = 16 * i + 4 * axis
      out[column + axis] = (1 - k * (y * y + z * z)) * scale
      out[column + next] = k * (x * y + z * w) * scale
      out[column + last] = k * (x * z - y * w) * scale
      out[column + 3] = 0
      out[16 * i + 12 + axis] = translations[3 * i + axis]!
    }
    out[16 * i + 15] = 1
  }
}

// prettier-ignore
export const composeMatricesJob = (translations: Items, rotations: Items, scales: Items, out: Items): Job =>
  floatJob(
    'composeMatrices',
    [['translations', translations, 3], ['rotations', rotations, 4], ['scales', scales, 3], ['out', out, 16]],
    composeEach,
  )

/** `Mat4.compose` of each translation, quaternion and three scale factors. A column is within 8 ε of its scale. */
export const composeMatrices = /* @__PURE__ */ runnerOf(composeMatricesJob)
