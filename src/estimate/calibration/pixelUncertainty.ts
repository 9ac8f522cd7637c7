// How well a calibration is known at each pixel. A shift of the principal point is mostly a turn of the camera, which any
// later pose absorbs. So each error of the parameters is split into the turn that is most like it and the rest, which counts.
import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { pinholeModel } from '../../camera/posed.js'
import type { Pinhole } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { dot, type Matrix, multiply, propagate, transpose } from '../../numeric/dense.js'
import { leastSquares } from '../../numeric/leastSquares.js'
import { median } from '../../numeric/median.js'
import { evenly, indicesTo, pick } from '../../numeric/spacing.js'
import { type Calibration, numbersOf, slopesOf } from '../nearestLens.js'

/** The derivatives of a pixel's x and y by the uncertain parameters, and by a turn of the camera. */
interface Slopes {
  readonly byParameters: Matrix
  readonly byTurn: Matrix
}

const gridOf = ([width, height]: Pinhole['size']): Vec2[] =>
  evenly(1 / 16, 15 / 16, 8).flatMap((y) =>
    evenly(1 / 16, 15 / 16, 8).map((x): Vec2 => [x * width - 0.5, y * height - 0.5]),
  )

/** Those of the pixels that have a ray. */
const slopesAt = (calibration: Calibration, uncertain: readonly number[]): ((pixels: readonly Vec2[]) => Slopes[]) => {
  const { sight, jacobian } = pinholeModel({ ...calibration, cameraToWorld: Rigid.identity })
  return (pixels) => {
    const samples = pixels.flatMap((pixel) => {
      const direction = sight(pixel)?.direction
      return direction ? [{ pixel, direction }] : []
    })
    const rows = slopesOf(samples, calibration).map((row) => pick(row, uncertain))
    return samples.map(({ direction }, i) => ({
      byParameters: rows.slice(2 * i, 2 * i + 2),
      byTurn: jacobian(direction).map((row) => Vec3.cross(direction, row)),
    }))
  }
}

/** The greater eigenvalue of the pixel's covariance, less the turn that each parameter implies. */
const varianceAt = ({ byParameters, byTurn }: Slopes, turns: Matrix, covariance: Matrix): number => {
  const rest = byParameters.map((row, axis) => row.map((slope, j) => slope - dot(byTurn[axis]!, turns[j]!)))
  const [[xx, xy], [, yy]] = propagate(rest, covariance) as readonly [Vec2, Vec2]
  return Math.max(0, (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy))
}

/** For each parameter, the turn that moves the pixels most as it does. */
const turnsFor = (grid: readonly Slopes[], weights: readonly number[]): Matrix => {
  const weighted = transpose(grid.flatMap(({ byTurn }, i) => byTurn.map((row) => row.map((x) => x * weights[i]!))))
  const normal = multiply(
    weighted,
    grid.flatMap(({ byTurn }) => byTurn),
  )
  const sides = multiply(
    weighted,
    grid.flatMap(({ byParameters }) => byParameters),
  )
  return transpose(sides).map((side) => leastSquares(normal, side).unknowns)
}

/** The turns are fitted where the lens is well known. Otherwise a corner that no board reached would blur the whole image. */
const impliedTurns = (grid: readonly Slopes[], covariance: Matrix): Matrix => {
  let turns: Matrix = covariance.map(() => Vec3.zero)
  for (let round = 0; round < 3 && grid.length > 0; round++) {
    const variances = grid.map((slopes) => varianceAt(slopes, turns, covariance))
    const least = variances.reduce((a, b) => Math.min(a, b))
    if (!(least > 0)) break
    turns = turnsFor(
      grid,
      variances.map((variance) => least / (variance + least)),
    )
  }
  return turns
}

/** The standard deviations of a calibration in pixels. */
export interface UncertaintyMap {
  /** At those of the pixels that have a ray. */
  readonly at: (pixels: readonly Vec2[]) => number[]
  /** The median over the image. */
  readonly typical: () => number
}

export const uncertaintyMapOf = (calibration: Calibration, whole: Matrix): UncertaintyMap => {
  const uncertain = indicesTo(whole.length).filter((i) => whole[i]![i] !== 0)
  const covariance = pick(whole, uncertain).map((row) => pick(row, uncertain))
  const slopesOfPixels = slopesAt(calibration, uncertain)
  const grid = slopesOfPixels(gridOf(calibration.size))
  const turns = impliedTurns(grid, covariance)
  const deviationAt = (slopes: Slopes): number => Math.sqrt(varianceAt(slopes, turns, covariance))
  return { at: (pixels) => slopesOfPixels(pixels).map(deviationAt), typical: () => median(grid.map(deviationAt)) }
}

/**
 * How far a calibration may be off at a pixel: one standard deviation in pixels, in the worst direction, for a distant
 * point. What a turn of the camera would make up for is taken out. The covariance is that of `fx, fy, cx, cy` and then
 * `Lens.toParameters`, as `calibration` gives it. None where the pixel has no ray, or if the covariance is not of that size.
 * @example
 * const camera = Pinhole.make({ size: [641, 481], focal: 500, lens: { kind: 'division', k: 0 } })
 * const ofFocal = [25, 25, 0, 0, 0] // Both focal lengths are uncertain together, by 1%.
 * const none = [0, 0, 0, 0, 0]
 * const found = Estimate.pixelUncertainty(camera, [ofFocal, ofFocal, none, none, none])([620, 240])
 * assert.ok(found._tag === 'Some' && Math.abs(found.value - 3) < 1e-9)
 */
export const pixelUncertainty = (camera: Pinhole, covariance: Matrix): ((pixel: Vec2) => O.Option<number>) => {
  const { length } = numbersOf(camera)
  if (covariance.length !== length || covariance.some((row) => row.length !== length)) return () => O.none
  const { at } = uncertaintyMapOf(camera, covariance)
  return (pixel) => O.filter<number>(Number.isFinite)(O.fromNullable(at([pixel])[0]))
}
