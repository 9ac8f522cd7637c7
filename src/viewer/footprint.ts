// The figure of an RPC, in Earth-centred metres unless its own points are metres already.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { pixelAt } from '../camera/border.js'
import { border, CORNERS } from '../shape/unitSquare.js'
import * as Camera from '../camera/Camera.js'
import { heightRange, isGeodetic, type Rpc } from '../camera/Rpc.js'
import { toEcef } from '../earth/Geodetic.js'
import { along, blank, closed, faint, fan, marker, merge, outline, type Sketch, spoke, type Stroke } from './sketch.js'

const toWorld = (rpc: Rpc, point: Vec3.Vec3): Vec3.Vec3 => (isGeodetic(rpc) ? toEcef(point) : point)

/** What a share of the image sees at a height, if anything. */
const groundAt = (rpc: Rpc, height: number): ((share: Vec2.Vec2) => Vec3.Vec3 | undefined) => {
  const localize = Camera.localize(rpc, height)
  return (share) => O.toUndefined(O.map((point: Vec3.Vec3) => toWorld(rpc, point))(localize(pixelAt(rpc, share))))
}

const found = (points: readonly (Vec3.Vec3 | undefined)[]): Vec3.Vec3[] => points.filter((point) => point !== undefined)

/** The middle of the footprint, or else of what the camera was fitted for. */
export const centreOf = (rpc: Rpc): Vec3.Vec3 =>
  groundAt(rpc, rpc.groundOffset[2])([0.5, 0.5]) ?? toWorld(rpc, rpc.groundOffset)

/** The point on a pixel's ray that is `length` toward the satellite from the ground. */
export const skyAt = (rpc: Rpc, length: number): ((share: Vec2.Vec2) => Vec3.Vec3 | undefined) => {
  const [middle, high] = [groundAt(rpc, rpc.groundOffset[2]), groundAt(rpc, heightRange(rpc)[1])]
  return (share) => {
    const [from, through] = [middle(share), high(share)]
    const rise = from && through && O.toUndefined(Vec3.withLength(length)(Vec3.subtract(through, from)))
    return rise && Vec3.add(from, rise)
  }
}

/** Of the corners, the middles of the edges and the middle. */
const RAYS = /* @__PURE__ */ [0, 0.5, 1].flatMap((y) => [0, 0.5, 1].map((x): Vec2.Vec2 => [x, y]))
const FADE_STEPS = 12

/** A ray has no end, so it fades out. */
const fading = (from: Vec3.Vec3 | undefined, to: Vec3.Vec3 | undefined): Stroke[] => {
  const stops = from && to ? along(FADE_STEPS, (share) => Vec3.lerp(from, to, share)) : []
  return stops
    .slice(1)
    .map((stop, i) => ({ ...outline, opacity: 1 - (i / FADE_STEPS) ** 2, points: [stops[i]!, stop] }))
}

/**
 * The footprint at the middle height, with its top edge marked, and its outlines at the lowest and highest. Nine rays
 * rise from it toward the satellite.
 */
export const footprint = (rpc: Rpc): Sketch => {
  const ground = groundAt(rpc, rpc.groundOffset[2])
  const rimAt = (height: number): Vec3.Vec3[] => found(border(8).map(groundAt(rpc, height)))
  const rim = rimAt(rpc.groundOffset[2])
  if (rim.length < 3) return blank
  const centre = centreOf(rpc)
  const [low, high] = heightRange(rpc)
  const reach = Math.max(...rim.map((point) => Vec3.distance(point, centre)))
  const sky = skyAt(rpc, Math.max(reach, high - low))
  const floor = groundAt(rpc, low)
  const cross = [along(8, (x) => ground([x, 0.5])), along(8, (y) => ground([0.5, y]))]
  const [left, right, tip] = [ground([0.42, 0]), ground([0.58, 0]), ground([0.5, -0.12])]
  const body: Sketch = {
    strokes: [
      { ...outline, width: 2.4, points: closed(rim) },
      ...cross.map((points) => ({ ...spoke, points: found(points) })),
      ...[low, high].map((height) => ({ ...faint, points: closed(rimAt(height)) })),
      ...CORNERS.map((share) => ({ ...faint, points: found([floor(share), ground(share)]) })),
      ...RAYS.flatMap((share) => fading(ground(share), sky(share))),
    ],
    faces: fan(centre, closed(rim), 0.2),
  }
  return left && right && tip ? merge([body, marker([left, right, tip])]) : body
}
