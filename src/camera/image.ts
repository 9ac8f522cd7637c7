import * as Vec2 from '../algebra/Vec2.js'
import type { Camera, Size } from './types.js'

/** The middle of an image. The centre of its top-left pixel is (0, 0). */
export const middleOf = (size: Size): Vec2.Vec2 => [(size[0] - 1) / 2, (size[1] - 1) / 2]

/** One number for both axes, or one for each. */
export const perAxis = (value: number | Vec2.Vec2): Vec2.Vec2 => (typeof value === 'number' ? [value, value] : value)

/** The camera whose every pixel is `pixel · factor + shift`. */
export const mapPixels = <C extends Camera>(camera: C, factor: Vec2.Vec2, shift: Vec2.Vec2): C => {
  const scaled = (v: Vec2.Vec2): Vec2.Vec2 => Vec2.multiply(v, factor)
  const moved = (pixel: Vec2.Vec2): Vec2.Vec2 => Vec2.add(scaled(pixel), shift)
  if (camera.kind === 'rpc')
    return { ...camera, pixelOffset: moved(camera.pixelOffset), pixelScale: scaled(camera.pixelScale) }
  const principalPoint = moved(camera.principalPoint)
  return camera.kind === 'pinhole'
    ? { ...camera, principalPoint, focal: scaled(camera.focal), skew: camera.skew * factor[0] }
    : { ...camera, principalPoint, pixelsPerUnit: scaled(camera.pixelsPerUnit) }
}

/** What is added to a scaled pixel so that the outer edges of the image stay where they are. */
export const shiftOfResizing = (factor: Vec2.Vec2): Vec2.Vec2 => [(factor[0] - 1) / 2, (factor[1] - 1) / 2]
