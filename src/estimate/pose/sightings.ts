// Control points made ready for many trials of a pose. Near an observed ray every lens is linear, so the search needs
// only that ray and the lens's slope there. The lens itself is asked at the end.
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { ControlPoint } from '../../camera/editing.js'
import type { Model } from '../../camera/model.js'
import type { Equations } from '../../numeric/dense.js'
import { columnOf, type Indexed } from '../../numeric/indexed.js'
import { leastSquares } from '../../numeric/leastSquares.js'
import { condense, createNormalEquations, nextRow, type NormalEquations } from '../../numeric/normalEquations.js'
import { spaced } from '../../numeric/spacing.js'
import { costOf, type Residuals } from '../../solve/consensus.js'
import { minimize } from '../../solve/levenbergMarquardt.js'
import { type Placement, placementsOf } from './threePoints.js'

/** For each control point: its place from the origin, its ray, and the slopes of x and of y there. NaN with no ray. */
const RAY = 3
const OF_X = 6
const OF_Y = 9
const WIDTH = 12

/** Control points, and the lens that saw them. */
export interface View {
  /** Of the camera at the origin. */
  readonly model: Model
  readonly controlPoints: Indexed<ControlPoint>
  /** Where a placement measures the points from. */
  readonly origin: Vec3.Vec3
}

export interface Sightings extends View {
  readonly numbers: Float64Array
}

export const sightingsOf = (model: Model, controlPoints: Indexed<ControlPoint>, origin: Vec3.Vec3): Sightings => {
  const numbers = new Float64Array(WIDTH * controlPoints.length).fill(NaN)
  for (let i = 0; i < controlPoints.length; i++) {
    const { point, pixel } = controlPoints.at(i)!
    const direction = model.sight(pixel)?.direction
    const length = direction ? Math.sqrt(Vec3.dot(direction, direction)) : NaN
    const slopes = direction && model.project(direction) && model.jacobian(direction)
    for (let axis = 0, at = WIDTH * i; axis < 3; axis++, at++) {
      numbers[at] = point[axis]! - origin[axis]!
      if (!slopes) continue
      numbers[at + RAY] = direction[axis]! / length
      numbers[at + OF_X] = slopes[0][axis]! * length
      numbers[at + OF_Y] = slopes[1][axis]! * length
    }
  }
  return { model, controlPoints, origin, numbers }
}

const tripleAt = (numbers: Float64Array, at: number): Vec3.Vec3 => [numbers[at]!, numbers[at + 1]!, numbers[at + 2]!]

const pointAt = ({ numbers }: Sightings, index: number): Vec3.Vec3 => tripleAt(numbers, WIDTH * index)

const rayAt = ({ numbers }: Sightings, index: number): Vec3.Vec3 => tripleAt(numbers, WIDTH * index + RAY)

/** Enough of the chosen points to show how they lie. */
export const sampleOf = ({ controlPoints, origin }: View, chosen: readonly number[]): readonly Vec3.Vec3[] =>
  spaced(chosen, 48).map((i) => Vec3.subtract(controlPoints.at(i)!.point, origin))

/** The placements that fit three control points exactly. */
export const placementsFrom =
  (sightings: Sightings) =>
  ([a = 0, b = 0, c = 0]: readonly number[]): readonly Placement[] =>
    placementsOf(
      [pointAt(sightings, a), pointAt(sightings, b), pointAt(sightings, c)],
      [rayAt(sightings, a), rayAt(sightings, b), rayAt(sightings, c)],
    )

/** A row for a step that turns the points about their origin, at `(x, y, z)` from it, and then moves them. */
const addRow = (
  equations: NormalEquations,
  x: number,
  y: number,
  z: number,
  a: number,
  b: number,
  c: number,
  miss: number,
): void => {
  const { block } = equations
  const at = nextRow(equations)
  block[at] = y * c - z * b
  block[at + 1] = z * a - x * c
  block[at + 2] = x * b - y * a
  block[at + 3] = a
  block[at + 4] = b
  block[at + 5] = c
  block[at + 6] = miss
}

/** The distance in pixels of each chosen control point, and their equations if those are asked for. */
export type Measure<V extends View> = (
  view: V,
  placement: Placement,
  chosen: readonly number[],
  equations?: NormalEquations,
) => Residuals

/** To first order in each distance. */
export const alongRays = (
  { numbers: n }: Sightings,
  { turn, shift }: Placement,
  chosen: readonly number[],
  equations?: NormalEquations,
): number[] => {
  const distances = new Array<number>(chosen.length)
  // The engine would read a tuple's elements anew for each point.
  // prettier-ignore
  const m0 = turn[0], m1 = turn[1], m2 = turn[2], m3 = turn[3], m4 = turn[4], m5 = turn[5], m6 = turn[6], m7 = turn[7],
    m8 = turn[8], shiftX = shift[0], shiftY = shift[1], shiftZ = shift[2]
  for (let k = 0; k < chosen.length; k++) {
    const at = WIDTH * chosen[k]!
    const turnedX = m0 * n[at]! + m3 * n[at + 1]! + m6 * n[at + 2]!
    const turnedY = m1 * n[at]! + m4 * n[at + 1]! + m7 * n[at + 2]!
    const turnedZ = m2 * n[at]! + m5 * n[at + 1]! + m8 * n[at + 2]!
    const x = turnedX + shiftX
    const y = turnedY + shiftY
    const z = turnedZ + shiftZ
    const nearness = 1 / (n[at + RAY]! * x + n[at + RAY + 1]! * y + n[at + RAY + 2]! * z)
    let square = 0
    for (let of = at + OF_X; of <= at + OF_Y; of += 3) {
      const miss = (n[of]! * x + n[of + 1]! * y + n[of + 2]! * z) * nearness
      square += miss * miss
      if (!equations) continue
      const a = (n[of]! - miss * n[at + RAY]!) * nearness
      const b = (n[of + 1]! - miss * n[at + RAY + 1]!) * nearness
      const c = (n[of + 2]! - miss * n[at + RAY + 2]!) * nearness
      addRow(equations, turnedX, turnedY, turnedZ, a, b, c, -miss)
    }
    distances[k] = nearness > 0 ? Math.sqrt(square) : Infinity
  }
  return distances
}

/** What gives the distance of the control point at an index in true pixels, and adds its equations if those are asked for. */
const lensMeasureOf = (
  { model, controlPoints, origin }: View,
  { turn, shift }: Placement,
  equations?: NormalEquations,
) => {
  const [m0, m1, m2, m3, m4, m5, m6, m7, m8] = turn
  return (index: number): number => {
    const { point, pixel } = controlPoints.at(index)!
    // Plain arithmetic, since a tuple for each step would take longer than the lens.
    const fromX = point[0] - origin[0]
    const fromY = point[1] - origin[1]
    const fromZ = point[2] - origin[2]
    const x = m0 * fromX + m3 * fromY + m6 * fromZ
    const y = m1 * fromX + m4 * fromY + m7 * fromZ
    const z = m2 * fromX + m5 * fromY + m8 * fromZ
    const seen: Vec3.Vec3 = [x + shift[0], y + shift[1], z + shift[2]]
    const found = model.project(seen)
    if (!found) return Infinity
    const missX = pixel[0] - found[0]
    const missY = pixel[1] - found[1]
    if (equations) {
      const [ofX, ofY] = model.jacobian(seen)
      addRow(equations, x, y, z, ofX[0], ofX[1], ofX[2], missX)
      addRow(equations, x, y, z, ofY[0], ofY[1], ofY[2], missY)
    }
    return Math.sqrt(missX * missX + missY * missY)
  }
}

export const throughLens: Measure<View> = (view, placement, chosen, equations) => {
  const distanceAt = lensMeasureOf(view, placement, equations)
  return columnOf(chosen.length, (k) => distanceAt(chosen[k]!))
}

/** The distance of every control point in true pixels. */
export const distancesOf = (view: View, placement: Placement): Float64Array =>
  columnOf(view.controlPoints.length, lensMeasureOf(view, placement))

/** A step turns the points about their origin, and then moves them. */
export const move = ({ turn, shift }: Placement, step: ArrayLike<number>): Placement => ({
  turn: Mat3.multiply(Quat.toMat3(Quat.fromRotationVector([step[0]!, step[1]!, step[2]!])), turn),
  shift: Vec3.add(shift, [step[3]!, step[4]!, step[5]!]),
})

/** A placement, the length of the inliers' distances, and the six equations of a step from it. */
export interface Fitted {
  readonly value: Placement
  readonly error: number
  readonly equations: Equations
}

/** The placement near `start` that fits the inliers best, to within a `share` of their error. */
export const refine = <V extends View>(
  measure: Measure<V>,
  view: V,
  start: Placement,
  inliers: readonly number[],
  share: number,
): Fitted | undefined => {
  const assess = (value: Placement): Fitted => {
    const equations = createNormalEquations()
    const distances = measure(view, value, inliers, equations)
    return { value, error: Math.sqrt(costOf(distances)), equations: condense(equations) }
  }
  // The equations say how much a step can gain, so a last small one is taken without being tried.
  const isSettled = ({ error, equations }: Fitted): boolean => Math.hypot(...equations.values) <= share * error
  const best = minimize(
    { assess, linearize: ({ equations }) => equations, move, isSettled, tolerance: 1e-11, mostTrials: 100 },
    start,
  )?.best
  if (!best || !isSettled(best)) return best
  return { ...best, value: move(best.value, leastSquares(best.equations.rows, best.equations.values).unknowns) }
}
