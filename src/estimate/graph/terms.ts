// The error of each link and its derivatives. The error is the step of `Estimate.poses` from the measured pose to the
// predicted one, which is what the covariance of an `Uncertain.Pose` describes. With R the rotation of `to`, d the
// offset of `from` from it, and φ the error of the turn:
//
//                 turn of from   shift of from   turn of to   shift of to
//     φ             J⁻¹(φ) Rᵀ          0         −J⁻¹(φ) Rᵀ        0
//     Rᵀd − t           0              Rᵀ          Rᵀ [d]×        −Rᵀ
import type { Graph, Poses } from './graph.js'

/** A row has the derivatives by `from`, those by `to`, and then the error. */
export const ROW = 13

/** Writes the links from `start` up to `end`, whitened: for each its six errors, or else six rows. */
// prettier-ignore
export const evaluate = (
  { from, to, measured, whiteners }: Graph, poses: Poses, hasRows: boolean,
  start: number, end: number, out: Float64Array, at: number,
): void => {
  for (let link = start; link < end; link++) {
    const f = 7 * from[link]!, t = 7 * to[link]!, m = 7 * link
    const x = poses[t]!, y = poses[t + 1]!, z = poses[t + 2]!, w = poses[t + 3]!
    const r00 = 1 - 2 * (y * y + z * z), r01 = 2 * (x * y - z * w), r02 = 2 * (x * z + y * w)
    const r10 = 2 * (x * y + z * w), r11 = 1 - 2 * (x * x + z * z), r12 = 2 * (y * z - x * w)
    const r20 = 2 * (x * z - y * w), r21 = 2 * (y * z + x * w), r22 = 1 - 2 * (x * x + y * y)
    const dx = poses[f + 4]! - poses[t + 4]!, dy = poses[f + 5]! - poses[t + 5]!, dz = poses[f + 6]! - poses[t + 6]!
    const e3 = r00 * dx + r10 * dy + r20 * dz - measured[m + 4]!
    const e4 = r01 * dx + r11 * dy + r21 * dz - measured[m + 5]!
    const e5 = r02 * dx + r12 * dy + r22 * dz - measured[m + 6]!

    // The predicted rotation p, and then that times the inverse of the measured one.
    const fx = poses[f]!, fy = poses[f + 1]!, fz = poses[f + 2]!, fw = poses[f + 3]!
    const px = w * fx - x * fw - y * fz + z * fy, py = w * fy - y * fw - z * fx + x * fz
    const pz = w * fz - z * fw - x * fy + y * fx, pw = w * fw + x * fx + y * fy + z * fz
    const mx = measured[m]!, my = measured[m + 1]!, mz = measured[m + 2]!, mw = measured[m + 3]!
    const qx = px * mw - pw * mx - py * mz + pz * my, qy = py * mw - pw * my - pz * mx + px * mz
    const qz = pz * mw - pw * mz - px * my + py * mx, qw = pw * mw + px * mx + py * my + pz * mz
    const sine = Math.sqrt(qx * qx + qy * qy + qz * qz), cosine = Math.abs(qw)
    const ratio = sine > 0 ? Math.atan(sine / cosine) / sine : 1, factor = qw < 0 ? -2 * ratio : 2 * ratio
    const e0 = factor * qx, e1 = factor * qy, e2 = factor * qz
    // J⁻¹ is I − [φ]×/2 + bend [φ]×². The closed form of `bend` cancels for a small turn.
    const bend = sine > 1e-4 ? (1 - ratio * cosine) / (e0 * e0 + e1 * e1 + e2 * e2) : 1 / 12

    for (let k = 36 * link, last = k + 36; k < last; k += 6) {
      const w0 = whiteners[k]!, w1 = whiteners[k + 1]!, w2 = whiteners[k + 2]!
      const w3 = whiteners[k + 3]!, w4 = whiteners[k + 4]!, w5 = whiteners[k + 5]!
      if (hasRows) {
        const ux = w1 * e2 - w2 * e1, uy = w2 * e0 - w0 * e2, uz = w0 * e1 - w1 * e0
        const vx = w0 - ux / 2 + bend * (uy * e2 - uz * e1)
        const vy = w1 - uy / 2 + bend * (uz * e0 - ux * e2)
        const vz = w2 - uz / 2 + bend * (ux * e1 - uy * e0)
        const ax = r00 * vx + r01 * vy + r02 * vz, ay = r10 * vx + r11 * vy + r12 * vz, az = r20 * vx + r21 * vy + r22 * vz
        const sx = r00 * w3 + r01 * w4 + r02 * w5, sy = r10 * w3 + r11 * w4 + r12 * w5, sz = r20 * w3 + r21 * w4 + r22 * w5
        out[at] = ax; out[at + 1] = ay; out[at + 2] = az
        out[at + 3] = sx; out[at + 4] = sy; out[at + 5] = sz
        out[at + 6] = sy * dz - sz * dy - ax; out[at + 7] = sz * dx - sx * dz - ay; out[at + 8] = sx * dy - sy * dx - az
        out[at + 9] = -sx; out[at + 10] = -sy; out[at + 11] = -sz
        at += ROW - 1
      }
      out[at++] = w0 * e0 + w1 * e1 + w2 * e2 + w3 * e3 + w4 * e4 + w5 * e5
    }
  }
}

/** The length of each link's whitened error. */
export const residualsOf = (links: Graph, poses: Poses): Float64Array => {
  const [residuals, errors] = [new Float64Array(links.count), new Float64Array(6)]
  for (let link = 0; link < links.count; link++) {
    evaluate(links, poses, false, link, link + 1, errors, 0)
    let sum = 0
    for (let k = 0; k < 6; k++) sum += errors[k]! * errors[k]!
    residuals[link] = Math.sqrt(sum)
  }
  return residuals
}

export const costOf = (links: Graph, poses: Poses): number =>
  residualsOf(links, poses).reduce((sum, residual) => sum + residual * residual, 0)
