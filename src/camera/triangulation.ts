import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import { wrapAngle } from '../algebra/Scalar.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { enuToEcef, fromEcef } from './Geodetic.js'
import { levelJacobian } from './ground.js'
import { type Equation, leastSquares } from './leastSquares.js'
import type { Model, Sight } from './model.js'
import { modelOf, takesDegrees } from './modelOf.js'
import { rootMeanSquare } from './residual.js'
import type { Camera, Jacobian } from './types.js'

/** A point found from its pixels. */
export interface Triangulation {
  readonly point: Vec3.Vec3
  /** The root mean square, over the cameras, of the distance in pixels from the point's projection to the given pixel. */
  readonly residual: number
}

/** A camera that takes points in straight axes: Earth-centred ones, if its own are degrees. */
interface View extends Pick<Model, 'sight' | 'jacobian'> {
  /** What a point's projection lacks to be the pixel. NaN if it has none. */
  readonly gap: (point: Vec3.Vec3, pixel: Vec2.Vec2) => Vec2.Vec2
}

/** A panorama's left and right edges meet, so a gap goes the short way round. */
const shortened = (camera: Camera, gap: Vec2.Vec2): Vec2.Vec2 =>
  camera.kind === 'pinhole' && camera.lens.kind === 'equirectangular'
    ? [camera.focal[0] * wrapAngle(gap[0] / camera.focal[0]), gap[1]]
    : gap

const viewOf = (camera: Camera): View => {
  const model = modelOf(camera)
  const gap: View['gap'] = (point, pixel) => shortened(camera, Vec2.subtract(pixel, model.project(point) ?? [NaN, NaN]))
  if (!takesDegrees(camera)) return { ...model, gap }
  return {
    sight: model.sight,
    gap: (point, pixel) => gap(fromEcef(point), pixel),
    jacobian: (point): Jacobian => {
      const place = fromEcef(point)
      const toEarth = Quat.rotate(enuToEcef(place).rotation)
      const [ofX, ofY] = levelJacobian(camera, model, place)
      return [toEarth(ofX), toEarth(ofY)]
    },
  }
}

/** The point nearest to all the lines. */
const meetingPoint = (sights: readonly Sight[]): Vec3.Vec3 | undefined => {
  // Measured from one of the origins, so that cameras in one place meet exactly there, where they see nothing.
  const anchor = sights[0]!.origin
  const offset = leastSquares(
    sights.flatMap(({ origin, direction }) => {
      const across = Vec3.orthogonalBasis(Vec3.scale(1 / Vec3.length(direction))(direction) as Vec3.UnitVec3)
      return across.map((row) => ({ row, value: Vec3.dot(row, Vec3.subtract(origin, anchor)) }))
    }),
  )
  return offset && Vec3.add(anchor, offset)
}

/** A poor ray from afar can pull the meeting point of all behind a near camera. That of some pair may still serve. */
const fromAnyStart = (
  sights: readonly Sight[],
  search: (start: Vec3.Vec3) => Triangulation | undefined,
): Triangulation | undefined => {
  for (let i = -1; i < sights.length; i++) {
    const start = meetingPoint(i < 0 ? sights : [sights[i]!, sights.at(i - 1)!])
    const found = start && search(start)
    if (found) return found
  }
  return undefined
}

const MOST_TRIALS = 64

/** Gauss-Newton steps on the gaps in pixels, each halved until it helps. */
const refine = (views: readonly View[], pixels: readonly Vec2.Vec2[], start: Vec3.Vec3): Triangulation | undefined => {
  const assess = (point: Vec3.Vec3): Triangulation & { readonly gaps: readonly Vec2.Vec2[] } => {
    const gaps = views.map((view, i) => view.gap(point, pixels[i]!))
    return { point, gaps, residual: rootMeanSquare(gaps) }
  }
  let best = assess(start)
  if (!Number.isFinite(best.residual)) return undefined
  const nextStep = (): Vec3.Vec3 | undefined =>
    leastSquares(
      views.flatMap((view, i) =>
        view.jacobian(best.point).map((row, axis): Equation => ({ row, value: best.gaps[i]![axis]! })),
      ),
    )
  for (let trial = 0, step = nextStep(); step && trial < MOST_TRIALS; trial++) {
    const next = assess(Vec3.add(best.point, step))
    // Once the residual stops changing in its twelfth digit, or in billionths of a pixel, the rest is rounding.
    const isSettled = Math.abs(next.residual - best.residual) <= 1e-12 * best.residual + 1e-9
    const isBetter = next.residual < best.residual
    if (isBetter) best = next
    if (isSettled) break
    step = isBetter ? nextStep() : Vec3.scale(0.5)(step)
  }
  return best
}

/**
 * The point whose projections lie nearest to the pixels, one for each camera, by least squares. It is in the
 * coordinates that the cameras' `project` takes; when RPCs are mixed with others, whose world must then be Earth-centred
 * metres, it is in those. None for fewer than two cameras, a wrong count of pixels, a pixel that has no ray, and rays
 * that are parallel or meet where a camera cannot see.
 */
export const triangulate = (
  cameras: readonly Camera[],
): ((pixels: readonly Vec2.Vec2[]) => O.Option<Triangulation>) => {
  const views = cameras.map(viewOf)
  const inDegrees = cameras.every(takesDegrees)
  return (pixels) => {
    if (views.length < 2 || pixels.length !== views.length) return O.none
    const sights = views.map((view, i) => view.sight(pixels[i]!))
    if (!sights.every((sight) => sight !== undefined)) return O.none
    const found = fromAnyStart(sights, (start) => refine(views, pixels, start))
    return found ? O.some({ point: inDegrees ? fromEcef(found.point) : found.point, residual: found.residual }) : O.none
  }
}
