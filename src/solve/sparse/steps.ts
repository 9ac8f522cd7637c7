// The damped steps of the normal equations.
import type { Proposal } from '../levenbergMarquardt.js'
import type { NormalEquations } from './equations.js'
import { type Reduced, solveSchur } from './schur.js'
import { dotFrom, squareBy } from './vectors.js'

/** The damping to try when none was too little, as it is where a step can change nothing. */
const FIRST_DAMPING = 1e-12

/** Each number is held back in proportion to its diagonal. One that no term moves has none, and stays. */
export const shiftBy = (shift: Float64Array, diagonal: Float64Array, damping: number): void => {
  for (let i = 0; i < shift.length; i++) shift[i] = diagonal[i]! > 0 ? damping * diagonal[i]! : 1
}

const oppose = (solution: Float64Array, unknowns: Int32Array, step: Float64Array): void => {
  for (let i = 0; i < unknowns.length; i++) step[unknowns[i]!] = 0 - solution[i]!
}

/** Gives the step from a value with this cost, whose equations are summed. `length` is that of a whole step. */
export const createStepper = (
  equations: NormalEquations,
  reduced: Reduced,
  length: number,
): ((cost: number, damping: number) => Proposal<Float64Array> | undefined) => {
  const { gradient, diagonal, shift, right, solution, unknowns } = equations
  const step = new Float64Array(length)
  const solvesAt = (damping: number): boolean => {
    shiftBy(shift, diagonal, damping)
    right.set(gradient)
    return solveSchur(equations, reduced) < 0
  }
  let leastDamping = 0
  return (cost, wanted) => {
    let damping = Math.max(wanted, leastDamping)
    while (!solvesAt(damping)) {
      if (!(damping < 1)) return undefined
      damping = leastDamping = Math.max(FIRST_DAMPING, 30 * damping)
    }
    oppose(solution, unknowns, step)
    const [slope, square] = [dotFrom(0, solution, gradient), squareBy(diagonal, solution)]
    const promised = slope + damping * square
    return {
      step,
      halving: () => damping + slope / square,
      // Nielsen's rule (1999): the better the promise is kept, the less the next step is damped.
      relief: (error) => 1 / Math.max(0.1, 1 - ((2 * (cost - error * error)) / promised - 1) ** 3),
    }
  }
}
