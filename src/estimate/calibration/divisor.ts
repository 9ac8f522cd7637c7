// A rational lens has more terms than most real ones need. Its spare pole and zero then cancel, and the fit puts them on
// some noisy corner, where they make a spike. A divisor of a lower degree gives the same lens without one.
import { firstRoot } from '../../numeric/roots.js'
import { numbersOf } from '../nearestLens.js'
import { widestAngle } from './misfit.js'
import { type Plan, withNumbers } from './plan.js'
import type { Settled } from './settle.js'

const DIVISOR = ['k4', 'k5', 'k6']

/** Terms of this size put a pole at the axis. */
const HUGE = 50

/** The same plan with its divisor's last free term held at 0, if the fit has a pole near its corners or its axis. */
export const withLowerDivisor = (plan: Plan, found: Settled): Plan | undefined => {
  const { lens } = found.rig.members[0]!.calibration
  if (lens.kind !== 'polynomial' || lens.start !== 'flat') return undefined
  const places = plan.parameters.filter(({ name }) => DIVISOR.includes(name)).map(({ place }) => place)
  const last = plan.terms.findLast(([place]) => places.includes(place!))
  if (!last) return undefined
  if (Math.hypot(...lens.rational) < HUGE && firstRoot([1, ...lens.rational]) > 2 * Math.tan(widestAngle(found)) ** 2)
    return undefined
  const numbers = numbersOf(plan.base).map((x, place) => (place === last[0] ? 0 : x))
  return { ...plan, terms: plan.terms.filter((term) => term !== last), base: withNumbers(plan.base, numbers) }
}
