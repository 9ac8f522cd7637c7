import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'

export const scaleOf = (by: Rigid | Similarity): number => by.scale ?? 1

export const placePoint =
  (by: Rigid | Similarity) =>
  (point: Vec3.Vec3): Vec3.Vec3 =>
    Vec3.add(Quat.rotate(by.rotation)(Vec3.scale(scaleOf(by))(point)), by.translation)
