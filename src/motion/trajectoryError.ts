// Absolute and relative error, as the TUM benchmark and evo define them.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import { type Indexed, viewOf } from '../numeric/indexed.js'
import { type Statistics, statisticsOf } from '../numeric/statistics.js'
import { align, type Alignment, moveOf } from './alignment.js'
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

/** Samples in order of time. */
export type Log = Indexed<{ readonly time: number; readonly pose: Rigid.Rigid }>

type Pair = readonly [reference: Rigid.Rigid, estimate: Rigid.Rigid]

/** The indices in each log of its paired poses: each of the shorter with the other's nearest, the earlier of two that are as near. */
const pairsOf = (reference: Log, estimate: Log, most: number): readonly [number[], number[]] => {
  const [shorter, longer] = estimate.length > reference.length ? [reference, estimate] : [estimate, reference]
  const [inShorter, inLonger]: [number[], number[]] = [[], []]
  const gap = (i: number, time: number): number => Math.abs((longer.at(i)?.time ?? Infinity) - time)
  for (let i = 0, at = 0; i < shorter.length; i++) {
    const { time } = shorter.at(i)!
    while (gap(at + 1, time) < gap(at, time)) at++
    if (!(gap(at, time) <= most)) continue
    inShorter.push(i)
    inLonger.push(at)
  }
  return shorter === estimate ? [inLonger, inShorter] : [inShorter, inLonger]
}

const errorsOf = (length: number, pairAt: (index: number) => Pair): PoseErrors => {
  const [distances, angles] = [new Float64Array(length), new Float64Array(length)]
  for (let i = 0; i < length; i++) {
    const [a, b] = pairAt(i)
    distances[i] = Vec3.distance(a.translation, b.translation)
    angles[i] = Quat.angleBetween(a.rotation, b.rotation)
  }
  return { distance: statisticsOf(distances), angle: statisticsOf(angles) }
}

/** As `Trajectory.compare`, for samples in order of time. */
export const compareLogs = (reference: Log, estimate: Log, options: CompareOptions): O.Option<Comparison> => {
  const { align: by = 'none', maxTimeDifference = 0.01 } = options
  const [inReference, inEstimate] = pairsOf(reference, estimate, maxTimeDifference)
  const pairs = inReference.length
  if (pairs < 2) return O.none
  const placesOf = (log: Log, indices: readonly number[]): Indexed<Vec3.Vec3> =>
    viewOf(indices, (i) => log.at(i)!.pose.translation)
  const fit = (): O.Option<Similarity.Similarity> =>
    O.map((found: Alignment) => moveOf(by === 'rigid' ? { ...found, scale: 1 } : found))(
      align(placesOf(estimate, inEstimate), placesOf(reference, inReference)),
    )
  return O.map((alignment: Similarity.Similarity) => {
    const toReference = Similarity.transformPose(alignment)
    const pairAt = (i: number): Pair => [
      reference.at(inReference[i]!)!.pose,
      toReference(estimate.at(inEstimate[i]!)!.pose),
    ]
    const moveAt = (i: number): Pair => {
      const [from, to] = [pairAt(i), pairAt(i + 1)]
      return [Rigid.multiply(Rigid.invert(from[0]), to[0]), Rigid.multiply(Rigid.invert(from[1]), to[1])]
    }
    return { pairs, absolute: errorsOf(pairs, pairAt), relative: errorsOf(pairs - 1, moveAt), alignment }
  })(by === 'none' ? O.some(Similarity.identity) : fit())
}
