// Polynomials that stand for trigonometry on a short range, to within a rounding of T.
import { mul, mulAdd, splat } from './lanes'

@inline function line<T>(x: v128, c0: f64, c1: f64): v128 { return mulAdd<T>(x, splat<T>(c1), splat<T>(c0)) }

/** c0 + c1·x + c2·x² + c3·x³, in two halves that do not wait for each other. */
@inline function cubic<T>(x: v128, x2: v128, c0: f64, c1: f64, c2: f64, c3: f64): v128 {
  return mulAdd<T>(x2, line<T>(x, c2, c3), line<T>(x, c0, c1))
}

/** cos a from a², for a up to π/4: Taylor's series. */
@inline export function cosine<T>(square: v128): v128 {
  const x2 = mul<T>(square, square)
  let rest = cubic<T>(square, x2, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320)
  if (sizeof<T>() == 8) {
    const high = cubic<T>(square, x2, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000)
    rest = mulAdd<T>(mul<T>(x2, x2), high, rest)
  }
  return mulAdd<T>(square, rest, splat<T>(1))
}

/** sin a / a from a², for a up to π/4: Taylor's series. */
@inline export function sinc<T>(square: v128): v128 {
  const x2 = mul<T>(square, square)
  let rest = cubic<T>(square, x2, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880)
  if (sizeof<T>() == 8) {
    const high = mulAdd<T>(x2, splat<T>(-1.0 / 1307674368000), line<T>(square, -1.0 / 39916800, 1.0 / 6227020800))
    rest = mulAdd<T>(mul<T>(x2, x2), high, rest)
  }
  return mulAdd<T>(square, rest, splat<T>(1))
}

/** a / sin a from y = sin²(a/2), for a up to π/4: the series Σ yⁿ (2n)!!/(2n+1)!!, economized by Chebyshev polynomials. */
@inline export function arcOverSine<T>(y: v128): v128 {
  const y2 = mul<T>(y, y)
  if (sizeof<T>() == 4)
    return mulAdd<T>(y, cubic<T>(y, y2, 0.6666424209922378, 0.5346275963909672, 0.43332257089518444, 0.5786217822929268), splat<T>(1.0000000721253146))
  const y4 = mul<T>(y2, y2)
  const low = cubic<T>(y, y2, 0.666666666666681, 0.5333333333287036, 0.4571428577277204, 0.40634916825488304)
  const middle = cubic<T>(y, y2, 0.3694098294190002, 0.34095700193058737, 0.31881947306781105, 0.29367106334878296)
  const high = mulAdd<T>(y2, splat<T>(0.6325215038119657), line<T>(y, 0.32377045149157013, 0.10249248866792306))
  return mulAdd<T>(y, mulAdd<T>(y4, mulAdd<T>(y4, high, middle), low), splat<T>(1))
}
