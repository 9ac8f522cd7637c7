import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../algebra/Mat3.js'
import * as Quat from '../algebra/Quat.js'
import { bestRotation } from '../algebra/quat/bestRotation.js'
import * as Vec3 from '../algebra/Vec3.js'

/** The best turn and resizing of one set of points onto another, each about its own centroid. */
export interface Alignment {
  readonly rotation: Quat.UnitQuat
  readonly scale: number
  readonly fromCentroid: Vec3.Vec3
  readonly toCentroid: Vec3.Vec3
}

type Points = readonly Vec3.Vec3[]

/** Offsets from the centroid, divided by their `reach` so that their products stay in range. */
const centre = (points: Points, shares: readonly number[]): { centroid: Vec3.Vec3; reach: number; offsets: Points } => {
  // Summed from one of the points, so that Earth-centred coordinates lose no digits to their size.
  const base = points[shares.findIndex((share) => share > 0)]!
  const fromBase = points.map((p) => Vec3.subtract(p, base))
  const middle = fromBase.reduce((sum, p, i) => Vec3.add(sum, Vec3.scale(shares[i]!)(p)), Vec3.zero)
  const reach = fromBase.reduce((most, p, i) => (shares[i] === 0 ? most : Math.max(most, Vec3.distance(p, middle))), 0)
  const offsets = fromBase.map((p, i) =>
    shares[i] === 0 ? Vec3.zero : Vec3.scale(1 / reach)(Vec3.subtract(p, middle)),
  )
  return { centroid: Vec3.add(base, middle), reach, offsets }
}

/** Least squares, as in Horn, 1987, and Umeyama, 1991. None unless the points settle one rotation. */
export const align = (
  from: Points,
  to: Points,
  weights: readonly number[] = from.map(() => 1),
): O.Option<Alignment> => {
  const total = weights.reduce((sum, weight) => sum + weight, 0)
  const isUsable = total > 0 && total < Infinity && weights.every((weight) => weight >= 0)
  if (!isUsable || to.length !== from.length || weights.length !== from.length) return O.none
  const shares = weights.map((weight) => weight / total)
  const source = centre(from, shares)
  const target = centre(to, shares)
  const covariance = source.offsets.reduce(
    (sum, p, i) => Mat3.add(sum, Mat3.fromOuter(Vec3.scale(shares[i]!)(target.offsets[i]!), p)),
    Mat3.zero,
  )
  const spread = source.offsets.reduce((sum, p, i) => sum + shares[i]! * Vec3.lengthSquared(p), 0)
  return O.map((rotation: Quat.UnitQuat): Alignment => {
    const agreement = Mat3.trace(Mat3.multiply(Mat3.transpose(Quat.toMat3(rotation)), covariance))
    const scale = (agreement / spread) * (target.reach / source.reach)
    return { rotation, scale, fromCentroid: source.centroid, toCentroid: target.centroid }
  })(bestRotation(covariance))
}
