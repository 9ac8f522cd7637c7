import * as fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Chain from '../src/chain/Chain.js'
import { sizeOf } from '../src/chain/check.js'
import { binary } from '../src/codec/media/binary.js'
import { jsonText } from '../src/codec/media/json.js'
import { xmlText } from '../src/codec/media/xml.js'
import { chain as description } from '../src/codec/values/chain.js'
import * as Fast from '../src/fast/chain/apply.js'
import * as Trajectory from '../src/motion/Trajectory.js'
import type { Vector } from '../src/numeric/dense.js'
import { fraction } from './arbitrary/algebra.js'
import { gapOf, inputSizes, outputSizes } from './chainRounding.js'
import { type Allowance, toleranceOf } from './closeness.js'
import { joined, law, type Laws, misused } from './law.js'
import { readBack } from './roundTrip.js'
import { holds, skip, type Verdict } from './verdict.js'

/** How a chain is tried. */
export interface ChainLawOptions extends Omit<Allowance, 'reach'> {
  /** The times of the points. Unless given, they are those that all the chain's trajectories cover, or else 0 to 1. */
  readonly times?: fc.Arbitrary<number>
}

/** A chain at one point, with the error that is allowed as a share of the numbers' size. */
interface Case {
  readonly chain: Chain.Chain
  readonly point: Vector
  readonly time: number
  readonly tolerance: number
  readonly leastSize?: (step: Chain.Step) => number
}

const answerOf = ({ chain, point, time }: Case): Vector | undefined =>
  O.toUndefined(Chain.apply(chain)(point as never, time))

const show = (value: Vector | undefined): string => (value ? fc.stringify(value) : 'no answer')

/** Whether another reading gave the answer of `apply`, to the rounding on the way through `path`. */
const agrees = (tried: Case, got: Vector | undefined, path = tried.chain): Verdict => {
  const { point, time, tolerance } = tried
  const [expected, sizes] = [answerOf(tried), outputSizes(path, point, time, tried.leastSize)]
  const isClose = (gap: number, i: number): boolean => Math.abs(gap) <= tolerance * (sizes?.[i] ?? Infinity)
  const isSame = got && expected ? gapOf(path, got, expected).every(isClose) : got === expected
  return isSame ? holds : `got      ${show(got)}\nexpected ${show(expected)}`
}

/** The verdict on each step by itself, so that a fault names its step, and then on the whole. */
const byStep =
  (judge: (tried: Case) => Verdict) =>
  (tried: Case): Verdict => {
    const { values, failure } = Chain.trace(tried.chain)(tried.point as never, tried.time)
    if (O.isSome(failure)) return skip()
    for (const [i, step] of tried.chain.steps.entries()) {
      const [chain, point] = [{ steps: [step] }, values[i - 1] ?? tried.point]
      const verdict = judge({ ...tried, chain, point })
      if (verdict) return `step     ${i + 1} (${Chain.describe(chain)[0]!})\ngiven    ${show(point)}\n${verdict}`
    }
    return judge(tried)
  }

/** The inverse gives the point, or another that has the same answer, as longitudes 360° apart do. */
const judgeInverse = (tried: Case): Verdict => {
  const { chain, point, time } = tried
  const isProjection = chain.steps.length === 1 && chain.steps[0]!.kind === 'project'
  const inverse = Chain.invert(chain, isProjection ? { onto: point[2] } : {})
  if (E.isLeft(inverse)) return holds
  const [answer, there] = [answerOf(tried), Chain.andThen(inverse.right)(chain)]
  const back = answer && answerOf({ ...tried, chain: inverse.right, point: answer })
  // A ray may run along the surface.
  if (!back) return isProjection ? holds : `the inverse has no answer for ${show(answer)}`
  const again = O.toUndefined(Chain.apply(chain)(back as never, time))
  const isBack = !agrees({ ...tried, chain: Chain.identity }, back, there)
  return isBack || !agrees(tried, again, Chain.andThen(chain)(there))
    ? holds
    : `got      ${show(back)}\nexpected ${show(point)}`
}

/** The step of a difference. A terrain is level within a billionth of a cell of each post, so it is never tiny. */
const stepFor = (size: number, tolerance: number): number => Math.max((size * Math.sqrt(tolerance)) / 8, 2 ** -20)

/** Slopes that differ by more than this share show a corner or a jump, where a difference says nothing. */
const CORNER = 0.01

// Not `jacobianLaws`, which needs a smooth function: a terrain has a corner at every post and a jump behind every ridge.
// Here the slopes on the two sides, and over a longer step, say how far a difference can be trusted.
const judgeJacobian = (tried: Case): Verdict => {
  const { chain, point, time, tolerance } = tried
  const [answer, sizes] = [answerOf(tried), outputSizes(chain, point, time)]
  const rows = O.toUndefined(Chain.jacobian(chain)(point as never, time))
  const [first] = chain.steps
  const claimed = first?.kind === 'custom' && !first.isInverse && first.custom.jacobian?.(point as never, time)
  if (!rows && claimed && O.isSome(claimed) && chain.steps.length === 1)
    return `got      ${fc.stringify(claimed.value)}\nexpected finite numbers, in a row for each output`
  if (!answer || !rows || !sizes) return skip()
  for (const [j, size] of inputSizes(chain, point).entries()) {
    const step = stepFor(size, tolerance)
    const slopes = [1, -1, 2, -2].map((times) => {
      const moved = answerOf({ ...tried, point: point.with(j, point[j]! + times * step) })
      return moved && gapOf(chain, moved, answer).map((gap) => gap / (times * step))
    })
    for (const [i, row] of rows.entries()) {
      const [ahead = NaN, behind = NaN, farAhead = NaN, farBehind = NaN] = slopes.map((slope) => slope?.[i])
      const expected = (ahead + behind) / 2
      const bend = Math.abs(ahead - behind) + Math.abs((farAhead + farBehind) / 2 - expected)
      const rounding = (tolerance * sizes[i]!) / step
      const doubt = 4 * bend + rounding
      if (bend <= CORNER * Math.abs(expected) + rounding && Math.abs(row[j]! - expected) > doubt)
        return `at       row ${i}, column ${j}\ngot      ${row[j]!}\nexpected ${expected}, give or take ${doubt.toPrecision(2)}`
    }
  }
  return holds
}

const judgeTrace = (tried: Case): Verdict => {
  const { values, failure } = Chain.trace(tried.chain)(tried.point as never, tried.time)
  return agrees(tried, O.isNone(failure) ? (values.at(-1) ?? tried.point) : undefined)
}

const judgeFixed = (tried: Case): Verdict => {
  const fixed = Chain.at(tried.time)(tried.chain)
  return agrees(tried, E.isRight(fixed) ? answerOf({ ...tried, chain: fixed.right, time: NaN }) : undefined)
}

/** How near `Fast.localizeOnTerrain` comes for an RPC, in pixels and in metres of height. */
const ON_TERRAIN = 1e-3

/** Enough points for a kernel's wide loop, and an odd one. */
const BATCH = 5

const judgeBulk = (tried: Case): Verdict => {
  const { chain, point, time, tolerance } = tried
  const size = sizeOf(Chain.spaces(chain)[1])
  const [points, out] = [
    Float64Array.from(Array.from({ length: BATCH }, () => point).flat()),
    new Float64Array(BATCH * size),
  ]
  if (Chain.isMoving(chain)) Fast.applyAt(chain, new Float64Array(BATCH).fill(time), points, out)
  else Fast.apply(chain, points, out)
  const leastSize = (step: Chain.Step): number =>
    step.kind === 'localizeOnTerrain' && step.camera.kind === 'rpc' ? ON_TERRAIN / tolerance : 0
  const judge = (got: Vector): Verdict => agrees({ ...tried, leastSize }, got.every(Number.isNaN) ? undefined : got)
  return judge([...out.subarray(0, size)]) ?? judge([...out.subarray(-size)])
}

const judgeStored = (chain: Chain.Chain): Verdict => {
  const judge = (back: Chain.Chain): Verdict =>
    Chain.Eq.equals(back, chain) ? holds : `got      ${fc.stringify(back)}`
  return (
    readBack(jsonText(description), chain, judge) ??
    readBack(xmlText(description), chain, judge) ??
    readBack(binary(description), chain, judge)
  )
}

const timesOf = ({ steps }: Chain.Chain): fc.Arbitrary<number> => {
  const spans = steps.flatMap((step) =>
    step.kind === 'along' ? [O.toUndefined(Trajectory.span(step.trajectory)) ?? [0, 1]] : [],
  )
  if (spans.length === 0) return fraction()
  const [start, end] = [Math.max(...spans.map(([first]) => first)), Math.min(...spans.map(([, last]) => last))]
  return fraction().map((share) => Math.min(start + share * (end - start), end))
}

/**
 * Every reading of a chain agrees with `Chain.apply`: its trace, its form at one time, its inverse, its derivatives, its
 * run in bulk and its stored form. Use it on a chain with a step of your own. The points are an arbitrary or a list, and
 * the laws fail if hardly any has an answer.
 */
export const chainLaws = (
  chain: Chain.Chain,
  points: fc.Arbitrary<readonly number[]> | readonly (readonly number[])[],
  { times = timesOf(chain), ...allowance }: ChainLawOptions = {},
): Laws => {
  const [checked, tolerance] = [Chain.check(chain), toleranceOf(allowance)]
  if (E.isLeft(checked)) return misused("the chain's steps fit together", checked.left.message)
  const drawn = 'generate' in points ? points : fc.constantFrom(...points)
  const lawOf = (name: string, judge: (tried: Case) => Verdict): Laws =>
    law(name, [drawn, times], (point, time) => judge({ chain, point, time, tolerance }))
  const isStorable = E.isRight(Chain.checkStorable(chain))
  // The stored form does not depend on the point, so it is judged once.
  let stored: Verdict | undefined
  return joined([
    lawOf('the trace ends in the answer', judgeTrace),
    lawOf('the chain at one time gives the answer at that time', judgeFixed),
    lawOf('a batch gives the same answers', judgeBulk),
    lawOf('the inverse leads back', byStep(judgeInverse)),
    lawOf('the Jacobian holds the derivatives', byStep(judgeJacobian)),
    isStorable
      ? law(
          'the chain comes back from JSON, XML and binary',
          [],
          () => (stored = stored === undefined ? judgeStored(chain) : stored),
        )
      : {},
  ])
}
