// Derivatives by central differences, for functions whose units are not known.
import { type Matrix, transpose, type Vector } from './dense.js'

interface Difference {
  readonly step: number
  readonly slopes: Vector
  /** The second difference over the first. Curvature raises it for a long step, and rounding for a short one. */
  readonly doubt: number
}

const GOOD_ENOUGH = 1e-5

/** From about 1e-6 outward, both ways. Adding a power of two rounds nothing away. */
const STEPS = /* @__PURE__ */ Array.from({ length: 41 }, (_, i) => 2 ** (-20 + 4 * (i % 2 ? -(i + 1) / 2 : i / 2)))

const differenceOf = (along: (step: number) => Vector, here: Vector, step: number): Difference => {
  const [ahead, behind] = [along(step), along(-step)]
  let [first, second] = [0, 0]
  const slopes = here.map((middle, i) => {
    const change = ahead[i]! - behind[i]!
    first += Math.abs(change)
    second += Math.abs(ahead[i]! - middle + (behind[i]! - middle)) + 1e4 * Number.EPSILON * Math.abs(middle)
    return change / (2 * step)
  })
  return first > 0 && first < Infinity
    ? { step, slopes, doubt: second / first }
    : { step, slopes: here.map(() => 0), doubt: Infinity }
}

const bestDifference = (along: (step: number) => Vector, here: Vector, last: Difference | undefined): Difference => {
  let best = differenceOf(along, here, last?.step ?? STEPS[0]!)
  if (last && best.doubt < 4 * last.doubt && best.doubt < 100 * GOOD_ENOUGH) return best
  for (const step of STEPS) {
    if (best.doubt <= GOOD_ENOUGH) break
    const next = differenceOf(along, here, step)
    if (next.doubt < best.doubt) best = next
  }
  return best
}

/**
 * Gives the Jacobian at 0 of a function of `size` numbers, one row for each output. It searches for the length of each
 * step, and tries that first on the next function that it is given.
 */
export const createDifferentiator = (size: number): ((f: (step: Vector) => Vector, atZero: Vector) => Matrix) => {
  let columns = Array.from<Difference | undefined>({ length: size })
  return (f, atZero) => {
    const found = columns.map((last, j) =>
      bestDifference((step) => f(columns.map((_, k) => (k === j ? step : 0))), atZero, last),
    )
    columns = found
    return transpose(found.map(({ slopes }) => slopes))
  }
}
