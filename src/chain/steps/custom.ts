import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Matrix, Vector } from '../../numeric/dense.js'
import { createDifferentiator } from '../../numeric/differences.js'
import { inOrder, type Kind, reversed, type Reversible, type Space, type Stage } from '../kind.js'

type ValueIn<S extends Space> = S extends 'pixel' ? Vec2 : Vec3

/** A step of your own, as pure functions. `chainLaws` checks that they agree with each other. */
export interface Custom<Takes extends Space = Space, Gives extends Space = Space> {
  /** What messages call it. */
  readonly name: string
  /** `'point'` unless given. */
  readonly takes?: Takes
  /** `'point'` unless given. */
  readonly gives?: Gives
  /** Whether it needs the point's time. If not, its functions are given NaN for that. */
  readonly isMoving?: boolean
  /** Why a point may have no answer, for `trace` to say. */
  readonly whyNone?: string
  apply(value: ValueIn<NoInfer<Takes>>, time: number): O.Option<ValueIn<NoInfer<Gives>>>
  /** It undoes `apply`. Without it the chain has no inverse. */
  inverse?(value: ValueIn<NoInfer<Gives>>, time: number): O.Option<ValueIn<NoInfer<Takes>>>
  /** The derivatives of `apply`, with a row for each output. Without it they are found by central differences. */
  jacobian?(value: ValueIn<NoInfer<Takes>>, time: number): O.Option<Matrix>
}

export interface CustomStep extends Reversible {
  readonly kind: 'custom'
  readonly custom: Custom
  /** The time at which a moving step has been fixed. */
  readonly time?: number
}

const byDifferences = (apply: Stage['apply'], value: Vector, result: Vector, time: number): Matrix | undefined => {
  const nearby = (step: Vector): Vector =>
    apply(
      value.map((x, i) => x + step[i]!),
      time,
    ) ?? result.map(() => NaN)
  // At the edge of a step's domain the differences find nothing, and would report a slope of 0.
  const isInside = value.every((x, i) =>
    [-1, 1].every((sign) =>
      nearby(value.map((_, j) => (i === j ? sign * 2 ** -40 * (1 + Math.abs(x)) : 0))).every(Number.isFinite),
    ),
  )
  return isInside ? createDifferentiator(value.length)(nearby, result) : undefined
}

const prepare = ({ custom, isInverse, time: fixed }: CustomStep): Stage => {
  const timeOf = (time: number): number => (custom.isMoving ? (fixed ?? time) : NaN)
  const size = (isInverse ? custom.takes : custom.gives) === 'pixel' ? 2 : 3
  const apply: Stage['apply'] = (value, time) => {
    const found = O.toUndefined(custom[isInverse ? 'inverse' : 'apply']!(value as Vec3, timeOf(time)))
    return found?.length === size ? found : undefined
  }
  return {
    apply,
    jacobian: (value, result, time) => {
      if (isInverse || !custom.jacobian) return byDifferences(apply, value, result, time)
      const rows = O.toUndefined(custom.jacobian(value as Vec3, timeOf(time)))
      return rows?.length === size && rows.every((row) => row.length === value.length) ? rows : undefined
    },
  }
}

export const custom: Kind<CustomStep> = {
  ports: (step) => inOrder(step, { space: step.custom.takes ?? 'point' }, { space: step.custom.gives ?? 'point' }),
  describe: (step) =>
    `${step.isInverse ? 'undo' : 'apply'} ${step.custom.name}${step.time === undefined ? '' : ` at time ${step.time}`}`,
  prepare,
  whyNone: (step) =>
    step.custom.whyNone ?? 'its function gives none, or numbers that are not finite or not of the right count',
  fault: (step) => (step.isInverse && !step.custom.inverse ? 'it has no inverse' : undefined),
  invert: (step) => (step.custom.inverse ? reversed(step) : undefined),
  isMoving: (step) => step.custom.isMoving === true && step.time === undefined,
  at: (step, time) => (Number.isFinite(time) ? { ...step, time } : undefined),
}
