// The figure of a camera that has a pose, in its own axes: x right, y down, z forward.
import * as O from 'fp-ts/lib/Option.js'
import { toRadians } from '../algebra/Scalar.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Camera from '../camera/Camera.js'
import { identity as noLens } from '../camera/Lens.js'
import { shapeOf } from '../camera/lens/lookup.js'
import type { Orthographic, Pinhole, Posed } from '../camera/types.js'
import * as Rigid from '../motion/Rigid.js'
import { pixelAt } from '../camera/border.js'
import { lastSeen } from '../camera/plain/outline.js'
import { border, CORNERS } from '../shape/unitSquare.js'
import { along, closed, faint, fan, mapPoints, marker, merge, outline, type Sketch, spoke, traced } from './sketch.js'

const TINT = 0.13
/** A flat image plane would be too large beyond this angle off the axis. */
const FLAT_REACH = /* @__PURE__ */ toRadians(70)
/** The corners of a circular fisheye's image are black, though its model goes on. */
const DOME_REACH = /* @__PURE__ */ toRadians(110)

const spokes = (ends: readonly Vec3.Vec3[]): Sketch['strokes'] =>
  ends.map((end) => ({ ...spoke, points: [Vec3.zero, end] }))

/** A marker that stands on the top of an image. */
const upMarker = ([x, y, z]: Vec3.Vec3, width: number): Sketch =>
  marker([
    [x - width / 2, y, z],
    [x + width / 2, y, z],
    [x, y - 0.6 * width, z],
  ])

const imagePlane = (middle: Vec3.Vec3, rim: readonly Vec3.Vec3[]): Sketch => ({
  strokes: [{ ...outline, points: closed(rim) }],
  faces: fan(middle, closed(rim), TINT),
})

type Sight = (share: Vec2.Vec2) => Vec3.Vec3 | undefined

const sightOf = (camera: Pinhole, reach: number): Sight => {
  const ray = Camera.ray(camera)
  return (share) => {
    const direction = O.toUndefined(ray(pixelAt(camera, share)))?.direction
    return direction && direction[2] >= Math.cos(reach) ? direction : undefined
  }
}

const clamped = (camera: Pinhole, sight: Sight): ((share: Vec2.Vec2) => Vec3.Vec3) =>
  lastSeen(camera, sight, 10) ?? (() => Vec3.unitZ)

const pyramid = (camera: Pinhole): Sketch => {
  const sight = clamped(camera, sightOf(camera, FLAT_REACH))
  const onPlane = (share: Vec2.Vec2): Vec3.Vec3 => {
    const direction = sight(share)
    return Vec3.scale(1 / direction[2])(direction)
  }
  const corners = CORNERS.map(onPlane)
  const isStraight = JSON.stringify(camera.lens) === JSON.stringify(noLens)
  const rim = isStraight ? corners : border(4).map(onPlane)
  const whole = merge([
    imagePlane(onPlane([0.5, 0.5]), rim),
    { strokes: spokes(corners), faces: [] },
    upMarker(onPlane([0.5, 0]), 0.4 * Vec3.distance(corners[0]!, corners[1]!)),
  ])
  // By the longest edge, so that a wide lens looks no larger than a long one.
  return mapPoints(whole, Vec3.scale(1 / Math.max(...corners.map(Vec3.length))))
}

const dome = (camera: Pinhole): Sketch => {
  const sight = clamped(camera, sightOf(camera, DOME_REACH))
  const rim = border(6).map(sight)
  const ribs = [along(12, (x) => sight([x, 0.5])), along(12, (y) => sight([0.5, y]))]
  const top = sight([0.5, 0])
  const whole: Sketch = {
    strokes: [
      { ...outline, points: closed(rim) },
      ...ribs.map((points) => ({ ...spoke, points })),
      ...spokes(CORNERS.map(sight)),
    ],
    faces: fan(Vec3.zero, closed(rim), TINT / 2),
  }
  return mapPoints(merge([whole, upMarker(top, 0.6)]), Vec3.scale(0.7))
}

const globe = (): Sketch => {
  const circle = (a: Vec3.Vec3, b: Vec3.Vec3): Vec3.Vec3[] =>
    along(24, (turn) =>
      Vec3.add(Vec3.scale(Math.cos(2 * Math.PI * turn))(a), Vec3.scale(Math.sin(2 * Math.PI * turn))(b)),
    )
  const horizon = circle(Vec3.unitZ, Vec3.unitX)
  const whole: Sketch = {
    strokes: [
      { ...outline, points: horizon },
      { ...spoke, points: circle(Vec3.unitZ, Vec3.unitY) },
      { ...faint, points: circle(Vec3.unitX, Vec3.unitY) },
      { ...outline, points: [Vec3.zero, [0, 0, 1.6]] },
    ],
    faces: fan(Vec3.zero, horizon, TINT),
  }
  return mapPoints(merge([whole, upMarker([0, -1, 0], 0.8)]), Vec3.scale(0.5))
}

/** Its window has its true size, since that is what an orthographic camera's numbers say. */
const prism = (camera: Orthographic, depth: number): Sketch => {
  const at =
    (z: number) =>
    (share: Vec2.Vec2): Vec3.Vec3 => {
      const [x, y] = Vec2.subtract(pixelAt(camera, share), camera.principalPoint)
      return [x / camera.pixelsPerUnit[0], y / camera.pixelsPerUnit[1], z]
    }
  const [back, front] = [CORNERS.map(at(0)), CORNERS.map(at(depth))]
  const sides = back.map((corner, i) => [corner, front[i]!])
  return merge([
    imagePlane(at(depth)([0.5, 0.5]), front),
    traced(spoke, [closed(back), ...sides]),
    upMarker(at(depth)([0.5, 0]), 0.25 * Vec3.distance(back[0]!, back[1]!)),
  ])
}

const ofPinhole = (camera: Pinhole): Sketch => {
  const { lens, size, focal } = camera
  if (shapeOf(lens) === 'panorama') return size[0] / focal[0] > 1.9 * Math.PI ? globe() : dome(camera)
  const isTooWide = border(2)
    .map(sightOf(camera, Math.PI))
    .some((seen) => seen && seen[2] < Math.cos(FLAT_REACH))
  return shapeOf(lens) === 'fisheye' || isTooWide ? dome(camera) : pyramid(camera)
}

/** The directions around the edge of an image, as far as a flat plane can show them. */
export const rimOf = (camera: Pinhole): Vec3.Vec3[] => border(4).map(clamped(camera, sightOf(camera, FLAT_REACH)))

/** Does some work on a camera at the origin. Cameras that differ only in pose share it. */
export const perOptics = <C extends Posed, A>(work: (camera: C) => A): ((camera: C) => A) => {
  const known = new Map<string, A>()
  return (camera) => {
    const here = { ...camera, cameraToWorld: Rigid.identity }
    const key = JSON.stringify(here)
    if (!known.has(key)) known.set(key, work(here))
    return known.get(key)!
  }
}

/** Draws cameras in the world, about `size` long. */
export const frustums = (size: number): ((camera: Posed) => Sketch) => {
  const figureOf = perOptics((camera: Posed) =>
    camera.kind === 'pinhole' ? mapPoints(ofPinhole(camera), Vec3.scale(size)) : prism(camera, size),
  )
  return (camera) => mapPoints(figureOf(camera), Rigid.transformPoint(camera.cameraToWorld))
}
