// RANSAC, with the truncated cost of Torr and Zisserman (2000) and the local optimization of Chum, Matas and Kittler (2003).
import * as E from 'fp-ts/lib/Either.js'
import { haveSameNumbers, type Indexed } from '../numeric/indexed.js'
import { indicesTo, indicesWhere, pick, scatteredAt, spaced, stratifiedIndices } from '../numeric/spacing.js'
import { logChoices } from '../numeric/statistics.js'
import { integerAt } from '../random/draws.js'
import { type Check, checkPositive, type EstimateError, refuse } from './errors.js'

/** How a search among outliers goes. */
export interface SamplingOptions {
  /** The same seed gives the same answer. 1 unless given. */
  readonly seed?: number
  /** The chance of drawing at least one sample with no outlier: 0.9999 unless given. */
  readonly confidence?: number
  /** The most samples to draw: 20,000 unless given. */
  readonly maxIterations?: number
}

/** Long ones are best typed, since the engine frees those sooner than arrays. */
export type Residuals = readonly number[] | Float64Array

export interface Search<A> {
  readonly count: number
  /** How many there are in all, if the search is among those that `searchedOf` gives. */
  readonly total?: number
  readonly sampleSize: number
  readonly threshold: number
  readonly solve: (sample: readonly number[]) => readonly A[]
  /** Those of the chosen measurements, or else of all. */
  readonly residuals: (value: A, chosen?: readonly number[]) => Residuals
  /** The value that fits the inliers best. */
  readonly refine: (value: A, inliers: readonly number[]) => A | undefined
  /** How likely a wrong measurement is to come within `reach` of what the value predicts for it. */
  readonly chance: (reach: number, found: Consensus<A>) => number
  /** How many measurements could have agreed at all: every one, unless this is given. */
  readonly contenders?: (found: Consensus<A>) => number
  /** A guess, which is tried before any sample. */
  readonly start?: A
}

export interface Consensus<A> {
  readonly value: A
  readonly residuals: Residuals
  readonly inliers: readonly number[]
  /** The `costOf` the residuals. */
  readonly cost: number
}

type Judge<A> = Pick<Search<A>, 'threshold' | 'residuals' | 'refine'>

export const indicesWithin = (residuals: Residuals, reach: number): number[] =>
  indicesWhere(residuals.length, (i) => residuals[i]! <= reach)

/** The sum of the squares, each counted as no more than that of the threshold. */
export const costOf = (residuals: Residuals, threshold = Infinity): number => {
  let cost = 0
  for (let i = 0; i < residuals.length; i++) {
    const residual = residuals[i]!
    cost += residual <= threshold ? residual * residual : threshold * threshold
  }
  return cost
}

export const assess = <A>({ threshold, residuals: of }: Judge<A>, value: A): Consensus<A> => {
  const residuals = of(value)
  return { value, residuals, inliers: indicesWithin(residuals, threshold), cost: costOf(residuals, threshold) }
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
    if (haveSameNumbers(next.inliers, inliers)) break
  }
  return best
}

/** Among no more measurements than this, each one counts. */
const FEW = 32

/** Refits to the measurements within `reach`, if those are more than the inliers. */
const refitWithin = <A>(judge: Judge<A>, found: Consensus<A>, reach: number): Consensus<A> => {
  const near = indicesWithin(found.residuals, reach)
  const refined = near.length > found.inliers.length ? judge.refine(found.value, near) : undefined
  return refined === undefined ? found : optimize(judge, assess(judge, refined))
}

/** A sample always fits itself, so any value that a further measurement bears out is better than one that none does. */
const better = <A>({ sampleSize }: Search<A>, a: Consensus<A>, b: Consensus<A>): Consensus<A> => {
  const lead = Number(b.inliers.length > sampleSize) - Number(a.inliers.length > sampleSize)
  return lead > 0 || (lead === 0 && b.cost < a.cost) ? b : a
}

/**
 * A fit to some of the inliers may leave the others just outside, where no refit would reach them. A fit to a bare sample
 * puts all of its noise into the others, as three corners of a marker do into the fourth, so it takes in the nearest.
 */
const improved = <A>(search: Search<A>, raw: Consensus<A>): Consensus<A> => {
  const { count, sampleSize, threshold } = search
  if (raw.inliers.length <= sampleSize && count > Math.max(FEW, sampleSize)) return raw
  const found =
    raw.inliers.length > sampleSize || count === sampleSize
      ? optimize(search, raw)
      : better(search, raw, refitWithin(search, raw, Float64Array.from(raw.residuals).sort()[sampleSize]!))
  return better(search, found, refitWithin(search, found, 3 * threshold))
}

/** Lots of measurements, each larger than the last, which are asked before all are. */
const juriesOf = (count: number): readonly (readonly number[])[] =>
  [48, 144, 432, 1296, 3888]
    .filter((size) => 3 * size <= count)
    .map((size) => indicesTo(size).map((i) => scatteredAt(size + i, count)))

/** Whether a jury leaves it possible that a value is not the best one again, and has at least this share of inliers. */
const isPromising = <A>(
  { residuals, threshold }: Search<A>,
  jury: readonly number[],
  sample: readonly number[],
  value: A,
  best: Consensus<A>,
  share: number,
): boolean => {
  const expected = share * jury.length
  const least = expected - 2 * Math.sqrt(expected)
  if (least <= 0) return true
  const distances = residuals(value, jury)
  const agreeing = jury.filter((i, k) => distances[k]! <= threshold && !sample.includes(i))
  return agreeing.length >= least && agreeing.some((i) => !(best.residuals[i]! <= threshold))
}

/** Where there are no more samples than this, each is given every chance. */
const FEW_SAMPLES = 120

const LEAST_SAMPLES = 12

export const checkSampling = ({ seed = 1, confidence = 0.5, maxIterations }: SamplingOptions): Check =>
  confidence < 1 && Number.isFinite(seed)
    ? checkPositive({ confidence, maxIterations })
    : refuse('invalid', 'the confidence must be below 1, and the seed finite')

/**
 * Whether more agree than could by luck, given that any sample could have been drawn (Moisan and Stival, 2004). What counts
 * is how near they do come, so a generous threshold costs nothing. All of them agreeing is always enough.
 */
const isSignificant = <A>(search: Search<A>, found: Consensus<A>): boolean => {
  const [{ sampleSize, threshold, chance }, { inliers, residuals }] = [search, found]
  if (inliers.length < sampleSize) return false
  const count = search.contenders?.(found) ?? search.count
  const spare = inliers.length - sampleSize
  if (inliers.length === count || spare === 0) return inliers.length === count
  // The refit has shared out the residuals, which the sample's own value would have left larger.
  const reach = Math.min(threshold, 3 * inliers.reduce((most, i) => Math.max(most, residuals[i]!), 0))
  const logLucky = logChoices(count, sampleSize) + logChoices(count - sampleSize, spare)
  return logLucky + spare * Math.log(chance(reach, found)) < Math.log(0.003)
}

/** The best value of any sample. */
const bestOf = <A>(search: Search<A>, options: SamplingOptions): Consensus<A> | undefined => {
  const { count, sampleSize, solve, start } = search
  const { seed = 1, confidence = 0.9999, maxIterations = 20_000 } = options
  const samples = Math.exp(logChoices(count, sampleSize))
  // By then every sample of a few measurements has been drawn, all but surely.
  const most = sampleSize === count ? 1 : Math.min(maxIterations, 20 * samples)
  // A smaller share of inliers would hardly ever fill a sample, so the juries need not look for one.
  const leastShare = most ** (-1 / sampleSize)
  const [juries, areFew] = [juriesOf(count), samples < FEW_SAMPLES + 0.5]
  // Other samples hardly ever repeat.
  const drawn = areFew || sampleSize === 1 ? new Set<string>() : undefined
  let best = start === undefined ? undefined : improved(search, assess(search, start))
  let [leastRaw, draws, isLucky] = [Infinity, 0, false]
  const needed = (): number => {
    const agreeing = best?.inliers.length ?? 0
    if (agreeing === count) return 0
    const clean = Math.exp(logChoices(agreeing, sampleSize)) / samples
    return agreeing > sampleSize ? Math.log1p(-confidence) / Math.log1p(-clean) : most
  }
  for (let trial = 0; trial < Math.min(most, Math.max(needed(), LEAST_SAMPLES)); trial++) {
    const sample = sampleSize === count ? indicesTo(count) : []
    while (sample.length < sampleSize) {
      const index = integerAt(seed, draws++, 0, count - 1)
      if (!sample.includes(index)) sample.push(index)
    }
    if (drawn && drawn.size === drawn.add(String([...sample].sort((a, b) => a - b))).size) continue
    // In a long search the best may be mere luck, which is not worth bettering by a little.
    if (best && trial % 500 === 499) isLucky = !isSignificant(search, best)
    for (const value of solve(sample)) {
      const [rival, agreeing] = [best, best?.inliers.length ?? 0]
      const share = Math.max(leastShare, ((isLucky ? 1.5 : 1) * agreeing) / count)
      if (rival && !juries.every((jury) => isPromising(search, jury, sample, value, rival, share))) continue
      const raw = assess(search, value)
      // Among many measurements, a sample that no more agree with than with the best is of that same answer, or a worse.
      const isAhead = raw.cost < leastRaw && (!rival || count <= FEW || raw.inliers.length > agreeing)
      if (!isAhead && !(areFew && agreeing < count)) continue
      leastRaw = Math.min(leastRaw, raw.cost)
      best = rival ? better(search, rival, improved(search, raw)) : improved(search, raw)
    }
  }
  return best
}

/** So many measurements show what most of any number agree on. */
const MOST_SEARCHED = 10_000

/** The measurements to search among: the very same list, or a part of a long one, whose answer must then be refitted to all. */
export const searchedOf = <M>(all: Indexed<M>): Indexed<M> =>
  all.length > MOST_SEARCHED ? pick(all, stratifiedIndices(all.length, MOST_SEARCHED)) : all

/**
 * The value with which most measurements agree. There must be at least a sample of them.
 * `degenerate` says why no sample might settle a value.
 */
export const findConsensus = <A>(
  search: Search<A>,
  options: SamplingOptions,
  degenerate: string,
): E.Either<EstimateError, Consensus<A>> => {
  const best = bestOf(search, options)
  if (!best) return refuse('degenerate', degenerate)
  if (isSignificant(search, best)) return E.right(best)
  // Leaving out one of a few may cost less than fitting them all, though all come within the threshold.
  const { count, total = count } = search
  const whole = count <= FEW ? refitWithin(search, best, Infinity) : best
  if (whole.inliers.length === count) return E.right(whole)
  const among = count === total ? `the ${count} measurements` : `${count} measurements drawn from the ${total}`
  return refuse('no-consensus', `only ${best.inliers.length} of ${among} agree, as wrong ones might by chance`)
}

type Places = Indexed<readonly number[]>

/** The chance of coming within `reach`, for a measurement that could lie anywhere on a surface as large as the box of these. */
export const chanceInBox = (reach: number, places: Places): number => {
  const extents = places.at(0)!.map((_, axis) => {
    let [least, most] = [Infinity, -Infinity]
    for (let i = 0; i < places.length; i++) {
      const x = places.at(i)![axis]!
      least = Math.min(least, x)
      most = Math.max(most, x)
    }
    return most - least + 2 * reach
  })
  const [long, wide] = extents.sort((a, b) => b - a)
  return (Math.PI * reach * reach) / (long! * wide!)
}

const PAIRS = 1024

/**
 * `Search.chance` for measurements of places, of which a wrong one belongs to another. Places along a path or in clumps
 * meet by luck far more often than their box says, so it also counts how often one lies near an inlier.
 */
export const chanceAmong =
  (places: Places) =>
  (reach: number, { inliers }: Consensus<unknown>): number => {
    const some = spaced(inliers, 48)
    let near = 0
    for (let pair = 0; pair < PAIRS; pair++) {
      const i = some[pair % some.length]!
      const own = places.at(i)!
      const other = places.at((i + 1 + scatteredAt(pair, places.length - 1)) % places.length)!
      let square = 0
      for (let axis = 0; axis < other.length; axis++) {
        const gap = other[axis]! - own[axis]!
        square += gap * gap
      }
      near += Number(square <= reach * reach)
    }
    return Math.max(chanceInBox(reach, pick(places, some)), near / PAIRS)
  }
