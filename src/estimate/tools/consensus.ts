// RANSAC, with the truncated cost of Torr and Zisserman (2000) and the local optimization of Chum, Matas and Kittler (2003).
import type * as E from 'fp-ts/lib/Either.js'
import { logChoices } from '../../numeric/statistics.js'
import { integerAt } from '../../random/draws.js'
import { fail, type Failure, indicesTo, unlessPositive } from '../result.js'

/** How a search among outliers goes. */
export interface SamplingOptions {
  /** The same seed gives the same answer. 1 unless given. */
  readonly seed?: number
  /** The chance of drawing at least one sample with no outlier: 0.9999 unless given. */
  readonly confidence?: number
  /** The most samples to draw: 20,000 unless given. */
  readonly maxIterations?: number
}

export interface Search<A> {
  readonly count: number
  readonly sampleSize: number
  readonly threshold: number
  readonly solve: (sample: readonly number[]) => readonly A[]
  readonly residuals: (value: A) => readonly number[]
  /** The value that fits the inliers best. */
  readonly refine: (value: A, inliers: readonly number[]) => A | undefined
  /** A quick guess at whether a value could beat the best so far, which spares the residuals of most values. */
  readonly isPromising?: (value: A, best: Consensus<A>) => boolean
}

export interface Consensus<A> {
  readonly value: A
  readonly residuals: readonly number[]
  readonly inliers: readonly number[]
  /** The sum of the squared residuals, each counted as no more than the threshold. */
  readonly cost: number
}

type Judge<A> = Pick<Search<A>, 'threshold' | 'residuals' | 'refine'>

export const assess = <A>({ threshold, residuals: of }: Judge<A>, value: A): Consensus<A> => {
  const residuals = of(value)
  const inliers: number[] = []
  let cost = 0
  for (let i = 0; i < residuals.length; i++) {
    const residual = residuals[i]!
    if (residual <= threshold) inliers.push(i)
    cost += residual <= threshold ? residual * residual : threshold * threshold
  }
  return { value, residuals, inliers, cost }
}

const MOST_ROUNDS = 10

/** Refits to the inliers, and takes those of the new fit, until they stay the same. */
export const optimize = <A>(judge: Judge<A>, start: Consensus<A>): Consensus<A> => {
  let best = start
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { value, inliers } = best
    const refined = judge.refine(value, inliers)
    const next = refined === undefined ? best : assess(judge, refined)
    if (!(next.cost < best.cost)) break
    best = next
    if (next.inliers.length === inliers.length && next.inliers.every((index, i) => index === inliers[i])) break
  }
  return best
}

/** A fit to some of the inliers may leave the others just outside, where no refit would reach them. */
const widened = <A>(judge: Judge<A>, found: Consensus<A>): Consensus<A> => {
  const near = indicesTo(found.residuals.length).filter((i) => found.residuals[i]! <= 3 * judge.threshold)
  const refined = near.length > found.inliers.length ? judge.refine(found.value, near) : undefined
  const other = refined === undefined ? found : optimize(judge, assess(judge, refined))
  return other.cost < found.cost ? other : found
}

const LEAST_SAMPLES = 12

export const faultOfSampling = ({
  seed = 1,
  confidence = 0.5,
  maxIterations,
}: SamplingOptions): ReturnType<typeof unlessPositive> =>
  confidence < 1 && Number.isFinite(seed)
    ? unlessPositive({ confidence, maxIterations })
    : fail('invalid', 'the confidence must be below 1, and the seed finite')

/** The value with which most measurements agree. There must be at least a sample of them. */
export const findConsensus = <A>(search: Search<A>, options: SamplingOptions): Consensus<A> | undefined => {
  const { count, sampleSize, solve, isPromising } = search
  const { seed = 1, confidence = 0.9999, maxIterations = 20_000 } = options
  // By then every sample of a few measurements has been drawn, all but surely.
  const most = Math.min(maxIterations, 20 * Math.exp(logChoices(count, sampleSize)))
  let best: Consensus<A> | undefined
  let [leastRaw, needed, draws] = [Infinity, Infinity, 0]
  for (let trial = 0; trial < Math.min(most, Math.max(needed, LEAST_SAMPLES)); trial++) {
    const sample: number[] = []
    while (sample.length < sampleSize) {
      const index = integerAt(seed, draws++, 0, count - 1)
      if (!sample.includes(index)) sample.push(index)
    }
    for (const value of solve(sample)) {
      if (best && isPromising?.(value, best) === false) continue
      const raw = assess(search, value)
      // Among many measurements, a sample that no more agree with than with the best is of that same answer, or a worse.
      if (!(raw.cost < leastRaw) || (best && count > 32 && raw.inliers.length <= best.inliers.length)) continue
      leastRaw = raw.cost
      const next =
        raw.inliers.length > sampleSize || count === sampleSize ? widened(search, optimize(search, raw)) : raw
      if (best && next.cost >= best.cost) continue
      best = next
      const clean = sample.reduce((chance, _, i) => (chance * Math.max(0, next.inliers.length - i)) / (count - i), 1)
      needed = clean > 0 ? Math.log1p(-confidence) / Math.log1p(-clean) : Infinity
    }
  }
  return best
}

/**
 * The failure, if so many could agree by luck: each wrong measurement agrees with this `chance`, and any sample could
 * have been drawn (Moisan and Stival, 2004). All of them agreeing is always enough.
 */
export const unlessSignificant = (
  { count, sampleSize }: Pick<Search<unknown>, 'count' | 'sampleSize'>,
  inliers: number,
  chance: number,
): E.Either<Failure, never> | undefined => {
  const spare = inliers - sampleSize
  const logLucky = logChoices(count, sampleSize) + logChoices(count - sampleSize, spare) + spare * Math.log(chance)
  return inliers === count || (spare > 0 && logLucky < Math.log(0.003))
    ? undefined
    : fail('no-consensus', `only ${inliers} of the ${count} measurements agree, as wrong ones might by chance`)
}

/** That chance, for a measurement that could lie anywhere on a surface as large as the box of these. */
export const chanceWithin = (threshold: number, places: readonly (readonly number[])[]): number => {
  const extents = places[0]!.map((_, axis) => {
    let [least, most] = [Infinity, -Infinity]
    for (const place of places) [least, most] = [Math.min(least, place[axis]!), Math.max(most, place[axis]!)]
    return most - least + 2 * threshold
  })
  const [long, wide] = extents.sort((a, b) => b - a)
  return (Math.PI * threshold * threshold) / (long! * wide!)
}
