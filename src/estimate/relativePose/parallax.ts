// Whether the camera has moved at all. Any translation fits matches that a turn explains, so only the others show one.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { indicesTo, pick, spaced } from '../../numeric/spacing.js'
import { logChoices } from '../../numeric/statistics.js'
import { type Consensus, findConsensus, type SamplingOptions, type Search } from '../../solve/consensus.js'
import { MOST_IN_SEARCH } from '../matches.js'
import { bothWays, refine, toUnit } from './motions.js'
import { distancesOf, rayAt, type Rays } from './rays.js'

/** What a short search finds, if anything. */
const valueOf = (
  search: Search<Rigid.Rigid>,
  { seed }: SamplingOptions,
  maxIterations: number,
): Rigid.Rigid | undefined => {
  const found = findConsensus(search, { seed, maxIterations }, '')
  return E.isRight(found) ? found.right.value : undefined
}

/** The turn that lays the chosen rays on their partners best. With their opposites, they have no shift to fit. */
const turnOf = (rays: Rays, chosen: readonly number[]): Rigid.Rigid | undefined => {
  const star = (numbers: Float64Array): readonly Vec3.Vec3[] =>
    chosen.map((i) => rayAt(numbers, i)).flatMap((ray) => [ray, Vec3.negate(ray)])
  const fitted = O.toUndefined(Rigid.fit(star(rays.second), star(rays.first)))
  return fitted && Rigid.fromRotation(fitted.rotation)
}

/** The turn alone with which most of the matches `among` agree, if more do than would by chance. */
export const findTurn = (
  rays: Rays,
  among: readonly number[],
  threshold: number,
  options: SamplingOptions,
): Rigid.Rigid | undefined => {
  const some = spaced(among, MOST_IN_SEARCH)
  const search: Search<Rigid.Rigid> = {
    count: some.length,
    sampleSize: 2,
    threshold,
    solve: (sample) => [turnOf(rays, pick(some, sample)) ?? []].flat(),
    residuals: (value, chosen) => distancesOf(rays, value, chosen ? pick(some, chosen) : some),
    refine: (_, inliers) => turnOf(rays, pick(some, inliers)),
    chance: () => 1e-4,
  }
  return valueOf(search, options, 200)
}

/** A match has parallax if it is so many times as far from a turn as an inlier may be from its epipolar line. */
export const CLEAR = 2.5

/**
 * The chance that a match which is displaced so far, in any direction, lands within `reach` of its epipolar line. It is
 * raised by a half, because wrong matches do not point every way alike.
 */
const chanceOf = (reach: number, parallax: number): number => (3 / Math.PI) * Math.asin(Math.min(1, reach / parallax))

/** Whether more of the matches with these parallaxes agree than luck explains, if `free` of them can always be fitted. */
export const isBeyondLuck = (agreeing: number, free: number, reach: number, parallaxes: readonly number[]): boolean => {
  const expected = parallaxes.reduce((sum, parallax) => sum + chanceOf(reach, parallax), 0)
  const logLucky = indicesTo(agreeing - free).reduce((sum, k) => sum + Math.log(expected / (k + 1)), 0)
  return agreeing > free && logChoices(parallaxes.length, free) + logLucky < Math.log(0.003)
}

/** Whether a turn explains half of a motion's inliers, and no more of the other matches fit it than luck explains. */
export const isMereTurn = (rays: Rays, found: Consensus<Rigid.Rigid>, turn: Rigid.Rigid, reach: number): boolean => {
  const all = indicesTo(rays.count)
  const parallaxes = distancesOf(rays, turn, all)
  const moved = all.filter((i) => parallaxes[i]! > CLEAR * reach)
  const agreeing = moved.filter((i) => found.residuals[i]! <= reach).length
  const still = rays.count - moved.length
  return 2 * still >= found.inliers.length && !isBeyondLuck(agreeing, 2, reach, pick(parallaxes, moved))
}

/** The motion that the near things show, where most are so far off that a sample of five would seldom hold two of them. */
export const findFromTurn = (
  rays: Rays,
  turn: Rigid.Rigid,
  threshold: number,
  options: SamplingOptions,
): Rigid.Rigid | undefined => {
  const all = indicesTo(rays.count)
  const parallaxes = distancesOf(rays, turn, all)
  const moved = all.filter((i) => parallaxes[i]! > CLEAR * threshold)
  const still = all.filter((i) => parallaxes[i]! <= threshold)
  if (moved.length < 3) return undefined
  const rotate = Quat.rotate(turn.rotation)
  const planeOf = (k: number): Vec3.Vec3 =>
    Vec3.cross(rayAt(rays.first, moved[k]!), rotate(rayAt(rays.second, moved[k]!)))
  const search: Search<Rigid.Rigid> = {
    count: moved.length,
    sampleSize: 2,
    threshold,
    solve: ([a, b]) => bothWays({ rotation: turn.rotation, translation: toUnit(Vec3.cross(planeOf(a!), planeOf(b!))) }),
    residuals: (value, chosen) => distancesOf(rays, value, chosen ? pick(moved, chosen) : moved),
    refine: (value, inliers) =>
      refine(rays, value, [...spaced(still, 100), ...spaced(pick(moved, inliers), 100)], 1e-3),
    // What it finds is only a start, which is judged with the others.
    chance: () => 1e-9,
  }
  return valueOf(search, options, 2000)
}
