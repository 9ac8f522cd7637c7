// Points at the edge of what a camera sees, which a point at random nearly never is.
import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { angle, fraction, unitQuat } from './algebra.js'
import { mixture, somes } from './combinators.js'
import { directionAt } from './directions.js'
import { eighths, gridPoint, three } from './grid.js'

/** A place along a side: within it, at an end, a hair to either side of one, or outside. */
const shareAtEnds = (): fc.Arbitrary<number> => {
  const hair = 2 ** -7
  return mixture(
    [6, eighths(0.125, 0.875)],
    [1, fc.constantFrom(0, 1)],
    [2, fc.constantFrom(hair, -hair, 1 - hair, 1 + hair)],
    [1, eighths(-1, 2)],
  )
}

/**
 * A point, and the projection times the view matrix of a camera, in perspective or parallel. The point is inside the
 * frustum, on a plane, edge or corner of it, just to either side, or behind the camera.
 */
export const pointAtFrustum = (
  convention: Mat4.DepthConvention = {},
): fc.Arbitrary<readonly [Vec3.Vec3, Mat4.Mat4]> => {
  const volumes = fc.record({
    left: eighths(-1, 0),
    bottom: eighths(-1, 0),
    right: eighths(0.25, 1),
    top: eighths(0.25, 1),
    near: eighths(0.5, 2),
    far: eighths(3, 8),
  })
  const poses = fc.record({ rotation: unitQuat(), translation: gridPoint() })
  return somes(
    fc.tuple(volumes, fc.boolean(), poses, three(shareAtEnds())).map(([volume, isParallel, pose, at]) => {
      const { left, right, bottom, top, near, far } = volume
      const depth = near + (far - near) * at[2]
      const spread = isParallel ? 1 : depth / near
      const point: Vec3.Vec3 = [
        spread * (left + (right - left) * at[0]),
        spread * (bottom + (top - bottom) * at[1]),
        -depth,
      ]
      return O.map(
        (projection: Mat4.Mat4) =>
          [Rigid.transformPoint(pose)(point), Mat4.multiply(projection, Rigid.toMat4(Rigid.invert(pose)))] as const,
      )((isParallel ? Mat4.orthographic : Mat4.frustum)({ ...volume, ...convention }))
    }),
  )
}

/**
 * Directions in a camera's axes at the rim of a lens's field, just within and just beyond it, and anywhere before or behind.
 * The rim is a quarter turn off the axis of a flat lens, or nearer if its distortion folds.
 */
export const pointAtRim = (lens: Lens.Lens): fc.Arbitrary<Vec3.Vec3> => {
  const project = Lens.project(lens)
  const rimAt = (around: number): number => {
    let [seen, unseen] = [0, Math.PI]
    for (let halving = 0; halving < 52; halving++) {
      const middle = (seen + unseen) / 2
      if (O.isSome(project(directionAt(middle, around)))) seen = middle
      else unseen = middle
    }
    return seen
  }
  const offsets = mixture(
    [1, fc.constant(0)],
    [3, fc.constantFrom(-1e-3, 1e-3, -1e-9, 1e-9)],
    [2, fraction().map((x) => 2 * x - 1)],
  )
  return fc.tuple(angle(), offsets).map(([around, offset]) => directionAt(rimAt(around) * (1 + offset), around))
}
