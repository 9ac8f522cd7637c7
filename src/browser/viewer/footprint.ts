// The figure of an RPC, in Earth-centred metres unless its own points are metres already.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Camera from '../../camera/Camera.js'
import { toEcef } from '../../camera/Geodetic.js'
import { heightRange, isGeodetic, type Rpc } from '../../camera/Rpc.js'
import { border, CORNERS, pixelAt } from './border.js'
import {
  along,
  blank,
  closed,
  faint,
  fan,
  marker,
  merge,
  outline,
  type Pen,
  type Sketch,
  spoke,
  type Stroke,
} from './sketch.js'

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

/**
 * The footprint at the middle height, ruled along the image's rows and columns, with its outlines at the lowest and
 * highest. The rays of the corners and of the middle rise from it to a frame whose top edge is marked.
 */
export const footprint = (rpc: Rpc): Sketch => {
  const ground = groundAt(rpc, rpc.groundOffset[2])
  const rim = found(border(8).map(ground))
  if (rim.length < 3) return blank
  const centre = centreOf(rpc)
  const [low, high] = heightRange(rpc)
  const reach = Math.max(...rim.map((point) => Vec3.distance(point, centre)))
  const sky = skyAt(rpc, Math.max(1.1 * reach, high - low))
  const floor = groundAt(rpc, low)
  const line = (pen: Pen, points: readonly (Vec3.Vec3 | undefined)[]): Stroke => ({ ...pen, points: found(points) })
  const rulings = [0.25, 0.5, 0.75].flatMap((at) => [
    along(8, (x) => ground([x, at])),
    along(8, (y) => ground([at, y])),
  ])
  const [left, right, tip] = [sky([0.4, 0]), sky([0.6, 0]), sky([0.5, -0.12])]
  const body: Sketch = {
    strokes: [
      line({ ...outline, width: 2.2 }, closed(rim)),
      ...rulings.map((points) => line(faint, points)),
      ...[low, high].map((height) => line(faint, closed(found(border(8).map(groundAt(rpc, height)))))),
      ...[...CORNERS, [0.5, 0.5] as const].map((share) => line(spoke, [floor(share), sky(share)])),
      line(outline, closed(found(border(4).map(sky)))),
    ],
    faces: fan(centre, closed(rim), 0.16),
  }
  return left && right && tip ? merge([body, marker([left, right, tip])]) : body
}
