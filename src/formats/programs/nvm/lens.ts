// VisualSFM's lens has one term, which undistorts.
import * as Lens from '../../../camera/Lens.js'
import { simplify } from '../../../camera/lens/lookup.js'
import { GRID, missesOf, samplesOf, slopesOf, type Sample } from '../../../estimate/nearestLens.js'
import type { Vector } from '../../../numeric/dense.js'
import type { Calibration } from '../../shared/cameras.js'

/** One radial term can only follow the distance from the middle, and the diagonals have every such distance. */
const DIAGONALS = /* @__PURE__ */ GRID.filter(([x, y]) => x === y || Math.abs(x + y - 1) < 1e-9)

/** Where a lens does not see the corners, the whole grid comes nearer to the rim of what it does see. */
const samplesFor = (calibration: Calibration): readonly Sample[] => {
  const few = samplesOf(calibration, false, DIAGONALS)
  return few.length === DIAGONALS.length ? few : samplesOf(calibration)
}

/** By least squares in the undistorted plane, where a point is linear in the term. */
const linearTerm = (samples: readonly Sample[], { focal, principalPoint }: Calibration): number => {
  let [along, squares] = [0, 0]
  for (const { pixel, direction } of samples) {
    const x = (pixel[0] - principalPoint[0]) / focal[0]
    const y = (pixel[1] - principalPoint[1]) / focal[1]
    const square = x * x + y * y
    along += square * ((x * direction[0] + y * direction[1]) / direction[2] - square)
    squares += square ** 3
  }
  return squares > 0 ? along / squares : 0
}

/** The worst of the misses, squared, after a step along their slopes, and whether a longer step would lessen it. */
const worstAfter = (step: number, misses: Vector, slopes?: Vector): { square: number; falls: boolean } => {
  const worst = { square: 0, falls: false }
  for (let i = 0; i < misses.length; i += 2) {
    const dx = slopes?.[i] ?? 0
    const dy = slopes?.[i + 1] ?? 0
    const x = misses[i]! - step * dx
    const y = misses[i + 1]! - step * dy
    if (x * x + y * y <= worst.square) continue
    worst.square = x * x + y * y
    worst.falls = x * dx + y * dy > 0
  }
  return worst
}

/** These leave the term within a ten-thousandth of its best. */
const HALVINGS = 12

/** The term that the lens has, or else the one that moves the worst pixel least. */
export const termOf = (calibration: Calibration): number => {
  if (calibration.lens.kind === 'inverseRadial') return calibration.lens.k
  if (Lens.Eq.equals(simplify(calibration.lens), Lens.identity)) return 0
  const withTerm = (k: number): Calibration => ({ ...calibration, lens: { kind: 'inverseRadial', k } })
  const samples = samplesFor(calibration)
  const start = linearTerm(samples, calibration)
  const misses = missesOf(samples, withTerm(start))
  const slopes = slopesOf(samples, withTerm(start)).map((row) => row[row.length - 1]!)
  // The worst miss is convex in the step, so each halving keeps the side on which it falls.
  let step = 0
  for (let halving = 0, reach = Math.abs(start) / 4; halving < HALVINGS; halving++, reach /= 2)
    step += worstAfter(step, misses, slopes).falls ? reach : -reach
  const isBetter = worstAfter(0, missesOf(samples, withTerm(start + step))).square < worstAfter(0, misses).square
  return isBetter ? start + step : start
}
