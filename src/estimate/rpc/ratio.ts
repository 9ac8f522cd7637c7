// One coordinate of an RPC, fitted to samples. Numerator and denominator can share almost any factor, so a plain fit of
// all 39 numbers is free to put a pole between the samples.
import type { Vec3 } from '../../algebra/Vec3.js'
import { termsAt } from '../../camera/rpc/cubic.js'
import type { Cubic } from '../../camera/types.js'
import { dot, type Equations, type Matrix, type Vector } from '../../numeric/dense.js'
import { cofactorsOfRows, leastSquares } from '../../numeric/leastSquares.js'
import { evenly } from '../../numeric/spacing.js'

/** How many terms each cubic has, besides the denominator's 1, and how firmly the denominator's are held to 0. */
interface Form {
  readonly above: number
  readonly below: number
  readonly damping: number
}

export interface Ratio extends Form {
  readonly numerator: Cubic
  readonly denominator: Cubic
  /** The sum of the squared misses. */
  readonly squares: number
}

/** Simplest first: an affine camera, a pinhole, polynomials, and then the whole model, ever less damped. */
const FORMS: readonly Form[] = [
  { above: 4, below: 0, damping: 0 },
  { above: 4, below: 3, damping: 0 },
  { above: 10, below: 0, damping: 0 },
  { above: 20, below: 0, damping: 0 },
  ...[1e-3, 1e-5, 1e-7, 1e-9, 1e-11].map((damping) => ({ above: 20, below: 19, damping })),
]

/** A miss of this much of the range is rounding. */
const NOISE = 1e-13

const padded = (coefficients: Vector): Cubic => Array.from({ length: 20 }, (_, i) => coefficients[i] ?? 0)

/** Multiplied through by its denominator the fit is linear. Dividing by the last denominator takes that weight out again. */
const equationsOf = (terms: Matrix, values: Vector, { above, below, damping }: Form, denominator: Cubic): Equations => {
  const brakes = Array.from({ length: below }, (_, i) =>
    Array.from({ length: above + below }, (_, j) => (j === above + i ? damping * Math.sqrt(values.length) : 0)),
  )
  const weights = terms.map((row) => 1 / dot(row, denominator))
  const rows = terms.map((row, i) =>
    [...row.slice(0, above), ...row.slice(1, 1 + below).map((x) => -x * values[i]!)].map((x) => x * weights[i]!),
  )
  return {
    rows: [...rows, ...brakes],
    values: [...values.map((value, i) => value * weights[i]!), ...brakes.map(() => 0)],
  }
}

const fitForm = (terms: Matrix, values: Vector, form: Form): Ratio => {
  let [numerator, denominator] = [padded([]), padded([1])]
  for (let round = 0; round < (form.below > 0 ? 2 : 1); round++) {
    const equations = equationsOf(terms, values, form, denominator)
    const { unknowns } = leastSquares(equations.rows, equations.values)
    numerator = padded(unknowns.slice(0, form.above))
    denominator = padded([1, ...unknowns.slice(form.above)])
  }
  const misses = terms.map((row, i) => dot(row, numerator) / dot(row, denominator) - values[i]!)
  return { ...form, numerator, denominator, squares: dot(misses, misses) }
}

/** Of the numerator's 20 coefficients and then the denominator's, with 0 for those that were not fitted. */
export const cofactorsOf = (points: readonly Vec3[], values: Vector, ratio: Ratio): Matrix | undefined => {
  const terms = points.map((point) => termsAt(...point))
  const cofactors = cofactorsOfRows(equationsOf(terms, values, ratio, ratio.denominator).rows)
  const places = Array.from({ length: 40 }, (_, i) => (i < ratio.above ? i : i > 20 ? i - 21 + ratio.above : -1))
  return cofactors && places.map((i) => places.map((j) => cofactors[i]?.[j] ?? 0))
}

/** The derivatives of the ratio at a point by the same 40 coefficients. */
export const slopesAt = ({ numerator, denominator }: Ratio, point: Vec3): Vector => {
  const terms = termsAt(...point)
  const [above, below] = [dot(terms, numerator), dot(terms, denominator)]
  return [...terms.map((term) => term / below), ...terms.map((term) => (-term * above) / below / below)]
}

/** No term passes 1 within the range, so such a denominator cannot reach 0 there. */
const hasNoPole = ({ denominator }: Ratio): boolean => denominator.reduce((sum, c) => sum + Math.abs(c), -1) < 0.99

/**
 * The ratio of cubics that gives the values at the points, whose coordinates run from −1 to 1. It has no pole in that
 * range, and no more terms than the samples bear out, by Schwarz's criterion. It needs four samples.
 */
export const fitRatio = (points: readonly Vec3[], values: Vector): Ratio => {
  const terms = points.map((point) => termsAt(...point))
  const total = points.length
  const scoreOf = ({ above, below, squares }: Ratio): number =>
    total * Math.log(squares / (total - above - below) + NOISE ** 2) + (above + below) * Math.log(total)
  return FORMS.filter(({ above, below }, i) => i === 0 || total >= 1.5 * (above + below))
    .map((form) => fitForm(terms, values, form))
    .filter(hasNoPole)
    .reduce((best, next) => (scoreOf(next) < scoreOf(best) - 2 ? next : best))
}

/** Points all through the cube from −1 to 1, with so many along each axis. */
export const latticeOf = (along: Vec3): readonly Vec3[] => {
  const [xs, ys, zs] = along.map((total) => evenly(-1, 1, total))
  return xs!.flatMap((x) => ys!.flatMap((y) => zs!.map((z): Vec3 => [x, y, z])))
}
