// Points, vectors and normals through one transform.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../algebra/Mat3.js'
import * as Mat4 from '../algebra/Mat4.js'
import type { UnitQuat } from '../algebra/Quat.js'
import * as Rigid from '../motion/Rigid.js'
import * as Similarity from '../motion/Similarity.js'
import { normalizeEach } from './normalize.js'
import { floatJob } from './precision.js'
import { type Items, type Job, runnerOf } from './runtime/index.js'

/** Whatever moves points. Only `projectPoints` takes a matrix that is not affine. */
export type Transform = Mat4.Mat4 | Mat3.Mat3 | UnitQuat | Rigid.Rigid | Similarity.Similarity

const matrixOf = (by: Transform): Mat4.Mat4 => {
  if ('rotation' in by) return by.scale === undefined ? Rigid.toMat4(by) : Similarity.toMat4(by)
  const length: number = by.length
  if (by.length === 16) return by
  if (by.length === 9) return Mat4.fromMat3(by)
  if (length === 4) return Mat4.fromRotation(by)
  throw new RangeError(`The transform has ${length} numbers, but a quaternion has 4 and a matrix 9 or 16`)
}

/** Throws for a matrix that is not affine. One that holds a NaN gives NaN. */
export const demandAffine = (name: string, what: string, m: Mat4.Mat4): void => {
  if (Mat4.isAffine(m) || m.some(Number.isNaN)) return
  throw new RangeError(
    `Fast.${name}: the last row of ${what} is ${Mat4.toRows(m)[3].join(' ')}, but must be 0 0 0 1; ` +
      'a perspective takes Fast.projectPoints, and a matrix that is laid out by rows takes Mat4.transpose',
  )
}

const affineOf = (name: string, by: Transform): Mat4.Mat4 => {
  const m = matrixOf(by)
  demandAffine(name, 'the matrix', m)
  return m
}

const affine = (m: Mat4.Mat4, count: number, points: Float64Array, out: Float64Array): void => {
  for (let i = 0; i < 3 * count; i += 3) {
    const x = points[i]!
    const y = points[i + 1]!
    const z = points[i + 2]!
    out[i] = m[0] * x + m[4] * y + m[8] * z + m[12]
    out[i + 1] = m[1] * x + m[5] * y + m[9] * z + m[13]
    out[i + 2] = m[2] * x + m[6] * y + m[10] * z + m[14]
  }
}

const turnNormals: typeof affine = (m, count, normals, out) => {
  affine(m, count, normals, out)
  normalizeEach(count, 3, out)
}

const project = (m: Mat4.Mat4, count: number, points: Float64Array, out: Float64Array): void => {
  affine(m, count, points, out)
  for (let i = 0; i < 3 * count; i += 3) {
    const w = m[3] * points[i]! + m[7] * points[i + 1]! + m[11] * points[i + 2]! + m[15]
    const [x, y, z] = [out[i]! / w, out[i + 1]! / w, out[i + 2]! / w]
    // NaN if any of the three is not finite, and otherwise 0.
    const spoiled = x - x + (y - y) + (z - z)
    out[i] = x - spoiled
    out[i + 1] = y - spoiled
    out[i + 2] = z - spoiled
  }
}

/** Each kernel's twin in JavaScript. */
const LOOPS = { affine, normals: turnNormals, projective: project }

// prettier-ignore
const matrixJob = (name: string, kernel: keyof typeof LOOPS, m: Mat4.Mat4, label: string, items: Items, out: Items): Job =>
  floatJob(name, [[label, items, 3], ['out', out, 3]], LOOPS[kernel].bind(undefined, m), kernel, { parameters: m, anyStride: true })

export const projectPointsJob = (by: Transform, points: Items, out: Items): Job =>
  matrixJob('projectPoints', 'projective', matrixOf(by), 'points', points, out)

/** `Mat4.projectPoint` of each x, y, z, which divides by w: exactly, since it is worked in float64. NaN where w is 0. */
export const projectPoints = /* @__PURE__ */ runnerOf(projectPointsJob)

export const transformPointsJob = (by: Transform, points: Items, out: Items): Job => {
  const m = affineOf('transformPoints', by)
  // Even what rounding has left in the last row shows in a point that is far enough away.
  if (m[3] !== 0 || m[7] !== 0 || m[11] !== 0)
    return matrixJob('transformPoints', 'projective', m, 'points', points, out)
  return matrixJob('transformPoints', 'affine', m[15] === 1 ? m : Mat4.scale(1 / m[15])(m), 'points', points, out)
}

/**
 * `Mat4.transformPoint` of each x, y, z. A coordinate is within 3 ε of the summed magnitudes of its terms. A perspective
 * is a `RangeError`, and takes `projectPoints`.
 */
export const transformPoints = /* @__PURE__ */ runnerOf(transformPointsJob)

export const transformVectorsJob = (by: Transform, vectors: Items, out: Items): Job => {
  const linear = Mat4.fromMat3(Mat4.toMat3(affineOf('transformVectors', by)))
  return matrixJob('transformVectors', 'affine', linear, 'vectors', vectors, out)
}

/** `Mat4.transformVector` of each x, y, z, which no translation moves. As accurate as `transformPoints`. */
export const transformVectors = /* @__PURE__ */ runnerOf(transformVectorsJob)

/** Only directions matter, so the matrix is scaled to entries near 1, which float32 can hold. */
const nearOne = (m: Mat3.Mat3): Mat3.Mat3 => Mat3.scale(2 ** -Math.ceil(Math.log2(Math.max(...m.map(Math.abs)))))(m)

export const transformNormalsJob = (by: Transform, normals: Items, out: Items): Job => {
  const carrier = O.match(
    () => Mat3.scale(NaN)(Mat3.identity),
    nearOne,
  )(Mat4.normalMatrix(affineOf('transformNormals', by)))
  return matrixJob('transformNormals', 'normals', Mat4.fromMat3(carrier), 'normals', normals, out)
}

/**
 * `Mat4.transformNormal` of each x, y, z: a direction of length 1, within 4 ε times the transform's condition number.
 * NaN for a normal of zero, and for all if the transform flattens space.
 */
export const transformNormals = /* @__PURE__ */ runnerOf(transformNormalsJob)
