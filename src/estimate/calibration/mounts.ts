// From cameras that were fitted alone to one rig. Each moment that two share says where one is from the other.
import * as E from 'fp-ts/lib/Either.js'
import { indicesTo, spaced } from '../../numeric/spacing.js'
import { type Check, type EstimateError, passed, refuse } from '../../solve/errors.js'
import type { Placement } from '../pose/threePoints.js'
import { projectorOf } from '../reprojection/projector.js'
import { improved } from './fit.js'
import {
  chained,
  distancesAt,
  distancesOf,
  indicesWithin,
  inverted,
  type Member,
  middleError,
  type Rig,
  UNMOVED,
} from './rig.js'
import { fitRobustly, LEAST_ERROR } from './robust.js'
import type { Settled } from './settle.js'

/** The moments at which a camera's view is used. */
const usedMoments = ({ rig, inliers }: Settled, camera: number): ReadonlySet<number> =>
  new Set(rig.members[camera]!.shots.flatMap(({ moment }, s) => (inliers[camera]![s]!.length > 0 ? moment : [])))

/** The cameras in an order in which each shares as many moments as can be with those before it. It stops where none shares any. */
const linkedOrder = (used: readonly ReadonlySet<number>[]): number[] => {
  const [order, known] = [[0], new Set(used[0])]
  for (;;) {
    const shares = used.map((own, camera) =>
      order.includes(camera) ? 0 : [...own].filter((moment) => known.has(moment)).length,
    )
    const next = shares.indexOf(Math.max(...shares))
    if (shares[next] === 0) return order
    order.push(next)
    for (const moment of used[next]!) known.add(moment)
  }
}

/** The error of a camera's view at a moment, if the board lies so before it. */
type Judge = (moment: number, boardToCamera: Placement) => number

const judgeOf = ({ calibration, shots }: Member): Judge => {
  const projector = projectorOf(calibration, [])
  const byMoment = new Map(shots.map((shot) => [shot.moment, shot]))
  return (moment, placement) => middleError(distancesAt(projector, byMoment.get(moment)!, placement))
}

/** The candidate whose errors have the least product, on which a few that are far off have little say. */
const likeliest = <A>(candidates: readonly A[], errorsOf: (candidate: A) => readonly number[]): A | undefined => {
  const scores = candidates.map((one) =>
    errorsOf(one).reduce((sum, error) => sum + Math.log(1 + Math.min(error, 1e4)), 0),
  )
  return candidates[scores.indexOf(Math.min(...scores))]
}

/** How many equations' worth of belief there is that cameras are equally noisy. */
const ALIKE = 50

/** The inverse of each camera's noise, as a share of the noise of all. */
const weightsOf = (lone: readonly Settled[]): number[] => {
  const counts = lone.map(({ inliers }) =>
    inliers[0]!.reduce((sum, { length }) => sum + Math.max(0, 2 * length - 6), 0),
  )
  const squares = lone.map(({ solution }, i) => solution.cost + (counts[i]! + 1) * LEAST_ERROR ** 2)
  const pooled = squares.reduce((a, b) => a + b) / counts.reduce((a, b) => a + b)
  const least = Math.min(...squares.map((sum, i) => (sum + pooled) / counts[i]!))
  return squares.map((sum, i) => Math.sqrt((pooled * (counts[i]! + ALIKE)) / (sum + ALIKE * Math.min(least, pooled))))
}

export interface Joining {
  readonly lone: readonly Settled[]
  readonly names: readonly string[]
  /** Whether the user has said that the noise is the same in all. */
  readonly isAlike: boolean
}

export const joined = ({ lone, names, isAlike }: Joining): E.Either<EstimateError, Rig> => {
  const used = lone.map((own) => usedMoments(own, 0))
  const order = linkedOrder(used)
  const apart = indicesTo(lone.length).find((camera) => !order.includes(camera))
  if (apart !== undefined)
    return refuse(
      'degenerate',
      `${names[apart]} never sees the board at the same moment as ${names[0]} or a camera that is linked to it, so its place in the rig is open; add views that they share`,
    )
  const judges = lone.map(({ rig }) => judgeOf(rig.members[0]!))
  const mounts = new Map([[0, UNMOVED]])
  const seenBy = (camera: number, moment: number): Placement => lone[camera]!.rig.boards[moment]!
  const witnesses = (moment: number): number[] => [...mounts.keys()].filter((camera) => used[camera]!.has(moment))
  const errorsAt = (moment: number, board: Placement): number[] =>
    witnesses(moment).map((camera) => judges[camera]!(moment, chained(board, mounts.get(camera)!)))
  const boardAt = (moment: number): Placement | undefined =>
    likeliest(
      witnesses(moment).map((camera) => chained(seenBy(camera, moment), inverted(mounts.get(camera)!))),
      (board) => errorsAt(moment, board),
    )
  let roughness = 1
  for (const camera of order.slice(1)) {
    const moments = spaced(
      [...used[camera]!].filter((moment) => witnesses(moment).length > 0),
      24,
    )
    const shared = moments.map((moment) => ({ moment, board: boardAt(moment)! }))
    const errorsOf = (mount: Placement): number[] =>
      shared.map(({ moment, board }) => judges[camera]!(moment, chained(board, mount)))
    const mount = likeliest(
      shared.map(({ moment, board }) => chained(inverted(board), seenBy(camera, moment))),
      errorsOf,
    )!
    mounts.set(camera, mount)
    roughness = Math.max(roughness, errorsOf(mount).sort((a, b) => a - b)[shared.length >> 1]!)
  }
  const weights = weightsOf(lone)
  const rough: Rig = {
    members: lone.map(({ rig }, i) => ({
      ...rig.members[0]!,
      mount: mounts.get(i)!,
      weight: isAlike ? 1 : weights[i]!,
    })),
    boards: indicesTo(lone[0]!.rig.boards.length).map(boardAt),
  }
  // Views that no other camera shares fit already, so the scale of this first loss comes from those that are shared.
  const seen = distancesOf(rough).map((ofMember) => ofMember.map((own) => indicesWithin(own, Infinity)))
  return E.right(
    fitRobustly(improved(rough, seen, { scales: lone.map(() => 2 * Math.min(roughness, 20)), tolerance: 1e-3 })),
  )
}

/** Each camera must still be linked to the first, by more shared moments that agree than do not. */
export const checkAgreement = (lone: readonly Settled[], together: Settled, names: readonly string[]): Check => {
  const [before, after] = [
    lone.map((own) => usedMoments(own, 0)),
    lone.map((_, camera) => usedMoments(together, camera)),
  ]
  const sharedBy = (used: readonly ReadonlySet<number>[], camera: number): number =>
    [...used[camera]!].filter((moment) => used.some((other, i) => i !== camera && other.has(moment))).length
  const order = linkedOrder(after)
  const camera = indicesTo(lone.length)
    .reverse()
    .find((i) => !order.includes(i) || 2 * sharedBy(after, i) <= sharedBy(before, i))
  if (camera === undefined) return passed
  return refuse(
    'no-consensus',
    `${names[camera]} fits alone, but only ${sharedBy(after, camera)} of the ${sharedBy(before, camera)} views that it shares agree on its place in the rig; ` +
      'check that the cameras are fixed to each other, that their views are of the same moments, and that they number the corners alike',
  )
}
