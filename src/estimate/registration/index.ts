// Iterative closest points, point to plane (Chen and Medioni, 1992). Pairs are weighed by Tukey's biweight, whose reach
// shrinks from the greatest distance down to the noise as the clouds settle.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../algebra/Quat.js'
import { tripleAt } from '../../algebra/triples.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { diagonal, propagate } from '../../numeric/dense.js'
import { symmetricEigenpairs } from '../../numeric/eigen.js'
import { cofactorsOfRows, leastSquares } from '../../numeric/leastSquares.js'
import { median } from '../../numeric/median.js'
import { condense, createNormalEquations, nextRow, productsOf } from '../../numeric/normalEquations.js'
import { indicesTo, spacedIndices } from '../../numeric/spacing.js'
import { plainSearcher, type SearchKernels } from '../../search/kdTree/finder.js'
import { inTreeOrder } from '../../search/kdTree/walk.js'
import { checkCertain, inUnits } from '../../solve/doubt.js'
import { checkPositive, refuse, tooFew } from '../../solve/errors.js'
import type { Result, NoiseOptions } from '../../solve/result.js'
import { covarianceOf, rmsOf, varianceOf } from '../../solve/uncertainty.js'
import { stepMapOf } from '../alignment.js'
import { MOST_OF_RADIUS, uncertaintyOfMove } from '../limits.js'
import { middleOf, type PointList, radiusOf, toFlat } from '../spread.js'
import { partnersOf, PLANE, ROUGHNESS, type Surface, surfaceOf, WOBBLE } from './surface.js'

/** Settings for `registration`. */
export interface RegistrationOptions<From extends string = string, To extends string = string> extends NoiseOptions {
  /** A guess at the answer, which must bring most of the overlap within `maxDistance`. The identity unless given. */
  readonly initial?: Rigid.Rigid<From, To>
  /** The farthest that a point is paired. A fifth of the cloud's radius unless given. */
  readonly maxDistance?: number
  /** The most rounds of pairing: 200 unless given. */
  readonly maxIterations?: number
  /** `kernels` from `alidade/fast`, with which large clouds are searched sooner. */
  readonly kernels?: SearchKernels
}

/** The cloud that moves, and the place and size of its bulk. */
interface Source {
  readonly points: Float64Array
  readonly middle: Vec3.Vec3
  readonly radius: number
}

/** For each chosen point: its arm from the middle once it is moved, its partner, and its height above the plane there. */
interface Pairs {
  readonly arms: Float64Array
  readonly partners: Int32Array
  readonly heights: Float64Array
}

/** The chosen points less their middle, turned by a matrix. */
const armsOf = (points: Float64Array, middle: Float64Array, m: Float64Array, chosen: Uint32Array): Float64Array => {
  const arms = new Float64Array(3 * chosen.length)
  for (let k = 0; k < chosen.length; k++) {
    const x = points[3 * chosen[k]!]! - middle[0]!
    const y = points[3 * chosen[k]! + 1]! - middle[1]!
    const z = points[3 * chosen[k]! + 2]! - middle[2]!
    for (let axis = 0; axis < 3; axis++) arms[3 * k + axis] = m[axis]! * x + m[axis + 3]! * y + m[axis + 6]! * z
  }
  return arms
}

const shifted = (arms: Float64Array, pivot: Float64Array): Float64Array => {
  const points = new Float64Array(arms.length)
  for (let at = 0; at < arms.length; at += 3)
    for (let axis = 0; axis < 3; axis++) points[at + axis] = arms[at + axis]! + pivot[axis]!
  return points
}

const heightsOf = ({ planes, points }: Surface, queries: Float64Array, partners: Int32Array): Float64Array => {
  const heights = new Float64Array(partners.length)
  for (let k = 0; k < partners.length; k++) {
    const partner = partners[k]!
    let height = partner < 0 ? NaN : 0
    for (let axis = 0; partner >= 0 && axis < 3; axis++)
      height += planes[PLANE * partner + axis]! * (queries[3 * k + axis]! - points[3 * partner + axis]!)
    heights[k] = height
  }
  return heights
}

const pair = ({ points, middle }: Source, surface: Surface, pose: Rigid.Rigid, chosen: Uint32Array): Pairs => {
  const arms = armsOf(points, Float64Array.from(middle), Float64Array.from(Quat.toMat3(pose.rotation)), chosen)
  const queries = shifted(arms, Float64Array.from(Rigid.transformPoint(pose)(middle)))
  const partners = partnersOf(surface, queries)
  return { arms, partners, heights: heightsOf(surface, queries, partners) }
}

/** With the means, by weight, of what the planes say of their own noise. Turns are counted as arcs at the radius. */
const equationsOf = ({ arms, partners, heights }: Pairs, { planes }: Surface, reach: number, radius: number) => {
  const equations = createNormalEquations()
  const { block } = equations
  let [weights, wobble, roughness] = [0, 0, 0]
  for (let k = 0; k < heights.length; k++) {
    const root = 1 - (heights[k]! / reach) ** 2
    if (!(root > 0)) continue
    const plane = PLANE * partners[k]!
    const at = nextRow(equations)
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3
      const last = (axis + 2) % 3
      block[at + axis] =
        (root * (arms[3 * k + next]! * planes[plane + last]! - arms[3 * k + last]! * planes[plane + next]!)) / radius
      block[at + 3 + axis] = root * planes[plane + axis]!
    }
    block[at + 6] = -root * heights[k]!
    weights += root * root
    wobble += root * root * planes[plane + WOBBLE]!
    roughness += root * root * planes[plane + ROUGHNESS]!
  }
  return { equations, weights, wobble: wobble / weights, roughness: roughness / weights }
}

const moved = (pose: Rigid.Rigid, { middle, radius }: Source, step: readonly number[]): Rigid.Rigid => {
  const turn = Rigid.fromRotation(Quat.fromRotationVector([step[0]! / radius, step[1]! / radius, step[2]! / radius]))
  const { rotation } = Rigid.multiply(turn, pose)
  const pivot = Vec3.add(Rigid.transformPoint(pose)(middle), [step[3]!, step[4]!, step[5]!])
  return { rotation, translation: Vec3.subtract(pivot, Quat.rotate(rotation)(middle)) }
}

/** Tukey's reach for normal noise, in medians of its size. */
const MEDIANS = 4.685 * 1.4826
/** So many points bring the clouds together, and all of them then settle the answer. */
const SAMPLE = 3000

const settle = (
  source: Source,
  surface: Surface,
  start: Rigid.Rigid,
  stages: readonly Uint32Array[],
  maxDistance: number,
  rounds: number,
) => {
  let [pose, least, stage, stayed] = [start, maxDistance, 0, 0]
  for (let round = 0; round < rounds; round++) {
    const pairs = pair(source, surface, pose, stages[stage]!)
    const noise = Math.max(MEDIANS * median(pairs.heights.map(Math.abs)), 1e-9 * source.radius)
    const reach = Math.min(maxDistance, Math.max(noise, least))
    const sums = equationsOf(pairs, surface, reach, source.radius)
    if (!(sums.weights > 6)) return refuse('no-consensus', 'the clouds do not come within maxDistance of each other')
    const { rows, values } = condense(sums.equations)
    const step = leastSquares(rows, values).unknowns
    const [length, isFine] = [Math.hypot(...step), least <= noise]
    // Pairs change from round to round, so near the end the steps may go round in a small circle.
    const isStill = length < (isFine ? 0.003 : 0.05) * reach || ++stayed > 20
    if (isStill && isFine && stage === stages.length - 1)
      return E.right({ pose: moved(pose, source, step), pairs, reach, noise, ...sums })
    pose = moved(pose, source, step)
    if (isStill) [least, stage, stayed] = [isFine ? 0 : least / 3, stage + Number(isFine), 0]
  }
  return refuse('no-convergence', `the clouds had not settled after ${rounds} rounds`)
}

/** Neighbouring pairs share their planes, which about doubles the variance that independent pairs would leave. */
const SHARED = 2

const sourceOf = (points: Float64Array): Source | undefined => {
  const sample = spacedIndices(points.length / 3, SAMPLE)
    .map((i) => tripleAt(points, i))
    .filter((point) => point.every(Number.isFinite))
  const middle = middleOf(sample)
  const radius = radiusOf(sample, middle)
  return radius > 0 ? { points, middle, radius } : undefined
}

/**
 * The pose that lays one cloud on the surface of another, with no matches between their points. They need only overlap in
 * part, and a point that is not finite is passed over. A residual is a point's distance from the other's surface.
 * The covariance is by a step of `Estimate.poses`. The uncertainty is a distance, at the edge of the first cloud.
 */
export const registration =
  <Of extends string = string, In extends string = string>(options: RegistrationOptions<Of, In> = {}) =>
  <From extends Of = Of, To extends In = In>(
    from: PointList<From>,
    to: PointList<To>,
  ): Result<Rigid.Rigid<From, To>> => {
    const { initial = Rigid.identity, maxIterations = 200, maxUncertainty } = options
    const checked = checkPositive({
      maxDistance: options.maxDistance,
      noise: options.noise,
      maxIterations,
      maxUncertainty,
    })
    if (E.isLeft(checked)) return checked
    const [points, target] = [toFlat(from), toFlat(to)]
    if (!points || !target) return refuse('invalid', 'a flat array must have three numbers for each point')
    const fewest = Math.min(points.length, target.length) / 3
    if (fewest < 12) return tooFew('a cloud', 12, 'points', fewest)
    const source = sourceOf(points)
    if (!source) return refuse('degenerate', 'the points of the first cloud lie in one place')
    const { maxDistance = source.radius / 5 } = options
    const [surface, count] = [
      surfaceOf(options.kernels?.searcher ?? plainSearcher, target, maxDistance),
      points.length / 3,
    ]
    // Neighbours in space are best asked for one after another.
    const all = inTreeOrder(surface.index, points, count)
    const stages = count > 2 * SAMPLE ? [Uint32Array.from(spacedIndices(count, SAMPLE)), all] : [all]
    return E.flatMap(
      settle(source, surface, initial, stages, maxDistance, maxIterations),
      (found): Result<Rigid.Rigid> => {
        const { pose: value, pairs, reach, equations, weights, wobble, roughness } = found
        const firmness = symmetricEigenpairs(productsOf(equations).map((row) => row.slice(0, 6)))[5]!.value / weights
        const cofactors = cofactorsOfRows(condense(equations).rows)
        // The noise of the normals alone gives a plane this much grip along itself.
        if (!cofactors || !(firmness > 2 * wobble + 1e-6))
          return refuse('degenerate', 'the surfaces can slide along each other, as a plane or a corridor can')
        const residuals = new Array<number>(count).fill(Infinity)
        pairs.heights.forEach((height, k) => (residuals[all[k]!] = Number.isNaN(height) ? Infinity : Math.abs(height)))
        const inliers = indicesTo(count).filter((i) => residuals[i]! < reach)
        const residual = rmsOf(residuals, inliers)
        if (found.noise > maxDistance && residual > 3 * Math.sqrt(roughness))
          return refuse(
            'no-consensus',
            'the clouds do not meet in one surface; give a better initial pose, or a larger maxDistance',
          )
        const toRadians = diagonal(indicesTo(6).map((j) => (j < 3 ? 1 / source.radius : 1)))
        const aboutMiddle = covarianceOf(propagate(toRadians, cofactors), SHARED)
        const variance = varianceOf(residual * residual * inliers.length, inliers.length - 6, options.noise)
        const map = stepMapOf(Rigid.transformPoint(value)(source.middle), value.translation, 6)
        const covariance = covarianceOf(propagate(map, aboutMiddle), variance)
        const edge = 2 * source.radius
        const uncertainty = uncertaintyOfMove(aboutMiddle, Math.sqrt(variance), edge)
        const certain = checkCertain(uncertainty, maxUncertainty ?? MOST_OF_RADIUS * edge, {
          what: (amount) => `the overlap holds the cloud so weakly that its edge is uncertain by ${amount}`,
          show: inUnits,
          advice: 'give clouds that overlap more, on surfaces that face more ways',
        })
        return E.as(certain, { value, inliers, residuals, residual, covariance, uncertainty })
      },
    )
  }
