// The radial, tangential and prism terms that several lenses share.
import { norm } from '../../../algebra/norm.js'
import type { Vec2 } from '../../../algebra/Vec2.js'
import { valueAt } from '../../../numeric/roots.js'
import { add, and, div, less, mul, select, series, squares, sub, type Value } from '../arithmetic.js'
import { fieldOf, MOST_BRIDGES } from '../field.js'
import type { Distortion } from '../formula.js'
import { areZero, type Terms } from '../terms.js'

/** `Brown` says what the profile does. */
type AllTerms = Terms & { readonly profile: Vec2 }

interface TermsField {
  /** The squared radius at which the radial terms fold. */
  readonly fold: number
  /** A radius that the image of the field does not pass, so that there is no need to search beyond it. */
  readonly reach: number
  /** `from`, `to`, `factor` and `rate` of each `Bridge`, and zeros for those that it lacks. */
  readonly bridges: readonly number[]
}

const NO_BRIDGES = /* @__PURE__ */ Array.from({ length: 4 * MOST_BRIDGES }, () => 0)

const reachOf = ({ radial, rational, tangential, prism, profile }: AllTerms, fold: number): number => {
  if (fold === Infinity || !areZero(profile)) return Infinity
  const radius = Math.sqrt(fold) * Math.abs(valueAt([1, ...radial], fold) / valueAt([1, ...rational], fold))
  const aside = 3 * norm(...tangential) + norm(prism[0], prism[2]) + norm(prism[1], prism[3]) * fold
  return (radius + aside * fold) * (1 + 1e-9)
}

const bridged = (r2: Value, curve: Value, [from, to, factor, rate, ...others]: readonly Value[]): Value =>
  from === undefined
    ? curve
    : select(
        and(less(from, to!), less(from, r2), less(r2, to!)),
        add(factor!, mul(rate!, sub(r2, from))),
        bridged(r2, curve, others),
      )

/** Brown, "Decentering Distortion of Lenses", 1966, with OpenCV's divisor and thin prism. */
export const terms: Distortion<AllTerms, unknown, TermsField> = {
  name: 'terms',
  parameters: {
    radial: [0, 0, 0, 0, 0, 0],
    rational: [0, 0, 0],
    tangential: [0, 0],
    prism: [0, 0, 0, 0],
    profile: [0, 0],
  },
  isIdleAtZero: true,
  field: {
    open: { fold: Infinity, reach: Infinity, bridges: NO_BRIDGES },
    of: (parameters) => {
      const { bridges, fold } = fieldOf(parameters.radial, parameters.rational)
      const numbers = bridges.flatMap(({ from, to, factor, rate }) => [from, to, factor, rate])
      return { fold, reach: reachOf(parameters, fold), bridges: NO_BRIDGES.map((zero, i) => numbers[i] ?? zero) }
    },
  },
  forward: ([a, b], { radial, rational, tangential, prism: [s1, s2, s3, s4], profile, fold, bridges }) => {
    const r2 = squares(a, b)
    const factor = bridged(r2, div(series(r2, [1, ...radial]), series(r2, [1, ...rational])), bridges)
    const gain = series(r2, [1, ...profile])
    const [p1, p2] = [mul(gain, tangential[0]), mul(gain, tangential[1])]
    // The tangential terms, 2·p1·a·b + p2·(r² + 2a²) and its mirror, share 2·(p1·b + p2·a).
    const common = add(factor, mul(2, add(mul(p1, b), mul(p2, a))))
    return {
      to: [
        add(mul(a, common), mul(r2, add(p2, s1, mul(s2, r2)))),
        add(mul(b, common), mul(r2, add(p1, s3, mul(s4, r2)))),
      ],
      where: less(r2, fold),
    }
  },
}
