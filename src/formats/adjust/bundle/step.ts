// How a step of the solver moves the unknowns.
import * as Quat from '../../../algebra/Quat.js'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import { type Intrinsics, isSound, type Term, valuesOf, withValues } from '../../../estimate/reprojection/terms.js'
import { CENTRE, VIEW_LENGTH } from '../../../fast/adjust/kernels/layout.js'
import * as Rigid from '../../../motion/Rigid.js'
import { type Blocks, POSE } from './blocks.js'
import type { Bundle } from './bundle.js'
import type { State } from './network.js'

const poseIn = (step: Float64Array, at: number): Rigid.Rigid => {
  const own = step.subarray(at, at + POSE)
  return { rotation: Quat.fromRotationVector(tripleAt(own, 0)), translation: tripleAt(own, 1) }
}

/** The turn is about the body's origin, and both it and the shift are in the world's axes. */
const movedBody = ({ rotation, translation }: Rigid.Rigid, by: Rigid.Rigid): Rigid.Rigid => ({
  rotation: Quat.multiply(by.rotation, rotation),
  translation: Vec3.add(translation, by.translation),
})

/** A term that would leave its range stays, so that the others can go on. */
const movedCalibration = (from: Intrinsics, terms: readonly Term[], step: Float64Array): Intrinsics => {
  if (terms.length === 0) return from
  const values = valuesOf(terms, from).map((value, i) => value + step[i]!)
  const moved = withValues(terms, values, from)
  if (isSound(moved)) return moved
  return terms.reduce((sofar, term, i) => {
    const next = withValues([term], [values[i]!], sofar)
    return isSound(next) ? next : sofar
  }, from)
}

/** One step takes a point at most so many times as far from its camera. */
const MOST_GROWTH = 4

/**
 * A pixel is nearly linear in the inverse of its point's depth, so the part of a step that lies along the ray of the
 * point's first camera is taken in that. The point then never passes through the camera, and a far one needs few steps.
 */
const moveAlongRays = (
  from: Float64Array,
  step: Float64Array,
  views: Float64Array,
  anchors: Int32Array,
  out: Float64Array,
): void => {
  for (let point = 0, at = 0; point < anchors.length; point++, at += 3) {
    const centre = VIEW_LENGTH * anchors[point]! + CENTRE
    const x = from[at]! - views[centre]!
    const y = from[at + 1]! - views[centre + 1]!
    const z = from[at + 2]! - views[centre + 2]!
    const share = (x * step[at]! + y * step[at + 1]! + z * step[at + 2]!) / (x * x + y * y + z * z)
    const growth = 1 / Math.max(1 - share, 1 / MOST_GROWTH)
    const along = growth * (1 - share) - 1
    out[at] = from[at]! + growth * step[at]! + along * x
    out[at + 1] = from[at + 1]! + growth * step[at + 1]! + along * y
    out[at + 2] = from[at + 2]! + growth * step[at + 2]! + along * z
  }
}

/** The first camera of each tie point, or none at all if some camera's rays do not meet at its centre. */
const anchorsOf = ({ network, ties: { starts, cameras } }: Bundle): Int32Array => {
  const anchors = new Int32Array(network.calibrations.every(({ kind }) => kind === 'pinhole') ? starts.length - 1 : 0)
  for (let point = 0; point < anchors.length; point++) anchors[point] = cameras[starts[point]!]!
  return anchors
}

/** The state after a step, with its points in `points`. `views` are those of the state before it. */
export const stepperOf = (bundle: Bundle, { bodyAt, termsAt, mountAt }: Blocks) => {
  const { free } = bundle
  const anchors = anchorsOf(bundle)
  return (from: State, views: Float64Array, step: Float64Array, points: Float64Array): State => {
    moveAlongRays(from.points, step, views, anchors, points)
    for (let at = 3 * anchors.length; at < points.length; at++) points[at] = from.points[at]! + step[at]!
    return {
      bodies: from.bodies.map((body, i) => (free.bodies[i] ? movedBody(body, poseIn(step, bodyAt(i))) : body)),
      mounts: from.mounts.map((mount, i) => (free.mounts[i] ? Rigid.multiply(mount, poseIn(step, mountAt(i))) : mount)),
      calibrations: from.calibrations.map((one, i) => movedCalibration(one, free.terms[i]!, step.subarray(termsAt(i)))),
      points,
    }
  }
}
