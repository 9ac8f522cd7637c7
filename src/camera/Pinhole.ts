/**
 * Making cameras whose rays meet in one point. `Camera` has what they do.
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import type { Mat3 } from '../algebra/Mat3.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Rigid from '../motion/Rigid.js'
import { ifFinite } from './finite.js'
import { middleOf, perAxis } from './image.js'
import * as Lens from './Lens.js'
import type { Pinhole, Size } from './types.js'

export type { Pinhole } from './types.js'

/** What `make` takes. */
export interface Parts {
  readonly size: Size
  /** In pixels: one number for square pixels. */
  readonly focal: number | Vec2
  /** The middle of the image unless given. */
  readonly principalPoint?: Vec2
  readonly skew?: number
  readonly lens?: Lens.Lens
  readonly cameraToWorld?: Rigid.Rigid
}

/** A pinhole camera. Unless said, it is centred, has no skew or distortion, and looks down +z from the origin. */
export const make = (parts: Parts): Pinhole => ({
  kind: 'pinhole',
  size: parts.size,
  focal: perAxis(parts.focal),
  principalPoint: parts.principalPoint ?? middleOf(parts.size),
  skew: parts.skew ?? 0,
  lens: parts.lens ?? Lens.identity,
  cameraToWorld: parts.cameraToWorld ?? Rigid.identity,
})

/** A centred camera with square pixels, from its whole vertical angle in radians, which lies between 0 and π. */
export const fromFieldOfView = (
  parts: Pick<Parts, 'size' | 'cameraToWorld'> & { readonly fieldOfView: number },
): Pinhole => {
  const { size, fieldOfView, cameraToWorld } = parts
  return make({ size, cameraToWorld, focal: size[1] === 0 ? 0 : size[1] / (2 * Math.tan(fieldOfView / 2)) })
}

/** The whole vertical angle in radians of a centred camera of this size and focal length, with no distortion. */
export const fieldOfView = (camera: Pinhole): number => 2 * Math.atan2(camera.size[1], 2 * camera.focal[1])

/** A panorama of the whole sphere, with +z in the middle of the image. */
export const equirectangular = ({ size, cameraToWorld }: Pick<Parts, 'size' | 'cameraToWorld'>): Pinhole =>
  make({ size, cameraToWorld, focal: [size[0] / (2 * Math.PI), size[1] / Math.PI], lens: { kind: 'equirectangular' } })

/** The calibration matrix K, whose rows are `fx skew cx`, `0 fy cy` and `0 0 1`. It is stored column by column. */
export const calibrationMatrix = ({ focal, skew, principalPoint }: Pinhole): Mat3 =>
  // prettier-ignore
  [focal[0], 0, 0, skew, focal[1], 0, principalPoint[0], principalPoint[1], 1]

/**
 * The camera of a calibration matrix K of any scale, which `calibrationMatrix` gives back.
 * None unless it has zeros below its diagonal and positive focal lengths.
 */
export const fromCalibrationMatrix = (
  parts: Pick<Parts, 'size' | 'lens' | 'cameraToWorld'> & { readonly matrix: Mat3 },
): O.Option<Pinhole> =>
  O.flatMap(ifFinite(parts.matrix.map((x) => x / parts.matrix[8]) as readonly number[] as Mat3), (k) =>
    k[1] === 0 && k[2] === 0 && k[5] === 0 && k[0] > 0 && k[4] > 0
      ? O.some(make({ ...parts, focal: [k[0], k[4]], skew: k[3], principalPoint: [k[6], k[7]] }))
      : O.none,
  )
