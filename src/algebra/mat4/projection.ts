import * as O from 'fp-ts/lib/Option.js'
import type { Mat4 } from '../matrix.js'

/** How a projection writes depth. */
export interface DepthConvention {
  /** `'webgl'`, the default, runs from −1 to 1, and `'webgpu'` from 0 to 1. */
  readonly depth?: 'webgl' | 'webgpu'
  /** Puts the near plane at 1, which spreads the precision of a floating-point depth buffer evenly. */
  readonly reversed?: boolean
}

/** The distances in front of a graphics camera (−z forward, y up) between which it draws. */
export interface Clipping extends DepthConvention {
  readonly near: number
  /** May be `Infinity` in perspective. */
  readonly far: number
}

/** What a camera draws. In perspective the sides are measured on the near plane. */
export interface ViewVolume extends Clipping {
  readonly left: number
  readonly right: number
  readonly bottom: number
  readonly top: number
}

/** A perspective view that is centred on the camera's axis. */
export interface Perspective extends Clipping {
  /** The whole vertical angle, in radians. */
  readonly fieldOfView: number
  /** Width over height. */
  readonly aspect: number
}

const depthsAtPlanes = ({ depth, reversed }: DepthConvention): readonly [atNear: number, atFar: number] => {
  const least = depth === 'webgpu' ? 0 : -1
  return reversed ? [1, least] : [least, 1]
}

const ifFinite = (m: Mat4): O.Option<Mat4> => (m.every(Number.isFinite) ? O.some(m) : O.none)

const inPerspective = (
  zoomX: number,
  zoomY: number,
  shiftX: number,
  shiftY: number,
  clipping: Clipping,
): O.Option<Mat4> => {
  const { near, far } = clipping
  if (!(near > 0 && far > near)) return O.none
  const [atNear, atFar] = depthsAtPlanes(clipping)
  // Written so that an infinite far plane needs no case of its own.
  const excess = (atFar - atNear) * (near / (far - near))
  const offset = (atNear - atFar - excess) * near
  return ifFinite([zoomX, 0, 0, 0, 0, zoomY, 0, 0, shiftX, shiftY, 0 - atFar - excess, -1, 0, 0, offset, 0])
}

/** A perspective projection that may be off centre. None unless 0 < near < far and the window has an area. */
export const frustum = (volume: ViewVolume): O.Option<Mat4> => {
  const { left, right, bottom, top, near } = volume
  const width = right - left
  const height = top - bottom
  return inPerspective((2 * near) / width, (2 * near) / height, (right + left) / width, (top + bottom) / height, volume)
}

/** A centred perspective projection. None unless 0 < near < far, 0 < fieldOfView < π and the aspect is positive. */
export const perspective = (view: Perspective): O.Option<Mat4> => {
  if (!(view.fieldOfView > 0 && view.fieldOfView < Math.PI && view.aspect > 0)) return O.none
  const zoom = 1 / Math.tan(view.fieldOfView / 2)
  return inPerspective(zoom / view.aspect, zoom, 0, 0, view)
}

/** A parallel projection. None if the volume is flat or infinite. */
export const orthographic = (volume: ViewVolume): O.Option<Mat4> => {
  const { left, right, bottom, top, near, far } = volume
  const [atNear, atFar] = depthsAtPlanes(volume)
  const width = right - left
  const height = top - bottom
  const length = far - near
  // prettier-ignore
  return ifFinite([
    2 / width, 0, 0, 0,
    0, 2 / height, 0, 0,
    0, 0, (atNear - atFar) / length, 0,
    (0 - left - right) / width, (0 - bottom - top) / height, (atNear * far - atFar * near) / length, 1,
  ])
}
