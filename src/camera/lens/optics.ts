import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Distortion } from './distortion.js'

/** A lens made ready for many points. It has no answer outside its field. */
export interface Optics {
  readonly project: (point: Vec3.Vec3) => Vec2 | undefined
  /** A direction of any length. */
  readonly unproject: (point: Vec2) => Vec3.Vec3 | undefined
  /** The exact derivatives of `project` by the point in the camera's axes. Asked only where `project` answers. */
  readonly jacobian: (point: Vec3.Vec3) => readonly [ofU: Vec3.Vec3, ofV: Vec3.Vec3]
}

/** The optics, and then a distortion of their image. */
export const distorted = (start: Optics, distortion: Distortion): Optics => ({
  project: (point) => {
    const m = start.project(point)
    return m && distortion.distort(m)
  },
  unproject: (point) => {
    const m = distortion.undistort(point)
    return m && start.unproject(m)
  },
  jacobian: (point) => {
    const [ofA, ofB] = start.jacobian(point)
    const slope = distortion.slope(start.project(point)!)
    const mix = (a: number, b: number): Vec3.Vec3 => Vec3.add(Vec3.scale(a)(ofA), Vec3.scale(b)(ofB))
    return [mix(slope[0], slope[1]), mix(slope[2], slope[3])]
  },
})
