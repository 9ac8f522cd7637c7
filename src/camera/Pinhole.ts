/**
 * Making cameras whose rays meet in one point. `Camera` has what they do.
 * @module
 */
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Mat3 } from '../algebra/Mat3.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec4 from '../algebra/Vec4.js'
import { matrixFromRows } from '../motion/printed.js'
import * as Rigid from '../motion/Rigid.js'
import { factorProjection } from './factorProjection.js'
import { ifFinite } from './finite.js'
import { middleOf, perAxis } from './image.js'
import * as Lens from './Lens.js'
import type { Pinhole, Size } from './types.js'

export { covering, inscribed, type PlainOptions } from './plain/cameras.js'
export type { Pinhole } from './types.js'

/** What `make` takes. Only the size and the focal length are needed. */
export interface Parts<Own extends string = string, World extends string = string> {
  readonly size: Size
  /** In pixels: one number for square pixels. */
  readonly focal: number | Vec2
  /** The middle of the image unless given. */
  readonly principalPoint?: Vec2
  readonly skew?: number
  readonly lens?: Lens.Lens
  /** The camera takes the names of its two frames. */
  readonly cameraToWorld?: Rigid.PoseLike<Own, World>
}

/** A pinhole camera. Unless said, it is centred, has no skew or distortion, and looks down +z from the origin. */
export const make = <Own extends string = string, World extends string = string>(
  parts: Parts<Own, World>,
): Pinhole<Own, World> => ({
  kind: 'pinhole',
  size: parts.size,
  focal: perAxis(parts.focal),
  principalPoint: parts.principalPoint ?? middleOf(parts.size),
  skew: parts.skew ?? 0,
  lens: parts.lens ?? Lens.identity,
  cameraToWorld: (parts.cameraToWorld ?? Rigid.identity) as Rigid.Rigid,
})

/** A centred camera with square pixels, from its whole vertical angle in radians. None unless that lies between 0 and π. */
export const fromFieldOfView = <Own extends string = string, World extends string = string>(
  parts: Pick<Parts<Own, World>, 'size' | 'cameraToWorld'> & { readonly fieldOfView: number },
): O.Option<Pinhole<Own, World>> => {
  const { size, fieldOfView, cameraToWorld } = parts
  const focal = size[1] / (2 * Math.tan(fieldOfView / 2))
  return fieldOfView > 0 && fieldOfView < Math.PI && focal > 0 && focal < Infinity
    ? O.some(make({ size, cameraToWorld, focal }))
    : O.none
}

/** The whole vertical angle in radians of a centred camera of this size and focal length, with no distortion. */
export const fieldOfView = (camera: Pinhole): number => 2 * Math.atan2(camera.size[1], 2 * camera.focal[1])

/** A panorama of the whole sphere, with +z in the middle of the image. */
export const equirectangular = <Own extends string = string, World extends string = string>({
  size,
  cameraToWorld,
}: Pick<Parts<Own, World>, 'size' | 'cameraToWorld'>): Pinhole<Own, World> =>
  make({ size, cameraToWorld, focal: [size[0] / (2 * Math.PI), size[1] / Math.PI], lens: { kind: 'equirectangular' } })

/** The calibration matrix K, whose rows are `fx skew cx`, `0 fy cy` and `0 0 1`. It is stored column by column. */
export const calibrationMatrix = ({ focal, skew, principalPoint }: Pinhole): Mat3 =>
  // prettier-ignore
  [focal[0], 0, 0, skew, focal[1], 0, principalPoint[0], principalPoint[1], 1]

/**
 * The camera of a calibration matrix K of any scale, which `calibrationMatrix` gives back.
 * None unless it has zeros below its diagonal and positive focal lengths.
 */
export const fromCalibrationMatrix = <Own extends string = string, World extends string = string>(
  parts: Pick<Parts<Own, World>, 'size' | 'lens' | 'cameraToWorld'> & { readonly matrix: Mat3 },
): O.Option<Pinhole<Own, World>> =>
  O.flatMap(ifFinite(parts.matrix.map((x) => x / parts.matrix[8]) as readonly number[] as Mat3), (k) =>
    k[1] === 0 && k[2] === 0 && k[5] === 0 && k[0] > 0 && k[4] > 0
      ? O.some(make({ ...parts, focal: [k[0], k[4]], skew: k[3], principalPoint: [k[6], k[7]] }))
      : O.none,
  )

/**
 * The rows of the 3×4 matrix `K [R | t]`, which takes `[x, y, z, 1]` of the world to a multiple of `[u, v, 1]`.
 * No matrix holds a lens: it gives what the camera would see with `Lens.identity`.
 * @example
 * const camera = Pinhole.make({ size: [5, 3], focal: 10, cameraToWorld: Rigid.fromTranslation([0, 0, -4]) })
 * assert.deepStrictEqual(Pinhole.toProjectionMatrix(camera), [[10, 0, 2, 8], [0, 10, 1, 4], [0, 0, 1, 4]])
 */
export const toProjectionMatrix = (camera: Pinhole): readonly [Vec4.Vec4, Vec4.Vec4, Vec4.Vec4] => {
  const [x, y, z] = Rigid.toRows(Rigid.invert(camera.cameraToWorld))
  const mix = (ofX: number, ofY: number, ofZ: number): Vec4.Vec4 =>
    Vec4.add(Vec4.add(Vec4.scale(ofX)(x), Vec4.scale(ofY)(y)), Vec4.scale(ofZ)(z))
  const { focal, skew, principalPoint } = camera
  return [mix(focal[0], skew, principalPoint[0]), mix(0, focal[1], principalPoint[1]), z]
}

/**
 * The camera of the rows of a 3×4 projection matrix of any scale and sign, such as KITTI's `P2` or ROS's `P`, or why
 * there is none. Its focal lengths are positive, and its world is taken to be right-handed.
 */
export const fromProjectionMatrix = (
  parts: Pick<Parts, 'size' | 'lens'> & { readonly rows: readonly ArrayLike<number>[] },
): E.Either<Rigid.MatrixError, Pinhole> => {
  const found = E.flatMap(matrixFromRows(parts.rows, [3]), factorProjection)
  return E.isLeft(found) ? found : E.right(make({ ...parts, ...found.right }))
}
