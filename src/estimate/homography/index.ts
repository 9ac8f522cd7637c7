import * as E from 'fp-ts/lib/Either.js'
import * as Mat3 from '../../algebra/Mat3.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { indicesTo, pick, spaced } from '../../numeric/spacing.js'
import {
  assess,
  chanceAmong,
  checkSampling,
  findConsensus,
  optimize,
  type SamplingOptions,
  type Search,
} from '../../solve/consensus.js'
import { allOf, checkPositive, refuse } from '../../solve/errors.js'
import type { NoiseOptions, Result } from '../../solve/result.js'
import { checkMatches, MOST_IN_SEARCH } from '../matches.js'
import { middleOf, radiusOf } from '../spread.js'
import { judged, ON_A_LINE, widthOf } from './estimate.js'
import { matrixOf, refine } from './fit.js'
import { conditioned, homographyOfFour } from './linear.js'

/** Settings for `homography`. Its distances are in the unit of `to`. */
export interface HomographyOptions extends SamplingOptions, NoiseOptions {
  /**
   * The farthest that an inlier may land from its partner. Unless given, it is a hundredth of the radius that holds half
   * of the partners, or four times the `noise`. That is about 4 px for matches all over an image 1,000 px wide.
   */
  readonly threshold?: number
  /** Further points that will be moved. The uncertainty holds at them too. */
  readonly usedAt?: readonly Vec2[]
}

const thresholdFor = (to: readonly Vec2[]): number => {
  const places = to.map(([x, y]): Vec3 => [x, y, 0])
  return radiusOf(places, middleOf(places)) / 100
}

/** How far each chosen point lands from its partner. A search among wrong matches spends most of its time here. */
const distancesOf = (from: readonly Vec2[], to: readonly Vec2[]): Search<Mat3.Mat3>['residuals'] => {
  const numbers = Float64Array.from(from.flatMap(([x, y], i) => [x, y, to[i]![0], to[i]![1]]))
  const all = indicesTo(from.length)
  return ([m0, m1, m2, m3, m4, m5, m6, m7, m8], chosen = all) => {
    const distances: number[] = []
    for (let k = 0; k < chosen.length; k++) {
      const at = 4 * chosen[k]!
      const x = numbers[at]!
      const y = numbers[at + 1]!
      const depth = m2 * x + m5 * y + m8
      const missX = (m0 * x + m3 * y + m6) / depth - numbers[at + 2]!
      const missY = (m1 * x + m4 * y + m7) / depth - numbers[at + 3]!
      const square = missX * missX + missY * missY
      distances.push(depth > 0 && square < Infinity ? Math.sqrt(square) : Infinity)
    }
    return distances
  }
}

const searchOf = (from: readonly Vec2[], to: readonly Vec2[], threshold: number): Search<Mat3.Mat3> => ({
  count: from.length,
  sampleSize: 4,
  threshold,
  solve: (sample) => {
    const [a, b] = [conditioned(pick(from, sample)), conditioned(pick(to, sample))]
    const matrix = homographyOfFour(a.points, b.points)
    return matrix ? [Mat3.multiply(b.back, Mat3.multiply(matrix, a.forth))] : []
  },
  residuals: distancesOf(from, to),
  refine: (value, inliers) => {
    const some = spaced(inliers, MOST_IN_SEARCH)
    const fitted = refine(value, pick(from, some), pick(to, some), 1e-5)
    return fitted && matrixOf(fitted)
  },
  chance: chanceAmong(to),
})

/**
 * The matrix that takes each `[x, y, 1]` of `from` along its partner in `to`, from four or more matches, of which many may
 * be wrong. It is scaled so that the centroid of the inliers gets a third coordinate of 1, and its covariance is that of
 * its nine entries. Residuals and the uncertainty are distances in `to`, where all the noise is taken to be.
 * @example
 * const found = Estimate.homography()([[0, 0], [1, 0], [1, 1], [0, 1]], [[5, 5], [7, 5], [7, 8], [5, 8]])
 * assert.ok(found._tag === 'Right' && Mat3.isClose(1e-12)(found.right.value, [2, 0, 0, 0, 3, 0, 5, 5, 1]))
 */
export const homography =
  (options: HomographyOptions = {}) =>
  (from: readonly Vec2[], to: readonly Vec2[]): Result<Mat3.Mat3> => {
    const { noise, maxUncertainty, usedAt = [] } = options
    const checked = allOf(
      checkPositive({ threshold: options.threshold, noise, maxUncertainty }),
      checkSampling(options),
      checkMatches('a homography', 4, from, to),
    )
    if (E.isLeft(checked)) return checked
    if (!usedAt.flat().every(Number.isFinite)) return refuse('invalid', 'usedAt has a number that is not finite')
    if (!(widthOf(conditioned(from).points) > 1e-7)) return refuse('degenerate', ON_A_LINE)
    const { threshold = noise === undefined ? thresholdFor(to) : 4 * noise } = options
    const search = searchOf(from, to, threshold)
    const fitTo = (value: Mat3.Mat3, inliers: readonly number[]) =>
      refine(value, pick(from, inliers), pick(to, inliers), 1e-12)
    const refineAll = (value: Mat3.Mat3, inliers: readonly number[]): Mat3.Mat3 | undefined => {
      const fitted = fitTo(value, inliers)
      return fitted && matrixOf(fitted)
    }
    const consensus = findConsensus(
      search,
      options,
      'no four matches settle a homography: three of them lie on one line, or they cross over as in no view of a plane',
    )
    return E.flatMap(consensus, (found) => {
      const { value, inliers } = optimize({ ...search, refine: refineAll }, found)
      const fitted = fitTo(value, inliers)
      if (!fitted) return refuse('degenerate', ON_A_LINE)
      const last = assess(search, matrixOf(fitted))
      return judged({ ...last, inliers }, fitted, { threshold, usedAt, noise, maxUncertainty })
    })
  }
