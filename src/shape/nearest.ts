import * as Vec3 from '../algebra/Vec3.js'

/** The first of the candidates that is nearest to a point. There must be one. */
export const nearestTo = (point: Vec3.Vec3, candidates: readonly Vec3.Vec3[]): Vec3.Vec3 =>
  candidates.reduce((best, next) => (Vec3.distance(next, point) < Vec3.distance(best, point) ? next : best))
