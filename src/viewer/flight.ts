// What the cameras of a flight see of the ground. Each footprint is level, at the height of the ground under it.
import * as Quat from '../algebra/Quat.js'
import { clamp, toRadians } from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Pinhole } from '../camera/types.js'
import { isLog } from '../formats/compare/logs.js'
import { median } from '../numeric/median.js'
import { spaced } from '../numeric/spacing.js'
import { perOptics, rimOf } from './frustum.js'
import type { Layer } from './layer.js'
import { type Footprints, metresIn, sampleOf, sphereOf } from './layout.js'
import { blank, closed, faint, fan } from './sketch.js'

/** The sine of the angle by which a direction of any length points below the horizon. */
const descentOf = (up: Vec3.UnitVec3, direction: Vec3.Vec3): number => -Vec3.dot(up, direction) / Vec3.length(direction)

const axisOf = ({ cameraToWorld }: Pinhole): Vec3.UnitVec3 => Quat.toBasis(cameraToWorld.rotation)[2]

/** As sines. Most cameras of a flight look down by the first, and most of a survey by the second. */
const [OBLIQUE, STEEP] = [Math.sin(toRadians(25)), Math.sin(toRadians(60))]

/** Toward the horizon a footprint has no end, so it is cut off at this descent. */
const FLATTEST = Math.sin(toRadians(15))

/** A file whose cameras look down on the ground. */
export interface Flight {
  /** Whether they look so steeply that the footprints are shown unasked. */
  readonly isSteep: boolean
  /** Whether it has no point that tells where the ground is. */
  readonly needsHeight: boolean
  /** `height` is that of the middle camera above the ground, in metres if the file is on the Earth. */
  readonly footprints: (height?: number) => Footprints | undefined
}

/** The median height of the points within a cone, or else that of the one nearest to its axis. */
const heightIn = (points: readonly Vec3.Vec3[], up: Vec3.UnitVec3, camera: Pinhole, cosine: number): number => {
  const [[x, y, z], [ax, ay, az]] = [camera.cameraToWorld.translation, axisOf(camera)]
  const heights: number[] = []
  let nearest = { point: points[0]!, cosine: -1 }
  for (const point of points) {
    const [dx, dy, dz] = [point[0] - x, point[1] - y, point[2] - z]
    const own = (dx * ax + dy * ay + dz * az) / Math.sqrt(dx * dx + dy * dy + dz * dz)
    if (own >= cosine) heights.push(Vec3.dot(up, point))
    else if (own > nearest.cosine) nearest = { point, cosine: own }
  }
  return heights.length > 0 ? median(heights) : Vec3.dot(up, nearest.point)
}

/** The direction itself, or the last on the way to it from the axis that is steep enough. */
const steepened = (up: Vec3.UnitVec3, axis: Vec3.Vec3, direction: Vec3.Vec3): Vec3.Vec3 => {
  if (descentOf(up, direction) >= FLATTEST) return direction
  let share = 0
  for (let step = 0.5; step > 1e-3; step /= 2)
    if (descentOf(up, Vec3.lerp(axis, direction, share + step)) >= FLATTEST) share += step
  return Vec3.lerp(axis, direction, share)
}

/** What the axis sees, and then the edge. It is empty for a camera that does not look down on that ground. */
const footprintOf = (up: Vec3.UnitVec3, camera: Pinhole, rim: readonly Vec3.Vec3[], ground: number): Vec3.Vec3[] => {
  const [{ rotation, translation }, axis] = [camera.cameraToWorld, axisOf(camera)]
  const drop = Vec3.dot(up, translation) - ground
  if (!(drop > 0 && descentOf(up, axis) > FLATTEST)) return []
  return [axis, ...rim.map(Quat.rotate(rotation))]
    .map((direction) => steepened(up, axis, direction))
    .map((direction) => Vec3.add(translation, Vec3.scale(-drop / Vec3.dot(up, direction))(direction)))
}

/** About how much of all the ground that is seen one footprint covers. */
const shareOfEach = (outlines: readonly (readonly Vec3.Vec3[])[]): number =>
  (median(outlines.map((outline) => sphereOf(outline).radius)) / sphereOf(outlines.flat()).radius) ** 2 || 0

/** Undefined for other files. Without points, only one that lies on the Earth is known to be a flight. */
export const flightOf = ({ file }: Layer, up: Vec3.UnitVec3): Flight | undefined => {
  const cameras = spaced(file.cameras, 1000).flatMap(({ camera }) => (camera.kind === 'pinhole' ? [camera] : []))
  if (isLog(file) || cameras.length === 0) return undefined
  const metres = metresIn(file)
  const cloud = sampleOf(file.points, 2000)
  const points = cloud.length > 0 ? cloud : (file.controlPoints ?? []).map(({ position }) => position)
  const descent = median(cameras.map((camera) => descentOf(up, axisOf(camera))))
  if (!(descent >= OBLIQUE) || (points.length === 0 && metres === undefined)) return undefined
  const altitude = median(cameras.map(({ cameraToWorld }) => Vec3.dot(up, cameraToWorld.translation)))
  const rimFor = perOptics(rimOf)
  const footprints = (height?: number): Footprints | undefined => {
    if (height === undefined && points.length === 0) return undefined
    const outlineOf = (camera: Pinhole): Vec3.Vec3[] => {
      const rim = rimFor(camera)
      const ground =
        height === undefined
          ? heightIn(points, up, camera, Math.max(...rim.map(([, , z]) => z)))
          : altitude - height / (metres ?? 1)
      return footprintOf(up, camera, rim, ground)
    }
    // The deeper they lie, the fainter each is drawn, so that the points still show.
    const depth = file.cameras.length * shareOfEach(spaced(cameras, 50).map(outlineOf))
    const [pen, tint] = [{ ...faint, opacity: clamp(0.05, faint.opacity)(3 / depth) }, Math.min(0.05, 0.4 / depth)]
    return (camera) => {
      const [middle, ...edge] = camera.kind === 'pinhole' ? outlineOf(camera) : []
      return middle ? { strokes: [{ ...pen, points: closed(edge) }], faces: fan(middle, closed(edge), tint) } : blank
    }
  }
  return { isSteep: descent >= STEEP, needsHeight: points.length === 0, footprints }
}
