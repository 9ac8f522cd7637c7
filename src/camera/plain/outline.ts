// The edge of what a camera sees, as a closed curve on the plane z = 1.
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { peakBetween } from '../../numeric/bracketing.js'
import { alongBorder } from '../../shape/unitSquare.js'
import { pixelAt } from '../border.js'
import { pinholeModel } from '../posed.js'
import type { Pinhole } from '../types.js'

/** The share of the image that is nearest to the principal point, and at least `margin` from every edge. */
const nearAxis = ({ principalPoint: [x, y], size }: Pinhole, margin: number): Vec2.Vec2 =>
  Vec2.min(Vec2.fromScalar(1 - margin), Vec2.max(Vec2.fromScalar(margin), [(x + 0.5) / size[0], (y + 0.5) / size[1]]))

/**
 * What `sight` gives for a share of the image, or else the last that it gives on the way there from the axis. Undefined
 * if it gives nothing even near the axis.
 */
export const lastSeen = <A>(
  camera: Pinhole,
  sight: (share: Vec2.Vec2) => A | undefined,
  halvings: number,
): ((share: Vec2.Vec2) => A) | undefined => {
  const start = nearAxis(camera, 0)
  const first = sight(start)
  if (first === undefined) return undefined
  return (share) => {
    const whole = sight(share)
    if (whole !== undefined) return whole
    let [inside, outside] = [start, share]
    let last: A = first
    for (let i = 0; i < halvings; i++) {
      const between = Vec2.lerp(inside, outside, 0.5)
      const seen = sight(between)
      if (seen === undefined) outside = between
      else [inside, last] = [between, seen]
    }
    return last
  }
}

/** A point of an outline, and its place as `alongBorder` counts. */
interface Vertex {
  readonly place: number
  readonly point: Vec2.Vec2
}

export interface Outline {
  readonly at: (place: number) => Vec2.Vec2
  /** In order. They include each point at which the curve turns back, across, down or along a diagonal. */
  readonly vertices: readonly Vertex[]
  /** A point well within it. */
  readonly inner: Vec2.Vec2
}

/** Less than this share of a height is the rounding along a straight side, and no peak. */
const FLAT = 1e-7

/** The points of the curve itself at which `height` peaks, each found from the vertex that is nearest to it. */
export const peaksOf = ({ at, vertices }: Omit<Outline, 'inner'>, height: (point: Vec2.Vec2) => number): Vertex[] =>
  vertices.flatMap(({ point }, i) => {
    const [before, after] = [vertices.at(i - 1)!, vertices[(i + 1) % vertices.length]!]
    const [own, a, b] = [height(point), height(before.point), height(after.point)]
    if (own < Math.max(a, b) || own - Math.min(a, b) <= FLAT * Math.abs(own)) return []
    const [from, to] = [before.place - (i === 0 ? 4 : 0), after.place + (i === vertices.length - 1 ? 4 : 0)]
    const place = (peakBetween((x) => height(at(x)), from, to, 44) + 4) % 4
    return [{ place, point: at(place) }]
  })

const STEPS = 32

// prettier-ignore
const DIRECTIONS: readonly Vec2.Vec2[] = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]]

/**
 * The outline in the axes of a camera with this `rotation`, cut off where x or y is beyond `reach`. It follows the border of
 * the image, and the rim of the lens's field where that comes first.
 */
export const outlineOf = (camera: Pinhole, rotation: Quat.UnitQuat, reach: number): Outline | undefined => {
  const turn = Quat.multiply(Quat.invert(rotation), camera.cameraToWorld.rotation)
  const { sight } = pinholeModel({ ...camera, cameraToWorld: { ...camera.cameraToWorld, rotation: turn } })
  const onPlane = (share: Vec2.Vec2): Vec2.Vec2 | undefined => {
    const [x, y, z] = sight(pixelAt(camera, share))?.direction ?? [0, 0, 0]
    return z > 0 && Math.max(Math.abs(x), Math.abs(y)) <= reach * z ? [x / z, y / z] : undefined
  }
  const seen = lastSeen(camera, onPlane, 48)
  if (!seen) return undefined
  const at = (place: number): Vec2.Vec2 => seen(alongBorder(place))
  const even = Array.from({ length: 4 * STEPS }, (_, i) => ({ place: i / STEPS, point: at(i / STEPS) }))
  const turns = DIRECTIONS.flatMap((direction) => peaksOf({ at, vertices: even }, (p) => Vec2.dot(p, direction)))
  return {
    at,
    vertices: [...even, ...turns].sort((a, b) => a.place - b.place),
    inner: Vec2.lerp(seen(nearAxis(camera, 0)), seen(nearAxis(camera, 0.5)), 0.5),
  }
}
