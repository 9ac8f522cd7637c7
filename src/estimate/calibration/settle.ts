// The last fit: least squares over the corners that are within the threshold, until those stay the same.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { pick } from '../../numeric/spacing.js'
import type { EstimateError } from '../../solve/errors.js'
import type { KernelOptions, Solution } from '../../solve/sparse/options.js'
import { numbersOf } from '../nearestLens.js'
import { fit } from './fit.js'
import { modelAtOrigin } from './placing.js'
import { type Plan, withNumbers } from './plan.js'
import {
  type ByShot,
  carried,
  chained,
  distancesOf,
  indicesWithin,
  type Member,
  middleError,
  type Rig,
  usualError,
} from './rig.js'
import { layoutOf, LEAST_CORNERS, type Shot } from './shots.js'

export interface Settled {
  /** It has no term for a number that came to rest at the end of its range. */
  readonly rig: Rig
  readonly solution: Solution<Rig>
  readonly distances: ByShot<Float64Array>
  /** None for a view that is left out. */
  readonly inliers: ByShot<readonly number[]>
  readonly thresholds: readonly number[]
}

export interface Settings extends KernelOptions {
  /** For each camera. Where there is none, it follows from the noise. */
  readonly thresholds: readonly (number | undefined)[]
}

const USUAL_THRESHOLD = 4

const areWithin = (distances: readonly Float64Array[], reach: number): boolean =>
  distances.every((own) => indicesWithin(own, reach).length === own.length)

/** Normal noise passes four times its median once in 65,000 corners. Past 1% of the diagonal, an error is no noise. */
const thresholdFor = ({ calibration: { size } }: Member, distances: readonly Float64Array[]): number => {
  if (areWithin(distances, USUAL_THRESHOLD / 2)) return USUAL_THRESHOLD
  const wanted = 4 * usualError(distances.map(middleError)) || 0
  return Math.max(USUAL_THRESHOLD, Math.min(wanted, Math.hypot(...size) / 100))
}

/** The corners within the threshold, if they are at least half of the view's and settle its pose. */
const inliersOf = ({ corners }: Shot, distances: Float64Array, threshold: number): number[] => {
  const near = indicesWithin(distances, threshold)
  if (near.length === corners.length) return near
  return near.length >= Math.max(LEAST_CORNERS, corners.length / 2) && layoutOf(pick(corners, near)) ? near : []
}

/** A number that has left its range is put at the end of it, and held there. */
const withinRanges = (member: Member, { parameters }: Plan): Member => {
  const numbers = [...numbersOf(member.calibration)]
  const strayed = parameters.flatMap(({ place, scalar }) => {
    const { min = -Infinity, max = Infinity, above = -Infinity } = scalar?.valid ?? {}
    const value = numbers[place]!
    numbers[place] = Math.min(Math.max(value, min, above + 1e-3), max)
    return numbers[place] === value ? [] : place
  })
  if (strayed.length === 0) return member
  const terms = member.terms.filter(([place]) => !strayed.includes(place!))
  return { ...member, calibration: withNumbers(member.calibration, numbers), terms }
}

const areSame = (a: ByShot<readonly number[]>, b: ByShot<readonly number[]>): boolean =>
  a.every((ofMember, i) =>
    ofMember.every((own, s) => own.length === b[i]![s]!.length && own.every((corner, k) => corner === b[i]![s]![k])),
  )

/** Through the lens as users have it, which ends at a fold. The bare formula that is fitted goes on. */
const trueDistancesOf = (rig: Rig, bare: ByShot<Float64Array>): ByShot<Float64Array> =>
  rig.members.map(({ calibration, mount, shots }, i) => {
    // A panorama has no fold, and its errors go round the seam.
    if (calibration.lens.kind === 'equirectangular') return bare[i]!
    const { project } = modelAtOrigin(calibration)
    return shots.map(({ corners, moment }, s) => {
      const placement = rig.boards[moment] && chained(rig.boards[moment], mount)
      return bare[i]![s]!.map((_, k) => {
        const found = placement && project(carried(placement, corners[k]!.point))
        return found ? Math.sqrt(Vec2.distanceSquared(found, corners[k]!.pixel)) : Infinity
      })
    })
  })

const seenOf = (chosen: ByShot<readonly number[]>, distances: ByShot<Float64Array>): ByShot<number[]> =>
  chosen.map((ofMember, i) => ofMember.map((own, s) => own.filter((k) => distances[i]![s]![k]! < Infinity)))

/** Terms that nearly cancel can creep along their valley for ever, with no gain that matters. */
const fitFully = (
  rig: Rig,
  inliers: ByShot<readonly number[]>,
  { kernels }: Settings,
): E.Either<EstimateError, Solution<Rig>> =>
  E.flatMap(fit(rig, inliers, { tolerance: 1e-6, damping: 1e-8, maxIterations: 60, kernels }), (found) =>
    found.isConverged
      ? E.right(found)
      : fit(found.value, inliers, { tolerance: 1e-4, damping: 1e-8, maxIterations: 200, kernels }),
  )

const MOST_ROUNDS = 12

export const settle = (start: Rig, plans: readonly Plan[], settings: Settings): E.Either<EstimateError, Settled> => {
  const inliersBy = (distances: ByShot<Float64Array>, thresholds: readonly number[]): ByShot<number[]> =>
    start.members.map(({ shots }, i) => shots.map((shot, s) => inliersOf(shot, distances[i]![s]!, thresholds[i]!)))
  const first = distancesOf(start)
  const thresholds = start.members.map((member, i) => settings.thresholds[i] ?? thresholdFor(member, first[i]!))
  // A start from few corners may miss one at the rim by a little, and leaving that out would cost another round.
  const reaches = thresholds.map((own, i) => (areWithin(first[i]!, 2 * own) ? 2 * own : own))
  let [rig, inliers] = [start, inliersBy(first, reaches)]
  for (let round = 1; ; round++) {
    const found = fitFully(rig, inliers, settings)
    if (E.isLeft(found)) return found
    const { members, boards } = found.right.value
    rig = { members: members.map((member, i) => withinRanges(member, plans[i]!)), boards }
    const distances = distancesOf(rig)
    if (rig.members.some((member, i) => member !== members[i])) {
      // The step to the end of a range may be far, so the same corners are fitted again, if they are still seen.
      inliers = seenOf(inliers, distances)
      continue
    }
    const next = inliersBy(distances, thresholds)
    if (round >= MOST_ROUNDS || areSame(inliers, next)) {
      const exact = trueDistancesOf(rig, distances)
      return E.right({ rig, solution: found.right, distances: exact, inliers: seenOf(inliers, exact), thresholds })
    }
    inliers = next
  }
}
