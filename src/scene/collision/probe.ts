import type { UnitVec3, Vec3 } from '../../algebra/Vec3.js'
import type { Box } from '../../shape/Box.js'
import type { Triangle } from '../../shape/Triangle.js'

/** When a moving piece first meets a triangle, as a fraction of its step, and the normal there, toward the triangle. */
export interface Meeting {
  readonly fraction: number
  readonly normal: UnitVec3
}

/**
 * One convex piece of a body. Each function takes the position of the node that carries it. A piece *touches* what is
 * within the skin of it: a distance that exceeds all rounding, so that what does not touch has a definite side.
 */
export interface Probe {
  /** About the node's position. */
  readonly bounds: Box
  /** The normal toward a triangle that the piece touches or overlaps. `step` is the motion that brought it there. */
  readonly touch: (position: Vec3, step: Vec3, triangle: Triangle) => UnitVec3 | undefined
  /** A body that was put down touching a triangle has that as its `support`: it may glide and leave, but not sink. */
  readonly sweep: (
    position: Vec3,
    step: Vec3,
    support: Triangle | undefined,
  ) => (triangle: Triangle) => Meeting | undefined
  /** The point of a triangle at which the piece touches it. */
  readonly pointOn: (position: Vec3, triangle: Triangle) => Vec3
}
