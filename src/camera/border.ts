import * as Vec2 from '../algebra/Vec2.js'
import { border } from '../shape/unitSquare.js'
import type { Camera, Rpc } from './types.js'

/** Of the image, or for an RPC with no size, of the pixels that it was fitted for. */
export const outerEdges = (camera: Camera): readonly [topLeft: Vec2.Vec2, bottomRight: Vec2.Vec2] => {
  if (camera.size) return [Vec2.fromScalar(-0.5), Vec2.subtract(camera.size, [0.5, 0.5])]
  const { pixelOffset, pixelScale } = camera as Rpc
  return [Vec2.subtract(pixelOffset, Vec2.abs(pixelScale)), Vec2.add(pixelOffset, Vec2.abs(pixelScale))]
}

/** Vendors count from 0 or from 1, and round the offset and the scale to whole pixels. */
const SLACK = 2.5

/** Whether `outerEdges` are those of the image. An RPC's fitted pixels stand for it only if they start at its corner. */
export const hasKnownEdges = (camera: Camera): boolean => outerEdges(camera)[0].every((edge) => Math.abs(edge) <= SLACK)

/** The pixel that is these shares of the way across and down an image, from outer edge to outer edge. */
export const pixelAt = (camera: Camera, share: Vec2.Vec2): Vec2.Vec2 => {
  const [first, last] = outerEdges(camera)
  return Vec2.add(first, Vec2.multiply(Vec2.subtract(last, first), share))
}

/** The pixels of `border`. */
export const borderOf = (camera: Camera, steps: number): Vec2.Vec2[] =>
  border(steps).map((share) => pixelAt(camera, share))
