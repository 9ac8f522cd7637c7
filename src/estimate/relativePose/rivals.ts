// Motions that fit the same matches nearly as well as the best, as two do for any flat scene, and which to believe.
import * as Rigid from '../../motion/Rigid.js'
import { median } from '../../numeric/median.js'
import { indicesTo, pick, spaced } from '../../numeric/spacing.js'
import { integerAt } from '../../random/draws.js'
import { assess, type Consensus, optimize } from '../../solve/consensus.js'
import { likelyNoise } from '../../solve/uncertainty.js'
import { PIXEL_NOISE } from '../limits.js'
import { MOST_IN_SEARCH } from '../matches.js'
import { gapBetween, type MotionSearch, refine, squaresOf } from './motions.js'
import { isBeyondLuck } from './parallax.js'
import { distancesOf, type Rays } from './rays.js'

export type Fit = Consensus<Rigid.Rigid>

/** What motions are compared by. */
export interface Setting {
  readonly rays: Rays
  readonly search: MotionSearch
  readonly noise: number | undefined
}

/** Motions that differ by fewer radians are one. */
const SAME = 0.01

const distinct = <A>(items: readonly A[], motionOf: (item: A) => Rigid.Rigid): readonly A[] =>
  items.filter((item, i) => items.slice(0, i).every((other) => gapBetween(motionOf(item), motionOf(other)) > SAME))

const [SAMPLES, MOST_RIVALS] = [16, 6]

/** Five inliers have every motion that fits all of them among their own, so a few samples lead to each. */
const othersOf = ({ rays, search }: Setting, { inliers }: Fit): readonly Rigid.Rigid[] => {
  const some = spaced(inliers, 60)
  const sampleOf = (k: number): readonly number[] => {
    const left = some.slice()
    return indicesTo(5).flatMap((j) => left.splice(integerAt(1, 5 * k + j, 0, left.length - 1), 1))
  }
  return indicesTo(SAMPLES)
    .flatMap((k) => search.solve(sampleOf(k)))
    .flatMap((start) => {
      const distances = distancesOf(rays, start, some)
      if (!(median(Float64Array.from(distances)) <= 3 * search.threshold)) return []
      const near = some.filter((_, k) => distances[k]! <= 10 * search.threshold)
      return refine(rays, start, near, 1e-5)
    })
}

/** The different motions that fit best near `found`, near the `starts` and wherever else its inliers allow, the best first. */
export const rivalsOf = (setting: Setting, found: Fit, starts: readonly Rigid.Rigid[]): readonly Fit[] => {
  const { rays, search } = setting
  const closely = {
    ...search,
    refine: (value: Rigid.Rigid, inliers: readonly number[]) =>
      refine(rays, value, spaced(inliers, MOST_IN_SEARCH), 1e-6),
  }
  const fits = distinct([found.value, ...starts, ...othersOf(setting, found)], (motion) => motion)
    .map((motion) => optimize(closely, assess(search, motion)))
    .filter(({ inliers }) => inliers.length >= Math.min(6, found.inliers.length))
    .sort((a, b) => a.cost - b.cost)
  return distinct(fits, ({ value }) => value).slice(0, MOST_RIVALS)
}

/** The noise that a sum of squares over so many matches cannot rule out at long odds. Exact pixels still leave rounding. */
const noiseOf = ({ noise }: Setting, squares: number, count: number): number =>
  Math.max(1e-4, noise ?? likelyNoise(squares, count - 5, PIXEL_NOISE, 200))

/** How far from its epipolar line nearly every right match lies. */
export const reachOf = (setting: Setting, { value, inliers }: Fit): number =>
  Math.min(setting.search.threshold, 2.5 * noiseOf(setting, squaresOf(setting.rays, value, inliers), inliers.length))

/** Whether matches fit `one` and are far from `other`, more than the other way round and more than wrong ones would by luck. */
const fitsMore = (setting: Setting, one: Fit, other: Fit): boolean => {
  const { rays, search } = setting
  const reach = reachOf(setting, one)
  const missedBy = ({ residuals }: Fit): readonly number[] =>
    indicesTo(rays.count).filter((i) => residuals[i]! > 2 * search.threshold)
  const fitting = ({ residuals }: Fit, among: readonly number[]): number =>
    pick(residuals, among).filter((residual) => residual <= reach).length
  const lead = fitting(one, missedBy(other)) - 2 * fitting(other, missedBy(one))
  return isBeyondLuck(lead, 0, reach, distancesOf(rays, Rigid.fromRotation(one.value.rotation), missedBy(other)))
}

/**
 * Whether `one` fits the matches that both come near far better. The two motions of a plane see different parts of the
 * noise, so their sums differ by many variances, and by a share of themselves if the noise is not the same every way.
 */
const fitsCloser = (setting: Setting, one: Fit, other: Fit): boolean => {
  const { rays, search } = setting
  const isNear = (i: number): boolean => Math.max(one.residuals[i]!, other.residuals[i]!) <= 2 * search.threshold
  const shared = spaced(indicesTo(rays.count).filter(isNear), MOST_IN_SEARCH)
  if (shared.length <= 5) return false
  const [a, b] = [refine(rays, one.value, shared, 1e-6), refine(rays, other.value, shared, 1e-6)]
  if (gapBetween(a, b) <= SAME) return one.cost < other.cost
  const squares = squaresOf(rays, a, shared)
  return squaresOf(rays, b, shared) > 2 * squares + 20 * noiseOf(setting, squares, shared.length) ** 2
}

/**
 * The motion to believe, and the farthest from it that cannot be ruled out. Among those, a `guess` settles it for one that
 * it is less than half as far from as from any other.
 */
export const choose = (
  setting: Setting,
  fits: readonly Fit[],
  guess: Rigid.Rigid | undefined,
): readonly [chosen: Fit, rival?: Fit] => {
  const beats = (one: Fit, other: Fit): boolean =>
    one !== other &&
    (fitsMore(setting, one, other) || (!fitsMore(setting, other, one) && fitsCloser(setting, one, other)))
  const open = fits.filter((fit) => !fits.some((other) => beats(other, fit)))
  const isGuessed = (fit: Fit): boolean =>
    open.every((other) => other === fit || (guess && 2 * gapBetween(guess, fit.value) < gapBetween(guess, other.value)))
  const guessed = open.find(isGuessed)
  if (guessed) return [guessed]
  const [best, ...others] = open.length > 0 ? open : fits
  const gapOf = ({ value }: Fit): number => gapBetween(value, best!.value)
  return [best!, others.sort((a, b) => gapOf(b) - gapOf(a))[0]]
}
