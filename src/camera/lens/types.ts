import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Vec4 } from '../../algebra/Vec4.js'

/** The factors of r², r⁴, … r¹². */
export type Radial = readonly [k1: number, k2: number, k3: number, k4: number, k5: number, k6: number]

/**
 * The lenses of OpenCV, NeRF, Metashape, Bundler and most of COLMAP's. From a start point `m = (a, b)`, with
 * `r² = a² + b²`, it gives `m · (1 + radial) / (1 + rational) + tangential + prism`, and then tilts that.
 */
export interface Polynomial {
  readonly kind: 'polynomial'
  /** `'flat'` is `(X/Z, Y/Z)`. `'angular'`, a fisheye, has the same direction and the angle off the axis for length. */
  readonly start: 'flat' | 'angular'
  /** OpenCV's k1, k2 and k3 are the first three; its fisheye's k4, and that of NeRF and Metashape, is the fourth. */
  readonly radial: Radial
  /** The factors of r², r⁴ and r⁶ in the divisor: OpenCV's k4, k5 and k6. */
  readonly rational: Vec3
  /** OpenCV's p1 and p2, which add `(2·p1·a·b + p2·(r² + 2a²), p1·(r² + 2b²) + 2·p2·a·b)`. Metashape swaps them. */
  readonly tangential: Vec2
  /** OpenCV's s1 to s4, which add `(s1·r² + s2·r⁴, s3·r² + s4·r⁴)`. */
  readonly prism: Vec4
  /** OpenCV's τx and τy: the tilt of the sensor in radians. */
  readonly tilt: Vec2
}

/**
 * COLMAP's `RAD_TAN_THIN_PRISM_FISHEYE`: an angular `Polynomial`, except that the tangential and prism terms are those
 * of the point after radial distortion.
 */
export interface Fisheye624 {
  readonly kind: 'fisheye624'
  readonly radial: Radial
  /** In OpenCV's order, which is the reverse of COLMAP's for this model. */
  readonly tangential: Vec2
  readonly prism: Vec4
}

/** COLMAP's `FOV`: a flat radius r becomes `atan(2r·tan(ω/2)) / ω`. */
export interface FieldOfView {
  readonly kind: 'fieldOfView'
  /** In radians, below π. 0 is no distortion. */
  readonly omega: number
}

/** COLMAP's `DIVISION`: the image point `d` shows the flat point `d / (1 + k·|d|²)`. */
export interface Division {
  readonly kind: 'division'
  readonly k: number
}

/** COLMAP's `EUCM`, the enhanced unified model: the flat point is divided by `α·√(β·r² + 1) + 1 − α`. */
export interface Unified {
  readonly kind: 'unified'
  readonly alpha: number
  readonly beta: number
}

/** A panorama that sees all around: the angle to the right of +z, and the angle below the horizon. */
export interface Equirectangular {
  readonly kind: 'equirectangular'
}

/** How a direction in a camera's axes becomes a point `(u, v)`, which the focal length then scales to pixels. */
export type Lens = Polynomial | Fisheye624 | FieldOfView | Division | Unified | Equirectangular
