import type { Vec2 } from '../algebra/Vec2.js'
import type { Vec3 } from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Lens } from './lens/models/index.js'

/** The size of an image in pixels. */
export type Size = readonly [width: number, height: number]

/** The derivatives of a pixel's x and of its y by the three coordinates of a point: the two rows of a 2×3 matrix. */
export type PixelJacobian = readonly [ofX: Vec3, ofY: Vec3]

/**
 * A camera whose rays meet in one point. It looks down +z with y down. Its lens gives `(u, v)`, and the pixel is
 * `(focal[0]·u + skew·v, focal[1]·v) + principalPoint`. Its own frame and its world have the names of its pose.
 */
export interface Pinhole<Own extends string = string, World extends string = string> {
  readonly kind: 'pinhole'
  readonly size: Size
  /** In pixels, along x and y. */
  readonly focal: Vec2
  /** The pixel on the camera's axis. The centre of the top-left pixel is (0, 0). */
  readonly principalPoint: Vec2
  readonly skew: number
  readonly lens: Lens
  readonly cameraToWorld: Rigid<Own, World>
}

/** A camera whose rays are parallel. It looks down +z with y down. */
export interface Orthographic<Own extends string = string, World extends string = string> {
  readonly kind: 'orthographic'
  readonly size: Size
  /** Pixels to one unit of length, along x and y. */
  readonly pixelsPerUnit: Vec2
  /** The pixel on the camera's axis. The centre of the top-left pixel is (0, 0). */
  readonly principalPoint: Vec2
  readonly cameraToWorld: Rigid<Own, World>
}

/** The 20 coefficients of a cubic in normalized longitude, latitude and height, in RPC00B order. */
export type Cubic = readonly number[]

/**
 * A satellite's camera: each coordinate of a pixel is `pixelOffset + pixelScale · numerator / denominator`, where the
 * cubics are those of `(point − groundOffset) / groundScale`. Files call x the sample and y the line.
 * An annotation may name what its points are in: `Rpc<'geodetic'>`.
 */
export interface Rpc<World extends string = string> {
  readonly kind: 'rpc'
  /** Longitude and latitude in degrees, and height in metres above the WGS 84 ellipsoid. */
  readonly groundOffset: Vec3
  readonly groundScale: Vec3
  /** The centre of the top-left pixel is (0, 0). */
  readonly pixelOffset: Vec2
  readonly pixelScale: Vec2
  readonly xNumerator: Cubic
  readonly xDenominator: Cubic
  readonly yNumerator: Cubic
  readonly yDenominator: Cubic
  readonly size?: Size
  /** The vendor's `ERR_BIAS` in metres, absent when unknown. It changes no pixel. */
  readonly biasError?: number
  /** The vendor's `ERR_RAND` in metres, absent when unknown. It changes no pixel. */
  readonly randomError?: number
  /** Never present. It carries the name for the compiler. */
  __frames?(world: World): void
}

/** Any camera. Tell them apart by `kind`. */
export type Camera<Own extends string = string, World extends string = string> =
  Rpc<World> | Pinhole<Own, World> | Orthographic<Own, World>

/** A camera that has a pose, and so can be moved and drawn through: any but an RPC. */
export type Posed<Own extends string = string, World extends string = string> =
  Pinhole<Own, World> | Orthographic<Own, World>

/** Cameras that are all in one world. A plain list would infer the union of two names, and accept both. */
export type CamerasIn<World extends string> = { [One in World]: readonly Camera<string, One>[] }[World]
