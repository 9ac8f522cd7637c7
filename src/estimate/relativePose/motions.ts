// Motions with a baseline of 1: from a sample of matches, and by least squares.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import { fromRotationMatrix } from '../../algebra/quat/bestRotation.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Rigid } from '../../motion/Rigid.js'
import { dot, type Vector } from '../../numeric/dense.js'
import { indicesTo, spaced } from '../../numeric/spacing.js'
import type { Search } from '../../solve/consensus.js'
import { minimize } from '../../solve/levenbergMarquardt.js'
import { rotations } from '../../solve/manifolds.js'
import { MOST_IN_SEARCH } from '../matches.js'
import { essentialsOf, normalOf } from './fivePoints.js'
import { distancesOf, missOf, rayAt, type Rays, tangentsOf } from './rays.js'

export const toUnit = (vector: Vec3.Vec3): Vec3.Vec3 => Vec3.scale(1 / Vec3.length(vector))(vector)

/** A motion and the one that goes the opposite way, which has the same epipolar planes. */
export const bothWays = (motion: Rigid): readonly [Rigid, Rigid] => [
  motion,
  { rotation: motion.rotation, translation: Vec3.negate(motion.translation) },
]

/** The four motions of an essential matrix (Horn, 1990). */
const motionsOf = (matrix: Mat3.Mat3): readonly Rigid[] => {
  const essential = Mat3.scale(Math.SQRT2 / Math.sqrt(dot(matrix, matrix)))(matrix)
  const translation = toUnit(normalOf(Mat3.toColumns(essential)))
  const [along, across] = [
    Mat3.transpose(Mat3.adjugate(essential)),
    Mat3.multiply(Mat3.fromCross(translation), essential),
  ]
  return [Mat3.add(along, across), Mat3.subtract(along, across)].flatMap((turn) => {
    const rotation = fromRotationMatrix(turn)
    return O.isSome(rotation) ? bothWays({ rotation: rotation.value, translation }) : []
  })
}

/** The larger of the angles by which two motions differ, in their turns and in their directions. */
export const gapBetween = (a: Rigid, b: Rigid): number =>
  Math.max(
    Quat.angleBetween(a.rotation, b.rotation),
    Math.atan2(Vec3.length(Vec3.cross(a.translation, b.translation)), Vec3.dot(a.translation, b.translation)),
  )

/** A step is one of `rotations`, and then how far the translation moves along each of its tangents. */
const move = ({ rotation, translation }: Rigid, step: Vector): Rigid => {
  const [across, up] = tangentsOf(translation)
  const shift = Vec3.add(Vec3.scale(step[3]!)(across), Vec3.scale(step[4]!)(up))
  return { rotation: rotations.move(rotation, step), translation: toUnit(Vec3.add(translation, shift)) }
}

export const squaresOf = (rays: Rays, motion: Rigid, chosen: readonly number[]): number => {
  const distances = distancesOf(rays, motion, chosen)
  return dot(distances, distances)
}

/** The motion near `start` that fits the chosen matches best, to within a share of their error. */
export const refine = (rays: Rays, start: Rigid, chosen: readonly number[], precision: number): Rigid => {
  const assess = (value: Rigid) => {
    const misses = chosen.map(missOf(rays, value))
    const values = misses.map(({ distance }) => -distance)
    return { value, error: Math.sqrt(dot(values, values)), rows: misses.map(({ row }) => row), values }
  }
  const found = minimize({ assess, linearize: (trial) => trial, move, tolerance: 1e-11, precision }, start)
  const [forth, back] = bothWays(found?.best.value ?? start)
  return squaresOf(rays, back, chosen) < squaresOf(rays, forth, chosen) ? back : forth
}

export type MotionSearch = Omit<Search<Rigid>, 'chance'>

export const searchOf = (rays: Rays, threshold: number): MotionSearch => {
  const all = indicesTo(rays.count)
  return {
    count: rays.count,
    sampleSize: 5,
    threshold,
    solve: (sample) =>
      essentialsOf(
        sample.map((i) => rayAt(rays.first, i)),
        sample.map((i) => rayAt(rays.second, i)),
      )
        .flatMap(motionsOf)
        .filter((motion) => distancesOf(rays, motion, sample).every((distance) => distance <= threshold)),
    residuals: (value, chosen = all) => distancesOf(rays, value, chosen),
    refine: (value, inliers) => refine(rays, value, spaced(inliers, MOST_IN_SEARCH), 1e-3),
  }
}
