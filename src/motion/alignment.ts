import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../algebra/Mat3.js'
import * as Quat from '../algebra/Quat.js'
import { bestRotation } from '../algebra/quat/bestRotation.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Indexed } from '../numeric/indexed.js'

/** The best turn and resizing of one set of points onto another, each about its own centroid. */
export interface Alignment {
  readonly rotation: Quat.UnitQuat
  readonly scale: number
  readonly fromCentroid: Vec3.Vec3
  readonly toCentroid: Vec3.Vec3
}

type Points = Indexed<Vec3.Vec3>

/** Offsets from the centroid, divided by their `reach` so that their products stay in range. */
const centre = (
  points: Points,
  shares: readonly number[],
): { centroid: Vec3.Vec3; reach: number; offsetAt: (index: number) => Vec3.Vec3 } => {
  // Summed from one of the points, so that Earth-centred coordinates lose no digits to their size.
  const base = points.at(shares.findIndex((share) => share > 0))!
  const fromBase = (i: number): Vec3.Vec3 => Vec3.subtract(points.at(i)!, base)
  const middle = shares.reduce((sum, share, i) => Vec3.add(sum, Vec3.scale(share)(fromBase(i))), Vec3.zero)
  const fromMiddle = (i: number): Vec3.Vec3 => (shares[i] === 0 ? Vec3.zero : Vec3.subtract(fromBase(i), middle))
  const reach = shares.reduce((most, _, i) => Math.max(most, Vec3.length(fromMiddle(i))), 0)
  const shrink = Vec3.scale(1 / reach)
  return { centroid: Vec3.add(base, middle), reach, offsetAt: (i) => shrink(fromMiddle(i)) }
}

type Move = Pick<Alignment, 'rotation' | 'scale'> & { readonly translation: Vec3.Vec3 }

/** An alignment as a move about the origin. */
export const moveOf = ({ rotation, scale, fromCentroid, toCentroid }: Alignment): Move => ({
  rotation,
  translation: Vec3.subtract(toCentroid, Quat.rotate(rotation)(Vec3.scale(scale)(fromCentroid))),
  scale,
})

/** Least squares, as in Horn, 1987, and Umeyama, 1991. None unless the points settle one rotation. */
export const align = (
  from: Points,
  to: Points,
  weights: readonly number[] = new Array<number>(from.length).fill(1),
): O.Option<Alignment> => {
  const total = weights.reduce((sum, weight) => sum + weight, 0)
  const isUsable = total > 0 && total < Infinity && weights.every((weight) => weight >= 0)
  if (!isUsable || to.length !== from.length || weights.length !== from.length) return O.none
  const shares = weights.map((weight) => weight / total)
  const source = centre(from, shares)
  const target = centre(to, shares)
  const covariance = shares.reduce(
    (sum, share, i) => Mat3.add(sum, Mat3.fromOuter(Vec3.scale(share)(target.offsetAt(i)), source.offsetAt(i))),
    Mat3.zero,
  )
  const spread = shares.reduce((sum, share, i) => sum + share * Vec3.lengthSquared(source.offsetAt(i)), 0)
  return O.map((rotation: Quat.UnitQuat): Alignment => {
    const agreement = Mat3.trace(Mat3.multiply(Mat3.transpose(Quat.toMat3(rotation)), covariance))
    const scale = (agreement / spread) * (target.reach / source.reach)
    return { rotation, scale, fromCentroid: source.centroid, toCentroid: target.centroid }
  })(bestRotation(covariance))
}
