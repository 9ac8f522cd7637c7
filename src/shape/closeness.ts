import type { Tolerance } from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { PoseTolerance } from '../motion/Rigid.js'

export const distanceOf = (tolerance: number | PoseTolerance): Tolerance =>
  typeof tolerance === 'number' ? tolerance : tolerance.distance

export const areAligned = (tolerance: number | PoseTolerance, a: Vec3.UnitVec3, b: Vec3.UnitVec3): boolean =>
  Math.atan2(Vec3.length(Vec3.cross(a, b)), Vec3.dot(a, b)) <=
  (typeof tolerance === 'number' ? tolerance : tolerance.angle)
