// A chain on one point: its answer, the way there, and its derivatives.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../algebra/Mat4.js'
import { diagonal, type Matrix, multiply, type Vector } from '../numeric/dense.js'
import { check, errorAt, isMoving, isStepMoving, portInWords, portsOf, sizeOf } from './check.js'
import type { Stage } from './kind.js'
import { kindOf, type Step } from './steps/index.js'
import type { Chain, ChainError, End, Input, Output } from './types.js'

/** The matrix of a step that is affine. */
export const matrixOf = (step: Step): Mat4.Mat4 | undefined => kindOf(step).matrix?.(step)

/** The steps of a chain that passed `check`, with each run of affine ones as a single matrix. */
export const folded = (steps: readonly Step[]): readonly Step[] => {
  const result: Step[] = []
  for (const step of steps) {
    const [last, next] = [result.at(-1), matrixOf(step)]
    const before = last && next && matrixOf(last)
    if (before) result[result.length - 1] = { kind: 'matrix', matrix: Mat4.multiply(next, before) }
    else result.push(step)
  }
  return result
}

export const prepare = (step: Step): Stage => kindOf(step).prepare(step)

const isFinite = (value: Vector | undefined): value is Vector => value?.every(Number.isFinite) ?? false

const fitsStart = ({ steps: [first] }: Chain): ((point: Vector) => boolean) => {
  const size = first && sizeOf(portsOf(first)[0].space)
  return (point) => point.length === (size ?? point.length) && isFinite(point)
}

type Run<A> = (point: Vector, time?: number) => O.Option<A>

/** The commonest chain, with no call and no array but its answer. What is not finite in a point spreads to the answer. */
const applyMatrix = (m: Mat4.Mat4): Run<Vector> => {
  return (point) => {
    if (point.length !== 3) return O.none
    // prettier-ignore
    const px = point[0]!, py = point[1]!, pz = point[2]!
    const x = m[0] * px + m[4] * py + m[8] * pz + m[12]
    const y = m[1] * px + m[5] * py + m[9] * pz + m[13]
    const z = m[2] * px + m[6] * py + m[10] * pz + m[14]
    return x - x + (y - y) + (z - z) === 0 ? { _tag: 'Some', value: [x, y, z] } : O.none
  }
}

const applySteps = (chain: Chain): Run<Vector> => {
  if (E.isLeft(check(chain))) return () => O.none
  const steps = folded(chain.steps)
  const matrix = steps.length === 1 && matrixOf(steps[0]!)
  if (matrix) return applyMatrix(matrix)
  const [stages, fits, needsTime] = [steps.map(prepare), fitsStart(chain), isMoving(chain)]
  return (point, time = NaN) => {
    if (!fits(point) || (needsTime && !Number.isFinite(time))) return O.none
    let value = point
    for (const stage of stages) {
      const next = stage.apply(value, time)
      if (!isFinite(next)) return O.none
      value = next
    }
    return O.some(value)
  }
}

/**
 * Takes a point through every step, at a time if the chain moves. None if a step has no answer, and `trace` then says
 * which and why. The chain is prepared once, so keep `apply(chain)` for many points.
 */
export const apply = <From extends End, To extends End>(
  chain: Chain<From, To>,
): ((point: Input<From>, time?: number) => O.Option<Output<To>>) => applySteps(chain) as Run<Output<To>>

/** The way of one point through a chain. */
export interface Trace {
  /** The value after each step that had an answer. */
  readonly values: readonly Vector[]
  /** The step that had none, and why. */
  readonly failure: O.Option<ChainError>
}

const whyNone = (chain: Chain, index: number, time: number): ChainError => {
  const step = chain.steps[index]!
  const kind = kindOf(step)
  const code = isStepMoving(step) && !kind.at!(step, time) ? 'no-pose' : 'no-answer'
  return errorAt(chain, index, code, `has no answer: ${kind.whyNone?.(step) ?? 'a number is not finite'}`)
}

const badPoint = ({ steps: [first] }: Chain, point: Vector): ChainError => {
  const takes = first && portsOf(first)[0]
  const wanted = takes ? `${portInWords(takes)}, which is ${sizeOf(takes.space)} finite numbers` : 'finite numbers'
  return { code: 'bad-point', step: 0, message: `the chain takes ${wanted}, but is given [${point.join(', ')}]` }
}

const tracer = (chain: Chain, stages: readonly Stage[]): ((point: Vector, time?: number) => Trace) => {
  const fits = fitsStart(chain)
  return (point, time = NaN) => {
    const values: Vector[] = []
    const stop = (error: ChainError): Trace => ({ values, failure: O.some(error) })
    if (!fits(point)) return stop(badPoint(chain, point))
    for (const [index, stage] of stages.entries()) {
      if (isStepMoving(chain.steps[index]!) && !Number.isFinite(time))
        return stop(errorAt(chain, index, 'needs-time', 'needs a time: give one with the point, or use Chain.at'))
      const next = stage.apply(values.at(-1) ?? point, time)
      if (!isFinite(next)) return stop(whyNone(chain, index, time))
      values.push(next)
    }
    return { values, failure: O.none }
  }
}

/** The value after each step, and the step that had no answer. */
export const trace = <From extends End, To extends End>(
  chain: Chain<From, To>,
): ((point: Input<From>, time?: number) => Trace) => {
  const checked = check(chain)
  return E.isLeft(checked)
    ? () => ({ values: [], failure: O.some(checked.left) })
    : tracer(chain, chain.steps.map(prepare))
}

/**
 * The derivatives of the answer by the point, with a row for each output. Those of a place are per degree. They are exact
 * for the built-in steps. None where `apply` gives none, or has no derivative.
 */
export const jacobian = <From extends End, To extends End>(
  chain: Chain<From, To>,
): ((point: Input<From>, time?: number) => O.Option<Matrix>) => {
  if (E.isLeft(check(chain))) return () => O.none
  const stages = chain.steps.map(prepare)
  const follow = tracer(chain, stages)
  return (point: Vector, time = NaN) => {
    const { values, failure } = follow(point, time)
    if (O.isSome(failure)) return O.none
    let rows = diagonal(point.map(() => 1))
    for (const [index, stage] of stages.entries()) {
      const next = stage.jacobian(values[index - 1] ?? point, values[index]!, time)
      if (!next) return O.none
      rows = multiply(next, rows)
    }
    return rows.every(isFinite) ? O.some(rows) : O.none
  }
}

/** The chain with its moving steps fixed at one time, or else the first that has no pose then. */
export const at =
  (time: number) =>
  <From extends End, To extends End>(chain: Chain<From, To>): E.Either<ChainError, Chain<From, To>> =>
    E.flatMap(check(chain), () => {
      const steps = chain.steps.map((step) => (isStepMoving(step) ? kindOf(step).at!(step, time) : step))
      return steps.every((step) => step !== undefined)
        ? E.right({ steps })
        : E.left(errorAt(chain, steps.indexOf(undefined), 'no-pose', `has no pose at time ${time}`))
    })
