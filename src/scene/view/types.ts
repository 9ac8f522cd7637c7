import type { Vec2 } from '../../algebra/Vec2.js'
import type { UnitVec3, Vec3 } from '../../algebra/Vec3.js'
import type { Rigid } from '../../motion/Rigid.js'

/** A perspective that is centred on the camera's axis and has square pixels. */
export interface PerspectiveProjection {
  readonly kind: 'perspective'
  /** The whole vertical angle at zoom 1, in radians, between 0 and π. With any other, a view has no matrix, ray or camera. */
  readonly fieldOfView: number
}

/** A parallel projection of a window, in the camera's axes at zoom 1. Zoom shrinks it about its own middle. */
export interface OrthographicProjection {
  readonly kind: 'orthographic'
  readonly left: number
  readonly right: number
  readonly bottom: number
  readonly top: number
}

/** How a view flattens the scene. */
export type Projection = PerspectiveProjection | OrthographicProjection

/** A graphics camera, its viewport and the point that it turns about: all that a control changes. */
export interface View {
  /** Camera to world. The camera looks down its −z with y up, as in OpenGL and three.js. */
  readonly pose: Rigid
  /** The centre of rotation, in the world. */
  readonly centre: Vec3
  /** Which way is up in the scene. It does not turn with the camera. */
  readonly up: UnitVec3
  readonly projection: Projection
  /** Magnifies the image; above 0. */
  readonly zoom: number
  readonly near: number
  /** May be `Infinity` in perspective. */
  readonly far: number
  /** The viewport's width and height in CSS pixels. Either may be 0, as for a hidden element. */
  readonly size: Vec2
}
