import type { Vec2 } from '../algebra/Vec2.js'
import type { Vec3 } from '../algebra/Vec3.js'
import type { PixelJacobian } from './types.js'

/** The points that one pixel sees. The direction has any length. */
export interface Sight {
  readonly origin: Vec3
  readonly direction: Vec3
}

/** A camera made ready for many points. Its answers may have overflowed: `ifFinite` checks them on the way out. */
export interface Model {
  readonly project: (point: Vec3) => Vec2 | undefined
  /** Asked only where `project` answers. */
  readonly jacobian: (point: Vec3) => PixelJacobian
  readonly localize: (pixel: Vec2, height: number) => Vec3 | undefined
  /** In straight axes, which for a camera that takes longitude and latitude are Earth-centred. */
  readonly sight: (pixel: Vec2) => Sight | undefined
}
