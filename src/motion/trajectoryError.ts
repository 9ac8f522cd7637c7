// Absolute and relative error, as the TUM benchmark and evo define them.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import { type Statistics, statisticsOf } from '../numeric/statistics.js'
import * as Rigid from './Rigid.js'
import * as Similarity from './Similarity.js'

/** Settings for `compare`. */
export interface CompareOptions {
  /** The move by which the estimate's positions are first laid on the reference's: `'none'` unless given. */
  readonly align?: 'rigid' | 'similarity' | 'none'
  /** The most that the times of a pair may differ: 0.01 unless given. */
  readonly maxTimeDifference?: number
}

/** How much poses differ. */
export interface PoseErrors {
  /** In the reference's unit. */
  readonly distance: Statistics
  /** In radians. */
  readonly angle: Statistics
}

/** How far an estimated trajectory is from its reference. */
export interface Comparison<From extends string = string, To extends string = string> {
  /** How many poses were paired. */
  readonly pairs: number
  /** Between the poses of each pair. */
  readonly absolute: PoseErrors
  /** Between the moves from each pair to the next. */
  readonly relative: PoseErrors
  /** What took the estimate to the reference's world. */
  readonly alignment: Similarity.Similarity<From, To>
}

type Log = readonly { readonly time: number; readonly pose: Rigid.Rigid }[]
type Pair = readonly [reference: Rigid.Rigid, estimate: Rigid.Rigid]

/** Each of the shorter log with the other's nearest, the earlier of two that are as near. */
const pairsOf = (reference: Log, estimate: Log, most: number): readonly Pair[] => {
  const [shorter, longer] = estimate.length > reference.length ? [reference, estimate] : [estimate, reference]
  let at = 0
  return shorter.flatMap(({ time, pose }): Pair[] => {
    const gapAt = (i: number): number => Math.abs((longer[i]?.time ?? Infinity) - time)
    while (gapAt(at + 1) < gapAt(at)) at++
    if (!(gapAt(at) <= most)) return []
    return [shorter === estimate ? [longer[at]!.pose, pose] : [pose, longer[at]!.pose]]
  })
}

const errorsOf = (pairs: readonly Pair[]): PoseErrors => ({
  distance: statisticsOf(pairs.map(([a, b]) => Vec3.distance(a.translation, b.translation))),
  angle: statisticsOf(pairs.map(([a, b]) => Quat.angleBetween(a.rotation, b.rotation))),
})

/** As `Trajectory.compare`, for samples in order of time. */
export const compareLogs = (reference: Log, estimate: Log, options: CompareOptions): O.Option<Comparison> => {
  const { align = 'none', maxTimeDifference = 0.01 } = options
  const pairs = pairsOf(reference, estimate, maxTimeDifference)
  if (pairs.length < 2) return O.none
  const [to, from] = [pairs.map(([a]) => a.translation), pairs.map(([, b]) => b.translation)]
  const fits = {
    none: () => O.some(Similarity.identity),
    rigid: () => O.map(Similarity.fromRigid)(Rigid.fit(from, to)),
    similarity: () => Similarity.fit(from, to),
  }
  return O.map((alignment: Similarity.Similarity) => {
    const aligned = pairs.map(([a, b]): Pair => [a, Similarity.transformPose(alignment)(b)])
    const moveOf = (i: number, side: 0 | 1): Rigid.Rigid =>
      Rigid.multiply(Rigid.invert(aligned[i]![side]), aligned[i + 1]![side])
    const moves = aligned.slice(1).map((_, i): Pair => [moveOf(i, 0), moveOf(i, 1)])
    return { pairs: pairs.length, absolute: errorsOf(aligned), relative: errorsOf(moves), alignment }
  })(fits[align]())
}
