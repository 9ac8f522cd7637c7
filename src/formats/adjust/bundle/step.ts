// How a step of the solver moves the unknowns.
import * as Quat from '../../../algebra/Quat.js'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import { type Intrinsics, isSound, type Term, valuesOf, withValues } from '../../../estimate/reprojection/terms.js'
import { CENTRE, VIEW_LENGTH } from '../../../fast/adjust/kernels/layout.js'
import * as Rigid from '../../../motion/Rigid.js'
import { type Blocks, POSE } from './blocks.js'
import type { Bundle } from './bundle.js'
import { type Columns, fillViews, type Scene } from './scene.js'
import type { Ties } from './ties.js'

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
const MOST_GROWTH = 30

/** A point whose rays do not meet stops at so many times the size of the model, and does not run on to infinity. */
const FARTHEST = 1e6

/**
 * A pixel is nearly linear in the inverse of its point's depth, so the part of a step that lies along the ray of the
 * point's nearest camera is taken in that. The point then never passes through the camera, and a far one needs few steps.
 */
const moveAlongRays = (from: Scene, step: Float64Array, anchors: Int32Array, farthest: number, to: Scene): void => {
  const [{ points, views: before }, { points: out, views }] = [from, to]
  for (let point = 0, at = 0; point < anchors.length; point++, at += 3) {
    const centre = VIEW_LENGTH * anchors[point]! + CENTRE
    const x = points[at]! - before[centre]!
    const y = points[at + 1]! - before[centre + 1]!
    const z = points[at + 2]! - before[centre + 2]!
    const dx = step[at]! - (views[centre]! - before[centre]!)
    const dy = step[at + 1]! - (views[centre + 1]! - before[centre + 1]!)
    const dz = step[at + 2]! - (views[centre + 2]! - before[centre + 2]!)
    const square = x * x + y * y + z * z
    const inverse = 1 - (x * dx + y * dy + z * dz) / square
    const growth = 1 / Math.max(inverse, 1 / MOST_GROWTH, Math.min(Math.sqrt(square) / farthest, 1))
    out[at] = views[centre]! + growth * (inverse * x + dx)
    out[at + 1] = views[centre + 1]! + growth * (inverse * y + dy)
    out[at + 2] = views[centre + 2]! + growth * (inverse * z + dz)
  }
}

/** The nearest camera of each tie point. */
const anchorsOf = ({ starts, cameras }: Ties, { points, views }: Scene): Int32Array => {
  const anchors = new Int32Array(starts.length - 1)
  for (let point = 0, at = 0; point < anchors.length; point++, at += 3)
    for (let i = starts[point]!, least = Infinity; i < starts[point + 1]!; i++) {
      const centre = VIEW_LENGTH * cameras[i]! + CENTRE
      const x = points[at]! - views[centre]!
      const y = points[at + 1]! - views[centre + 1]!
      const z = points[at + 2]! - views[centre + 2]!
      if (x * x + y * y + z * z >= least) continue
      least = x * x + y * y + z * z
      anchors[point] = cameras[i]!
    }
  return anchors
}

/** The scene after a step, in the columns that are given. */
export const stepperOf = ({ network, free, ties }: Bundle, { bodyAt, termsAt, mountAt }: Blocks, start: Scene) => {
  // The rays of an orthographic camera do not meet at its centre.
  const hasRays = free.points && network.calibrations.every(({ kind }) => kind === 'pinhole')
  const anchors = hasRays ? anchorsOf(ties, start) : new Int32Array(0)
  return (from: Scene, step: Float64Array, { points, views, turn }: Columns): Scene => {
    const to = {
      bodies: from.bodies.map((body, i) => (free.bodies[i] ? movedBody(body, poseIn(step, bodyAt(i))) : body)),
      mounts: from.mounts.map((mount, i) => (free.mounts[i] ? Rigid.multiply(mount, poseIn(step, mountAt(i))) : mount)),
      calibrations: from.calibrations.map((one, i) => movedCalibration(one, free.terms[i]!, step.subarray(termsAt(i)))),
      points,
      views,
      turn,
    }
    fillViews(network, to)
    moveAlongRays(from, step, anchors, FARTHEST * network.size, to)
    for (let at = 3 * anchors.length; at < points.length; at++) points[at] = from.points[at]! + step[at]!
    return to
  }
}
