// Plane distances, frustum culling and bounds. All are worked in float64, and give just what the pure functions give.
import * as O from 'fp-ts/lib/Option.js'
import { tripleAt } from '../algebra/triples.js'
import type { Box } from '../shape/Box.js'
import * as Frustum from '../shape/Frustum.js'
import type { Plane } from '../shape/Plane.js'
import * as Layout from './kernels/layout.js'
import { floatJob, kernelFor, precisionOf } from './precision.js'
import { type Items, type Job, operand, run, runnerOf } from './runtime/index.js'

const numbersOf = ({ normal, constant }: Plane): number[] => [...normal, constant]

const distanceAt = (planes: Float64Array, p: number, points: Float64Array, at: number): number =>
  planes[p]! * points[at]! +
  planes[p + 1]! * points[at + 1]! +
  planes[p + 2]! * points[at + 2]! +
  planes[p + Layout.CONSTANT]!

export const signedDistancesJob = (plane: Plane, points: Items, out: Items): Job => {
  const parameters = Float64Array.from(numbersOf(plane))
  const plain: Job['plain'] = (count, from, to) => {
    for (let i = 0; i < count; i++) to[i] = distanceAt(parameters, 0, from, 3 * i)
  }
  // prettier-ignore
  return floatJob('signedDistances', [['points', points, 3], ['out', out, 1]], plain, 'distances', { parameters, anyStride: true })
}

/** `Plane.signedDistance` of each x, y, z, exactly, but for the rounding to a float32 output. */
export const signedDistances = /* @__PURE__ */ runnerOf(signedDistancesJob)

/** Whether any of the item at `at` is on or in front of the plane at `p`. */
type Reaches = (planes: Float64Array, p: number, items: Float64Array, at: number) => boolean

const pointReaches: Reaches = (planes, p, points, at) => distanceAt(planes, p, points, at) >= 0

const sphereReaches: Reaches = (planes, p, spheres, at) =>
  distanceAt(planes, p, spheres, at) >= -spheres[at + Layout.RADIUS]!

const boxReaches: Reaches = (planes, p, boxes, at) => {
  let sum = 0
  for (let k = 0; k < 3; k++) {
    if (!(boxes[at + k]! <= boxes[at + Layout.GREATEST + k]!)) return false
    sum += planes[p + k]! * boxes[at + k + (planes[p + k]! > 0 ? Layout.GREATEST : 0)]!
  }
  return sum + planes[p + Layout.CONSTANT]! >= 0
}

const cullJob =
  (name: string, label: string, width: number, reaches: Reaches) =>
  (frustum: Frustum.Frustum, items: Items, out: Items<Uint8Array>): Job => {
    const type = precisionOf(items)
    // The kernel takes six planes, so a frustum with no end has its near one twice.
    const planes = Frustum.planes({ ...frustum, far: frustum.far ?? frustum.near })
    const parameters = new Float64Array(Layout.PLANES + Layout.PLANE_COUNT * Layout.PLANE_LENGTH)
    parameters[Layout.ITEM_LENGTH] = width
    parameters.set(planes.flatMap(numbersOf), Layout.PLANES)
    return {
      name,
      inputs: [operand(label, items, width, type)],
      outputs: [operand('out', out, 1, Uint8Array)],
      kernel: kernelFor('cull', type, { parameters, anyStride: true }),
      plain: (count, from, to) => {
        for (let i = 0; i < count; i++) {
          let p = Layout.PLANES
          while (p < parameters.length && reaches(parameters, p, from, width * i)) p += Layout.PLANE_LENGTH
          to[i] = p < parameters.length ? 0 : 1
        }
      },
    }
  }

export const containsPointsJob = /* @__PURE__ */ cullJob('containsPoints', 'points', Layout.POINT_LENGTH, pointReaches)
export const mayIntersectSpheresJob = /* @__PURE__ */ cullJob(
  'mayIntersectSpheres',
  'spheres',
  Layout.SPHERE_LENGTH,
  sphereReaches,
)
export const mayIntersectBoxesJob = /* @__PURE__ */ cullJob('mayIntersectBoxes', 'boxes', Layout.BOX_LENGTH, boxReaches)

/** `Frustum.containsPoint` of each x, y, z, as 1 or 0. A NaN gives 0. */
export const containsPoints = /* @__PURE__ */ runnerOf(containsPointsJob)

/** `Frustum.mayIntersectSphere` of each x, y, z and radius: 1 to draw it, 0 to cull it. A NaN gives 0. */
export const mayIntersectSpheres = /* @__PURE__ */ runnerOf(mayIntersectSpheresJob)

/** `Frustum.mayIntersectBox` of each least and greatest x, y, z: 1 to draw it, 0 to cull it. NaN or an empty box gives 0. */
export const mayIntersectBoxes = /* @__PURE__ */ runnerOf(mayIntersectBoxesJob)

/** `Box.fromPoints` of all the x, y, z, exactly. A NaN is passed over. None if an axis is left with no number. */
export const bounds = (points: Items): O.Option<Box> => {
  const type = precisionOf(points)
  const box = new Float64Array(Layout.BOX_LENGTH).fill(Infinity).fill(-Infinity, Layout.GREATEST)
  run({
    name: 'bounds',
    inputs: [operand('points', points, 3, type)],
    outputs: [],
    kernel: kernelFor('bounds', type, {
      parameters: box,
      anyStride: true,
      collect: (found) => {
        box.set(found)
      },
    }),
    plain: (count, from) => {
      for (let axis = 0; axis < 3; axis++)
        for (let at = axis; at < 3 * count; at += 3) {
          if (from[at]! < box[axis]!) box[axis] = from[at]!
          if (from[at]! > box[Layout.GREATEST + axis]!) box[Layout.GREATEST + axis] = from[at]!
        }
    },
  })
  const [min, max] = [tripleAt(box, 0), tripleAt(box, 1)]
  return min.every((least, axis) => least <= max[axis]!) ? O.some({ min, max }) : O.none
}
