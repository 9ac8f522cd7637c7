// A rig as a problem for the solver. Its blocks are each camera's terms and its mount, and then the board at each
// moment. A corner depends on one of each, so the boards are eliminated and little is left to factor.
import * as E from 'fp-ts/lib/Either.js'
import { indicesTo } from '../../numeric/spacing.js'
import type { EstimateError } from '../../solve/errors.js'
import type { KernelOptions, Solution } from '../../solve/sparse/options.js'
import type { SparseProblem, Terms } from '../../solve/sparse/problem.js'
import { solve } from '../../solve/sparse/solve.js'
import { numbersOf } from '../nearestLens.js'
import { move } from '../pose/sightings.js'

import { withNumbers } from './plan.js'
import type { ByShot, Member, Rig } from './rig.js'
import { type Columns, columnsOf, evaluatorOf } from './rows.js'

const POSE = 6

/** Where each camera's blocks are, and the first board's. A camera with no terms has no block of them, nor the first a mount. */
export interface Blocks {
  readonly members: readonly { readonly terms: number; readonly mount: number }[]
  readonly firstBoard: number
}

export const blocksOf = ({ members }: Rig): Blocks => {
  let next = 0
  const own = members.map(({ terms }, i) => ({ terms: terms.length > 0 ? next++ : -1, mount: i > 0 ? next++ : -1 }))
  return { members: own, firstBoard: next }
}

const movedRig = ({ members, boards }: Rig, step: Float64Array): Rig => {
  let at = 0
  const take = (count: number): Float64Array => step.subarray(at, (at += count))
  const movedMember = ({ calibration, terms, mount, shots, weight }: Member, i: number): Member => {
    const [before, own] = [numbersOf(calibration), take(terms.length)]
    const numbers = [...before]
    terms.forEach(([first, second], k) => {
      numbers[first!]! += own[k]!
      if (second !== undefined) numbers[second] = (before[second]! / before[first!]!) * numbers[first!]!
    })
    // A negative focal length would be a mirror.
    if (!(numbers[0]! > 0 && numbers[1]! > 0)) numbers[0] = NaN
    return {
      calibration: withNumbers(calibration, numbers),
      terms,
      mount: i > 0 ? move(mount, take(POSE)) : mount,
      shots,
      weight,
    }
  }
  return {
    members: members.map(movedMember),
    boards: boards.map((board) => {
      const own = take(POSE)
      return board && move(board, own)
    }),
  }
}

export interface FitOptions extends KernelOptions {
  /** For each camera, the error in pixels past which a corner counts for less and less. Unless given, all count alike. */
  readonly scales?: readonly number[]
  readonly holdsBoards?: boolean
  /** The share of the cost that is too little gain. */
  readonly tolerance: number
  readonly maxIterations?: number
  readonly damping?: number
}

const problemOf = (
  rig: Rig,
  chosen: ByShot<readonly number[]>,
  { scales, holdsBoards }: FitOptions,
): SparseProblem<Rig> => {
  const blocks = blocksOf(rig)
  const columns = rig.members.map((member, i) => columnsOf(member, chosen[i]!))
  const kept = rig.members.flatMap(({ terms }, i) => [terms.length, i > 0 ? POSE : 0]).filter((size) => size > 0)
  const sizes = Int32Array.from([...kept, ...rig.boards.map(() => POSE)])
  const first = kept.reduce((sum, size) => sum + size, 0)
  const held = new Uint8Array(first + POSE * rig.boards.length).fill(1, first)
  for (const { moments } of holdsBoards ? [] : columns)
    for (let i = 0; i < moments.length; i++)
      if (moments[i] !== moments[i - 1]) held.fill(0, first + POSE * moments[i]!, first + POSE * (moments[i]! + 1))
  const termsOf = ({ moments }: Columns, i: number): Terms => ({
    count: moments.length,
    rows: 2,
    slots: [
      ...[blocks.members[i]!.terms, blocks.members[i]!.mount]
        .filter((block) => block >= 0)
        .map((block) => ({ size: sizes[block]!, blocks: new Int32Array(moments.length).fill(block) })),
      { size: POSE, blocks: moments.map((moment) => blocks.firstBoard + moment) },
    ],
    loss: scales ? 'cauchy' : 'squared',
    threshold: scales && scales[i]! * rig.members[i]!.weight,
  })
  return {
    sizes,
    held,
    eliminated: Uint8Array.from(indicesTo(sizes.length), (block) => Number(block >= blocks.firstBoard)),
    terms: columns.map(termsOf),
    model: () => ({ start: rig, move: movedRig, evaluators: columns.map((own, i) => evaluatorOf(i, own)) }),
  }
}

/** The rig near this one that fits the chosen corners best. Each of those must be seen from the start. */
export const fit = (
  rig: Rig,
  chosen: ByShot<readonly number[]>,
  options: FitOptions,
): E.Either<EstimateError, Solution<Rig>> => {
  const { tolerance, maxIterations, damping, kernels } = options
  return solve(problemOf(rig, chosen, options), { tolerance, maxIterations, damping, kernels })
}

/** As `fit`, for a step on the way: where that fails, the rig stays as it was. */
export const improved = (rig: Rig, chosen: ByShot<readonly number[]>, options: FitOptions): Rig =>
  E.match(
    () => rig,
    ({ value }: Solution<Rig>) => value,
  )(fit(rig, chosen, options))
