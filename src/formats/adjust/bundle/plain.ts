// The misses of observations and their derivatives, where the kernel cannot run.
import { BY_POINT, BY_TERMS, type Projector, projectorOf } from '../../../estimate/reprojection/projector.js'
import { CENTRE, LOST, PIVOT, VIEW_LENGTH } from '../../../fast/adjust/kernels/layout.js'
import type { Evaluate } from '../../../solve/sparse/problem.js'
import { type Blocks, POSE } from './blocks.js'
import type { Bundle } from './bundle.js'
import type { Evaluation, Scene } from './scene.js'
import type { Projections } from './ties.js'

/** From the derivatives by a point at `arm` from a pivot, writes those by a turn and a shift of its observer. */
const writePose = (out: Float64Array, at: number, slopes: Float64Array, arm: Float64Array): void => {
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3
    const last = (axis + 2) % 3
    out[at + axis] = slopes[next]! * arm[last]! - slopes[last]! * arm[next]!
    out[at + 3 + axis] = -slopes[axis]!
  }
}

export const plainEvaluation = ({ network, free }: Bundle, { termCount, hasMounts }: Blocks): Evaluation => {
  const projectors: (readonly Projector[])[] = []
  const [own, arm, byOwn, byWorld] = [
    new Float64Array(3),
    new Float64Array(3),
    new Float64Array(3),
    new Float64Array(3),
  ]

  const writeRow = (
    out: Float64Array,
    at: number,
    views: Float64Array,
    view: number,
    io: Float64Array,
    side: number,
  ): void => {
    for (let axis = 0; axis < 3; axis++) byOwn[axis] = io[BY_POINT + 2 * axis + side]!
    for (let axis = 0, row = view; axis < 3; axis++, row++)
      out[at + axis] = byWorld[axis] =
        byOwn[0]! * views[row]! + byOwn[1]! * views[row + 3]! + byOwn[2]! * views[row + 6]!
    writePose(out, at + 3, byWorld, arm)
    for (let term = 0, from = BY_TERMS + side; term < termCount; term++, from += 2)
      out[at + 3 + POSE + term] = from < io.length ? io[from]! : 0
    if (hasMounts) writePose(out, at + 3 + POSE + termCount, byOwn, own)
  }

  const evaluate =
    ({ cameras, points: shown, rows, pixels }: Projections, width: number): Evaluate<Scene> =>
    ({ views, points, turn }, start, end, out, first) => {
      for (let i = start, at = first; i < end; i++, at += 2 * width) {
        const view = VIEW_LENGTH * cameras[i]!
        const point = 3 * shown[i]!
        const { io, miss } = projectors[turn]![network.calibrationOf[cameras[i]!]!]!
        const x = points[point]! - views[view + CENTRE]!
        const y = points[point + 1]! - views[view + CENTRE + 1]!
        const z = points[point + 2]! - views[view + CENTRE + 2]!
        for (let axis = 0, column = view; axis < 3; axis++, column += 3) {
          io[axis] = own[axis] = views[column]! * x + views[column + 1]! * y + views[column + 2]! * z
          arm[axis] = points[point + axis]! - views[view + PIVOT + axis]!
        }
        if (miss(pixels, 2 * rows[i]!, width > 1) && Math.abs(io[0]!) + Math.abs(io[1]!) < LOST)
          for (let side = 0; side < 2; side++) {
            if (width > 1) writeRow(out, at + side * width, views, view, io, side)
            out[at + (side + 1) * width - 1] = io[side]!
          }
        else out.fill(0, at, at + 2 * width)[at + width - 1] = LOST
      }
    }

  return {
    prepare: ({ calibrations, turn }) => {
      projectors[turn] = calibrations.map((intrinsics, i) => projectorOf(intrinsics, free.terms[i]!))
    },
    evaluatorOf: (projections) => ({
      residuals: evaluate(projections, 1),
      linearize: evaluate(projections, 3 + POSE + termCount + (hasMounts ? POSE : 0) + 1),
    }),
  }
}
