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
  const offsets = centresOf(poses).map((centre) => Vec3.subtract(centre, origin))
  const middle = Vec3.scale(1 / poses.length)(offsets.reduce(Vec3.add))
  return Math.sqrt(offsets.reduce((sum, offset) => sum + Vec3.distanceSquared(offset, middle), 0) / poses.length)
}

const worstAngle = (a: readonly Rigid[], b: readonly Rigid[]): number =>
  largest(a.map(({ rotation }, i) => Quat.angleBetween(rotation, b[i]!.rotation)))

const worstDistance = (a: readonly Rigid[], b: readonly Rigid[]): number =>
  largest(a.map(({ translation }, i) => Vec3.distance(translation, b[i]!.translation)))

/** How far poses are from those of `a`, as one number with no unit: radians, plus distance over the size of the layout. */
export const gapFrom = (a: readonly Rigid[]): ((b: readonly Rigid[]) => number) => {
  const size = spreadOf(a) || Vec3.length(a[0]!.translation) || 1
  return (b) => worstAngle(a, b) + worstDistance(a, b) / size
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
  const turned = b.map(Similarity.transformPose(byOrientations))
  const centred = b.map(Similarity.transformPose(byCentres.value))
  // A layout that is long and thin gains little in position from a turn that spoils every orientation.
  const gain = (worstDistance(a, turned) - worstDistance(a, centred)) / spreadOf(a)
  const isTurnOpen =
    worstAngle(a, centred) - worstAngle(a, turned) > 20 * gain && worstAngle(a, turned) < worstAngle(a, centred) / 2
  return isTurnOpen ? byOrientations : byCentres.value
}
