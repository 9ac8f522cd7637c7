// Of all the values that fit equally well, the one that the shortest step from the start leads to.
import { diagonal, dot, type Equations, largestInColumn, type Vector } from '../numeric/dense.js'
import { minimize, type Trial } from './levenbergMarquardt.js'
import { vectors } from './manifolds.js'

/** A problem whose unknowns are the numbers of a step from the start. */
interface Problem<T> {
  readonly unknowns: number
  readonly assess: (step: Vector) => T
  readonly linearize: (trial: T, step: Vector) => Equations
  readonly mostTrials: number
}

interface Tethered<T> extends Trial<Vector> {
  readonly trial: T
}

/** The pull toward the start, over the largest derivative. The last misses the nearest solution by about its square. */
const PULLS = [1, 1e-1, 1e-2, 1e-3, 1e-4]

/** Weaker pulls are toward the last step found, since rounding would hide one toward the start. */
const POLISHES = [1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12]

/** Tikhonov's regularization, with a pull that fades. Undefined if the error of the start is not finite. */
export const minimizeNearest = <T extends { readonly error: number }>({
  unknowns,
  assess,
  linearize,
  mostTrials,
}: Problem<T>): { readonly best: T; readonly isSettled: boolean } | undefined => {
  const zero = new Array<number>(unknowns).fill(0)
  const first = assess(zero)
  if (!Number.isFinite(first.error)) return undefined
  const { rows } = linearize(first, zero)
  const scale = Math.max(...zero.map((_, j) => largestInColumn(rows, j))) || 1

  const pulled = (pull: number, anchor: Vector, from: Vector) => {
    const stretch = (step: Vector): Vector => step.map((x, j) => pull * scale * (anchor[j]! - x))
    const tethered = (step: Vector): Tethered<T> => {
      const [trial, tether] = [assess(step), stretch(step)]
      return { value: step, trial, error: Math.hypot(trial.error, Math.sqrt(dot(tether, tether))) }
    }
    const equationsOf = ({ trial, value }: Tethered<T>): Equations => {
      const { rows, values } = linearize(trial, value)
      return { rows: [...rows, ...diagonal(zero.map(() => pull * scale))], values: [...values, ...stretch(value)] }
    }
    const search = { assess: tethered, linearize: equationsOf, move: vectors.move, tolerance: 0, precision: 1e-15 }
    return minimize({ ...search, mostTrials }, from)!
  }

  let found = PULLS.slice(1).reduce(({ best }, pull) => pulled(pull, zero, best.value), pulled(PULLS[0]!, zero, zero))
  for (const pull of POLISHES) {
    const next = pulled(pull, found.best.value, found.best.value)
    if (!(next.best.trial.error < (1 - 1e-14) * found.best.trial.error)) break
    found = next
  }
  return { best: found.best.trial, isSettled: found.isSettled }
}
