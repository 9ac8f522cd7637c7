// How far a pixel moves when one camera with a pose stands in for another. It is apart from shift.ts so that a format
// without RPCs bundles none of their arithmetic.
import * as Quat from '../../algebra/Quat.js'
import { everyNumber } from '../../algebra/record.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Model } from '../../camera/model.js'
import { posedModel, posedModels } from '../../camera/posed.js'
import type { Camera, Posed, Rpc, Size } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { atOrigin } from '../model/poses.js'
import { NEGLIGIBLE, ROUGH, THOROUGH, UNSEEN, worstOver, type Effort } from './search.js'

/** Along each ray, in the world's units. A wrong position shows most at the near one, and the far one is as good as infinity. */
export const DEPTHS = [1, 1000] as const

/** The centres of the first pixel and of the last. */
export const cornersOf = (size: Size): readonly [Vec2.Vec2, Vec2.Vec2] => [Vec2.zero, Vec2.subtract(size, Vec2.one)]

/** The lowest, middle and highest height that an RPC was fitted for. */
export const heightsOf = ({ groundOffset, groundScale }: Rpc): readonly number[] =>
  [-1, 0, 1].map((step) => groundOffset[2] + step * Math.abs(groundScale[2]))

const isPixel = (pixel: Vec2.Vec2 | undefined): pixel is Vec2.Vec2 =>
  !!pixel && Number.isFinite(pixel[0]) && Number.isFinite(pixel[1])

/** A point that a camera sees, and the pixel at which it does. */
interface Sight {
  readonly point: Vec3.Vec3
  readonly seen: Vec2.Vec2
}

/** Those along a pixel's ray. */
type Sights = (pixel: Vec2.Vec2) => readonly Sight[]

/** In the camera's own axes. It keeps its answers, since cameras of one calibration ask for the same pixels. */
const sightsOf = (camera: Posed, depths: readonly number[]): Sights => {
  const { sight, project } = posedModel(atOrigin(camera))
  const known = new Map<number, ReturnType<Sights>>()
  const find: Sights = (pixel) => {
    const ray = sight(pixel)
    const sights: Sight[] = []
    if (!ray) return sights
    for (const depth of depths) {
      const point = Vec3.add(ray.origin, Vec3.scale(depth / Vec3.length(ray.direction))(ray.direction))
      const seen = project(point)
      if (isPixel(seen)) sights.push({ point, seen })
    }
    return sights
  }
  return (pixel) => {
    const key = pixel[0] + camera.size[0] * pixel[1]
    return known.get(key) ?? known.set(key, find(pixel)).get(key)!
  }
}

/** The other camera is given in the axes of the camera whose sights these are. */
const raysShift = (effort: Effort, size: Size, sights: Sights, { project }: Model): number =>
  worstOver(effort, cornersOf(size), (pixel) => {
    let worst = UNSEEN
    // Only real pixels count: toward a fold the shift grows ever faster, in a sliver that holds none of them.
    for (const { point, seen } of sights(Vec2.round(pixel))) {
      const after = project(point)
      worst = Math.max(worst, isPixel(after) ? Vec2.distance(seen, after) : Infinity)
    }
    return worst
  })

/** Pixels to a unit, across and down. */
export const scaleOf = (camera: Posed): Vec2.Vec2 => (camera.kind === 'pinhole' ? camera.focal : camera.pixelsPerUnit)

/** Whether two poses differ by so little that no pixel of the camera could show it. */
export const isSamePose = (camera: Posed, pose: Rigid.Rigid): boolean => {
  const scales = scaleOf(camera)
  const scale = Math.max(Math.abs(scales[0]), Math.abs(scales[1]))
  // Toward the rim of a wide view, a turn or a step moves a pixel farther than on the axis.
  const reach =
    camera.kind === 'pinhole'
      ? scale + Vec2.lengthSquared(camera.size) / scale
      : scale * DEPTHS[1] + Vec2.length(camera.size)
  const angle = NEGLIGIBLE / 10 / reach
  const distance = camera.kind === 'pinhole' ? angle * DEPTHS[0] : NEGLIGIBLE / 10 / scale
  return Rigid.isClose({ angle, distance })(camera.cameraToWorld, pose)
}

/** So small a relative difference between two numbers is the rounding of a file, and moves no pixel by `NEGLIGIBLE`. */
const agree = /* @__PURE__ */ everyNumber((x, y) => Math.abs(x - y) <= 4 * Number.EPSILON * Math.abs(x))

const isAlike = (a: Posed, b: Posed): boolean =>
  a.kind === b.kind &&
  agree(scaleOf(a)[0], scaleOf(b)[0]) &&
  Object.keys(a).every((key) => key === 'cameraToWorld' || agree(a[key as keyof Posed], b[key as keyof Posed]))

/** In a's own axes, with the subtraction first, so that a camera far from the origin adds no rounding of its own. */
const seenFrom = (a: Rigid.Rigid, b: Rigid.Rigid): Rigid.Rigid => {
  const back = Quat.invert(a.rotation)
  return {
    rotation: Quat.multiply(back, b.rotation),
    translation: Quat.rotate(back)(Vec3.subtract(b.translation, a.translation)),
  }
}

/** Makes a function that measures the farthest that a pixel of `a` moves when `b` takes its place. */
export type ShiftMeter = (effort?: Effort) => (a: Camera, b: Camera) => number

/** Cameras that differ only in pose share the work. It gives Infinity if either camera is an RPC. */
export const posedShiftMeter: ShiftMeter = (effort = THOROUGH) => {
  const [known, modelOf] = [new Map<string, number>(), posedModels()]
  let lastMoved: { readonly a: Posed; readonly sights: Sights } | undefined
  let lastUnmoved: { readonly a: Posed; readonly b: Posed; readonly shift: number } | undefined

  const unmovedShift = (a: Posed, b: Posed): number => {
    const [here, other] = [atOrigin(a), atOrigin(b)]
    const key = JSON.stringify([here, other])
    if (!known.has(key))
      known.set(key, raysShift(effort, a.size, sightsOf(a, a.kind === b.kind ? [DEPTHS[0]] : DEPTHS), modelOf(other)))
    return known.get(key)!
  }

  return (a, b) => {
    if (a.kind === 'rpc' || b.kind === 'rpc') return Infinity
    if (!isSamePose(a, b.cameraToWorld)) {
      if (!lastMoved || !isAlike(lastMoved.a, a)) lastMoved = { a, sights: sightsOf(a, DEPTHS) }
      const moved = { ...b, cameraToWorld: seenFrom(a.cameraToWorld, b.cameraToWorld) }
      return raysShift(effort, a.size, lastMoved.sights, modelOf(moved))
    }
    if (!lastUnmoved || !isAlike(lastUnmoved.a, a) || !isAlike(lastUnmoved.b, b))
      lastUnmoved = { a, b, shift: isAlike(a, b) ? 0 : unmovedShift(a, b) }
    return lastUnmoved.shift
  }
}

/** The shift of each pair. All are measured roughly, and so many of those that look worst thoroughly. */
export const shiftsOf = (
  meter: ShiftMeter,
  a: readonly Camera[],
  b: readonly Camera[],
  mostSearched: number,
): number[] => {
  const [roughly, thoroughly] = [meter(ROUGH), meter()]
  const estimates = a.map((camera, i) => roughly(camera, b[i]!))
  // Cameras that share a calibration share an estimate, and count as one.
  const searched = new Set(Float64Array.from(new Set(estimates)).sort().subarray(-mostSearched))
  return estimates.map((estimate, i) =>
    searched.has(estimate) && estimate > 0 && estimate < Infinity
      ? Math.max(estimate, thoroughly(a[i]!, b[i]!))
      : estimate,
  )
}
