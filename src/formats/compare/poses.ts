import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Rigid } from '../../motion/Rigid.js'
import * as Similarity from '../../motion/Similarity.js'

/** The largest of the numbers, or 0. */
export const largest = (values: readonly number[]): number => values.reduce((most, x) => Math.max(most, x), 0)

const centresOf = (poses: readonly Rigid[]): Vec3.Vec3[] => poses.map(({ translation }) => translation)

const centroidOf = (poses: readonly Rigid[]): Vec3.Vec3 =>
  Vec3.scale(1 / poses.length)(centresOf(poses).reduce(Vec3.add))

/** The root mean square of the distances of poses from their middle. */
export const spreadOf = (poses: readonly Rigid[]): number => {
  const origin = poses[0]!.translation
  const offsetOf = ({ translation }: Rigid): Vec3.Vec3 => Vec3.subtract(translation, origin)
  const middle = Vec3.scale(1 / poses.length)(poses.reduce((sum, pose) => Vec3.add(sum, offsetOf(pose)), Vec3.zero))
  return Math.sqrt(poses.reduce((sum, pose) => sum + Vec3.distanceSquared(offsetOf(pose), middle), 0) / poses.length)
}

/** The largest angle and distance between partners, once those of `b` are moved. No moved pose is kept. */
const worstAfter = (
  a: readonly Rigid[],
  b: readonly Rigid[],
  move: (pose: Rigid) => Rigid,
): { readonly angle: number; readonly distance: number } => {
  const worst = { angle: 0, distance: 0 }
  a.forEach(({ rotation, translation }, i) => {
    const moved = move(b[i]!)
    worst.angle = Math.max(worst.angle, Quat.angleBetween(rotation, moved.rotation))
    worst.distance = Math.max(worst.distance, Vec3.distance(translation, moved.translation))
  })
  return worst
}

/** How far `b` is from `a` after a move, as one number with no unit: radians, plus distance over the size of the layout. */
export const gapBetween = (a: readonly Rigid[], b: readonly Rigid[]): ((move: (pose: Rigid) => Rigid) => number) => {
  const size = spreadOf(a) || Vec3.length(a[0]!.translation) || 1
  return (move) => {
    const { angle, distance } = worstAfter(a, b, move)
    return angle + distance / size
  }
}

/** The similarity from `b` to `a` that turns as their orientations do, and scales by a ratio: that of their spreads unless given. */
export const fitOrientations = (
  a: readonly Rigid[],
  b: readonly Rigid[],
  ratio = spreadOf(a) / spreadOf(b),
): Similarity.Similarity => {
  const turns = a.map(({ rotation }, i) => Quat.multiply(rotation, Quat.invert(b[i]!.rotation)))
  const rotation = O.getOrElse(() => turns[0]!)(Quat.mean(turns))
  const scale = ratio > 0 && ratio < Infinity ? ratio : 1
  return {
    rotation,
    scale,
    translation: Vec3.subtract(centroidOf(a), Quat.rotate(rotation)(Vec3.scale(scale)(centroidOf(b)))),
  }
}

/**
 * The similarity that takes the poses of `b` nearest to those of `a`, by least squares on their centres. Centres on or
 * near one line leave the turn about it open, and then the orientations settle it.
 */
export const bestSimilarity = (a: readonly Rigid[], b: readonly Rigid[]): Similarity.Similarity => {
  const byOrientations = fitOrientations(a, b)
  const byCentres = Similarity.fit(centresOf(b), centresOf(a))
  if (O.isNone(byCentres)) return byOrientations
  const turned = worstAfter(a, b, Similarity.transformPose(byOrientations))
  const centred = worstAfter(a, b, Similarity.transformPose(byCentres.value))
  // A layout that is long and thin gains little in position from a turn that spoils every orientation.
  const gain = (turned.distance - centred.distance) / spreadOf(a)
  const isTurnOpen = centred.angle - turned.angle > 20 * gain && turned.angle < centred.angle / 2
  return isTurnOpen ? byOrientations : byCentres.value
}
