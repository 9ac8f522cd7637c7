// A rig as a problem for the solver. Its blocks are each camera's terms and its mount, and then the board at each
// moment. A corner depends on one of each, so the boards are eliminated and little is left to factor.
import * as E from 'fp-ts/lib/Either.js'
import { indicesTo } from '../../numeric/spacing.js'
import type { EstimateError } from '../../solve/errors.js'
import type { KernelOptions, Solution } from '../../solve/sparse/options.js'
import type { Evaluate, Evaluator, SparseProblem, Terms } from '../../solve/sparse/problem.js'
import { solve } from '../../solve/sparse/solve.js'
import { numbersOf } from '../nearestLens.js'
import { move } from '../pose/sightings.js'
import { BY_POINT, BY_TERMS, type Projector, projectorOf } from '../reprojection/projector.js'
import { withNumbers } from './plan.js'
import { type ByShot, carryInto, chained, type Member, type Rig } from './rig.js'

const POSE = 6

/** The corners of one camera that are fitted, as columns. */
interface Columns {
  readonly points: Float64Array
  readonly pixels: Float64Array
  readonly moments: Int32Array
}

const columnsOf = ({ shots }: Member, chosen: readonly (readonly number[])[]): Columns => {
  const count = chosen.reduce((sum, { length }) => sum + length, 0)
  const [points, pixels, moments] = [new Float64Array(3 * count), new Float64Array(2 * count), new Int32Array(count)]
  let to = 0
  shots.forEach((shot, s) => {
    for (const i of chosen[s]!) {
      for (let axis = 0; axis < 3; axis++) points[3 * to + axis] = shot.points[3 * i + axis]!
      for (let axis = 0; axis < 2; axis++) pixels[2 * to + axis] = shot.pixels[2 * i + axis]!
      moments[to++] = shot.moment
    }
  })
  return { points, pixels, moments }
}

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

const evaluatorOf = (index: number, { points, pixels, moments }: Columns): Evaluator<Rig> => {
  const hasMount = index > 0
  const projectors = new WeakMap<Member, Projector>()
  const projectorFor = (member: Member): Projector =>
    projectors.get(member) ?? projectors.set(member, projectorOf(member.calibration, member.terms)).get(member)!

  const residuals: Evaluate<Rig> = ({ members, boards }, start, end, out, at) => {
    const { mount, weight } = members[index]!
    const { io, miss } = projectorFor(members[index]!)
    for (let i = start; i < end;) {
      const moment = moments[i]!
      const placement = hasMount ? chained(boards[moment]!, mount) : boards[moment]!
      for (; i < end && moments[i] === moment; i++) {
        carryInto(io, placement, points, 3 * i)
        out[at++] = miss(pixels, 2 * i, false) ? weight * io[0]! : NaN
        out[at++] = weight * io[1]!
      }
    }
  }

  const linearize: Evaluate<Rig> = ({ members, boards }, start, end, out, at) => {
    const { mount, weight, terms, calibration } = members[index]!
    const { io, miss } = projectorFor(members[index]!)
    const m = mount.turn
    const last = BY_TERMS + 2 * terms.length
    const aspect = terms[0]?.length === 2 ? calibration.focal[1] / calibration.focal[0] : 1
    for (let i = start; i < end; i++) {
      const { turn, shift } = boards[moments[i]!]!
      // The point as the board's pose turns it, and then as the mount turns that.
      const x = turn[0] * points[3 * i]! + turn[3] * points[3 * i + 1]! + turn[6] * points[3 * i + 2]!
      const y = turn[1] * points[3 * i]! + turn[4] * points[3 * i + 1]! + turn[7] * points[3 * i + 2]!
      const z = turn[2] * points[3 * i]! + turn[5] * points[3 * i + 1]! + turn[8] * points[3 * i + 2]!
      io[0] = x + shift[0]
      io[1] = y + shift[1]
      io[2] = z + shift[2]
      if (hasMount) carryInto(io, mount, io, 0)
      const mountedX = io[0] - mount.shift[0]
      const mountedY = io[1] - mount.shift[1]
      const mountedZ = io[2] - mount.shift[2]
      miss(pixels, 2 * i, true)
      if (aspect !== 1) io[BY_TERMS + 1]! *= aspect
      for (let row = 0; row < 2; row++) {
        let a = weight * io[BY_POINT + row]!
        let b = weight * io[BY_POINT + 2 + row]!
        let c = weight * io[BY_POINT + 4 + row]!
        for (let from = BY_TERMS + row; from < last; from += 2) out[at++] = weight * io[from]!
        if (hasMount) {
          out[at++] = mountedY * c - mountedZ * b
          out[at++] = mountedZ * a - mountedX * c
          out[at++] = mountedX * b - mountedY * a
          out[at++] = a
          out[at++] = b
          out[at++] = c
          a = m[0] * out[at - 3]! + m[1] * out[at - 2]! + m[2] * out[at - 1]!
          b = m[3] * out[at - 3]! + m[4] * out[at - 2]! + m[5] * out[at - 1]!
          c = m[6] * out[at - 3]! + m[7] * out[at - 2]! + m[8] * out[at - 1]!
        }
        out[at++] = y * c - z * b
        out[at++] = z * a - x * c
        out[at++] = x * b - y * a
        out[at++] = a
        out[at++] = b
        out[at++] = c
        out[at++] = weight * io[row]!
      }
    }
  }
  return { residuals, linearize }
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
  if (!holdsBoards)
    rig.members.forEach(({ shots }, i) =>
      shots.forEach(
        ({ moment }, s) =>
          chosen[i]![s]!.length > 0 && held.fill(0, first + POSE * moment, first + POSE * (moment + 1)),
      ),
    )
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
