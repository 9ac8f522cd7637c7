// Central differences at ever shorter steps, extrapolated to none (Ridders, 1982). How well the last two agree says how
// far the result can be trusted, so no one has to choose a step or a tolerance.
import * as fc from 'fast-check'
import * as Scalar from '../src/algebra/Scalar.js'
import { type Allowance, toleranceOf } from './closeness.js'
import { isolated } from './isolation.js'
import { law, type Laws } from './law.js'
import { holds, skip, type Verdict } from './verdict.js'

interface Slope {
  readonly value: number
  readonly doubt: number
}

/** For one step: a central difference, and what rounding alone may have made of it. */
interface Difference {
  readonly slope: number
  readonly rounding: number
}

const ORDERS = 3

/** Longest step first. Only a run of steps that agree counts: two may by chance, as those over whole periods do. */
const extrapolate = (differences: readonly Difference[]): Slope => {
  let slopes = differences.map(({ slope }) => slope)
  for (let order = 1; order <= ORDERS; order++) {
    const coarse = slopes
    slopes = coarse.slice(1).map((fine, i) => fine + (fine - coarse[i]!) / (4 ** order - 1))
  }
  const candidates = slopes.slice(2).map((value, i) => ({
    value,
    doubt: Math.abs(value - slopes[i]!) + Math.abs(value - slopes[i + 1]!) + differences[i + 2 + ORDERS]!.rounding,
  }))
  // From the shortest step up, for as long as the longer ones stay with it.
  return candidates.reduceRight<Slope>(
    (best, next) => (next.doubt < best.doubt && !(Math.abs(next.value - best.value) > 4 * best.doubt) ? next : best),
    { value: NaN, doubt: Infinity },
  )
}

/** From a quarter of the input's size, down to where the input's own rounding would show. */
const stepsFor = (x: number, epsilon: number): number[] => {
  const longest = 2 ** Math.floor(Math.log2(Math.max(Math.abs(x), 1) / 4))
  return Array.from({ length: Math.round(-0.7 * Math.log2(epsilon)) }, (_, i) => longest / 2 ** i)
}

/**
 * The derivatives that `jacobian` gives, one row for each output of `f` and one column for each input, are those of `f`.
 * Keep the inputs away from where `f` has a corner or a jump. For a pose, let the inputs be a step from it, as
 * `Estimate.poses.move` takes.
 */
export const jacobianLaws = <Input extends readonly number[]>(
  f: (input: Input) => ArrayLike<number>,
  jacobian: (input: Input) => ArrayLike<ArrayLike<number>>,
  inputs: fc.Arbitrary<Input>,
  allowance: Omit<Allowance, 'reach'> = {},
): Laws => {
  const tolerance = toleranceOf(allowance)
  const { epsilon } = Scalar[allowance.precision ?? 'float64']
  const epsilons = tolerance / epsilon
  const [outputsAt, rowsAt] = [isolated(f), isolated(jacobian)]
  const judge = (input: Input): Verdict => {
    const [outputs, rows] = [Array.from(outputsAt(input)), Array.from(rowsAt(input), (row) => Array.from(row))]
    if (outputs.length === 0 || outputs.some((x) => typeof x !== 'number'))
      return `got      ${fc.stringify(outputsAt(input))}\nexpected a list of numbers from the function`
    if (!outputs.every(Number.isFinite)) return skip()
    if (rows.length !== outputs.length || rows.some(({ length }) => length !== input.length))
      return `got      ${rows.length} rows of ${rows[0]?.length ?? 0}\nexpected ${outputs.length} rows of ${input.length}`
    if (!rows.flat().every(Number.isFinite)) return `got      ${fc.stringify(rows)}\nexpected finite numbers`
    // What was rounded on the way to an output is as large as the terms that it is a sum of.
    const sizes = rows.map((row, i) =>
      row.reduce((sum, slope, j) => sum + Math.abs(slope) * Math.max(Math.abs(input[j]!), 1), Math.abs(outputs[i]!)),
    )
    const rounding = epsilon * Math.max(...sizes)
    let isJudged = false
    for (const [j, x] of input.entries()) {
      const at = (step: number) => outputsAt(input.with(j, x + step) as readonly number[] as Input)
      const pairs = stepsFor(x, epsilon).map((step) => ({ step, ahead: at(step), behind: at(-step) }))
      for (const [i, row] of rows.entries()) {
        const { value, doubt } = extrapolate(
          pairs.map(({ step, ahead, behind }) => ({
            slope: (ahead[i]! - behind[i]!) / (2 * step),
            rounding: rounding / step,
          })),
        )
        isJudged ||= doubt < Infinity
        if (doubt < Infinity && !(Math.abs(row[j]! - value) <= epsilons * doubt))
          return `at       row ${i}, column ${j}\ngot      ${row[j]!}\nexpected ${value}, give or take ${(epsilons * doubt).toPrecision(2)}`
      }
    }
    return isJudged ? holds : skip()
  }
  return law("the Jacobian holds the function's derivatives", [inputs], judge)
}
