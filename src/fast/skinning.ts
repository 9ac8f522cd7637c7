// Linear blend skinning, as glTF has it: each vertex names four joints, and gives each a weight.
import type { Mat4 } from '../algebra/Mat4.js'
import { JOINT_COUNT, JOINTS } from './kernels/layout.js'
import { normalizeEach } from './normalize.js'
import { demandAffine } from './points.js'
import { kernelFor, precisionOf } from './precision.js'
import { type Items, type Job, operand, runnerOf } from './runtime/index.js'
import { countOf, type FloatArray, gather } from './runtime/items.js'

/** How the vertices of a mesh follow its joints. */
export interface Skin {
  /** For each joint, its matrix in the world times its inverse bind matrix. */
  readonly matrices: Items
  /** For each vertex, four indices into those: glTF's `JOINTS_0`. */
  readonly joints: Items<Uint8Array | Uint16Array | Uint32Array>
  /**
   * For each vertex, four weights: glTF's `WEIGHTS_0`. Each counts as its share of their sum, so they may be normalized
   * integers. A joint of weight 0 is not looked at.
   */
  readonly weights: Items<FloatArray | Uint8Array | Uint16Array>
}

type Apply = (blend: Float64Array, from: Float64Array, to: Float64Array, at: number) => void

const skinJob = (
  name: string,
  label: string,
  { matrices, joints, weights }: Skin,
  items: Items,
  out: Items,
  apply: Apply,
): Job => {
  const palette = operand('matrices', matrices, 16)
  // A last matrix, of NaNs, stands for every joint that has none.
  const parameters = new Float64Array(JOINTS + 16 * (countOf(name, [palette]) + 1)).fill(NaN, -16)
  parameters[JOINT_COUNT] = palette.count
  gather(palette, 0, palette.count, parameters.subarray(JOINTS))
  for (let joint = 0, at = JOINTS; joint < palette.count; joint++, at += 16)
    if (parameters[at + 3] !== 0 || parameters[at + 7] !== 0 || parameters[at + 11] !== 0)
      demandAffine(name, `the matrix of joint ${joint}`, [
        ...parameters.subarray(at, at + 16),
      ] as readonly number[] as Mat4)
  const blend = new Float64Array(16)
  const precision = precisionOf(items, out)
  const type = operand('weights', weights, 4).array instanceof Float64Array ? Float64Array : precision
  return {
    name,
    kernel: kernelFor(name, type, { parameters }),
    inputs: [
      operand(label, items, 3, type),
      operand('weights', weights, 4, type),
      operand('joints', joints, 4, Uint32Array),
    ],
    outputs: [operand('out', out, 3, type)],
    plain: (count, from, shares, indices, to) => {
      for (let vertex = 0; vertex < count; vertex++) {
        blend.fill(0)
        for (let k = 4 * vertex; k < 4 * vertex + 4; k++) {
          if (shares[k] === 0) continue
          const [share, start] = [shares[k]!, JOINTS + 16 * Math.min(indices[k]!, palette.count)]
          for (let i = 0; i < 16; i++) blend[i]! += share * parameters[start + i]!
        }
        apply(blend, from, to, 3 * vertex)
      }
    },
  }
}

const movePoint: Apply = (m, from, to, at) => {
  const [x, y, z] = [from[at]!, from[at + 1]!, from[at + 2]!]
  const w = m[3]! * x + m[7]! * y + m[11]! * z + m[15]!
  for (let row = 0; row < 3; row++) to[at + row] = (m[row]! * x + m[row + 4]! * y + m[row + 8]! * z + m[row + 12]!) / w
}

/** By the cofactors, which are the inverse transpose times the determinant. */
const turnNormal: Apply = (m, from, to, at) => {
  let determinant = 0
  for (let row = 0; row < 3; row++) {
    const [next, last] = [(row + 1) % 3, (row + 2) % 3]
    const ofX = m[next + 4]! * m[last + 8]! - m[last + 4]! * m[next + 8]!
    const ofY = m[next + 8]! * m[last]! - m[last + 8]! * m[next]!
    const ofZ = m[next]! * m[last + 4]! - m[last]! * m[next + 4]!
    to[at + row] = ofX * from[at]! + ofY * from[at + 1]! + ofZ * from[at + 2]!
    determinant += ofX * m[row]!
  }
  for (let row = 0; row < 3; row++) to[at + row]! *= Math.sign(determinant)
}

export const skinPointsJob = (skin: Skin, points: Items, out: Items): Job =>
  skinJob('skinPoints', 'points', skin, points, out, movePoint)

/**
 * Moves each x, y, z by the weighted mean of its joints' matrices. A coordinate is within 6 ε of the summed magnitudes of its
 * terms. NaN for a vertex with a joint that has no matrix, or with no weight.
 */
export const skinPoints = /* @__PURE__ */ runnerOf(skinPointsJob)

export const skinNormalsJob = (skin: Skin, normals: Items, out: Items): Job => {
  const job = skinJob('skinNormals', 'normals', skin, normals, out, turnNormal)
  return {
    ...job,
    plain: (count, ...arrays) => {
      job.plain(count, ...arrays)
      normalizeEach(count, 3, arrays[3]!)
    },
  }
}

/**
 * `Mat4.transformNormal` by that same mean, so right under an uneven scale too: a direction of length 1, within 8 ε times the
 * square of the mean's condition number. NaN where the mean flattens space.
 */
export const skinNormals = /* @__PURE__ */ runnerOf(skinNormalsJob)
