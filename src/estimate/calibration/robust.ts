// From a rough rig to a good one, while it is not yet known which corners are wrong or which boards are misplaced.
import { mirrorOf } from '../pose/rivals.js'
import type { Placement } from '../pose/threePoints.js'
import { projectorOf } from '../reprojection/projector.js'
import { improved } from './fit.js'
import { modelAtOrigin, placeNear, placeWithCare } from './placing.js'
import { type ByShot, distancesAt, distancesOf, indicesWithin, middleError, type Rig, usualError } from './rig.js'

/** Errors in pixels that differ by less are alike. Exact corners would otherwise be judged by their rounding. */
export const LEAST_ERROR = 1e-3

/** Cauchy's loss, by which places and rigs are compared. A corner that is not seen counts as a far one. */
export const costOf = (distances: Float64Array, scale: number): number => {
  let sum = 0
  for (let i = 0; i < distances.length; i++) sum += Math.log(1 + Math.min((distances[i]! / scale) ** 2, 1e4))
  return sum
}

const usualOf = (errors: readonly number[]): number => Math.max(usualError(errors) || 0, LEAST_ERROR)

/**
 * For one camera, the same rig with a better place for each board that has one. It is looked for if the view fits much
 * worse than the others, or if the board would fit nearly as well when tilted the other way.
 */
export const withBetterPlaces = (rig: Rig): Rig => {
  const { calibration, shots } = rig.members[0]!
  const [model, projector] = [modelAtOrigin(calibration), projectorOf(calibration, [])]
  const distances = distancesOf(rig)[0]!
  const errors = distances.map(middleError)
  const usual = usualOf(errors)
  const boards = [...rig.boards]
  shots.forEach((shot, s) => {
    const rivalsOf = (board?: Placement): Placement[] => {
      if (!board || errors[s]! > 2 * usual) return placeWithCare(model, shot)
      const mirror = mirrorOf(board, shot.centroid, shot.normal)
      const isClose =
        indicesWithin(distancesAt(projector, shot, mirror), 3 * errors[s]!).length > shot.corners.length / 2
      return isClose ? [placeNear(model, shot, mirror)] : []
    }
    let least: number | undefined
    for (const rival of rivalsOf(boards[shot.moment])) {
      least ??= 0.98 * costOf(distances[s]!, 3 * usual)
      const cost = costOf(distancesAt(projector, shot, rival), 3 * usual)
      if (cost < least) [boards[shot.moment], least] = [rival, cost]
    }
  })
  return boards.every((board, moment) => board === rig.boards[moment]) ? rig : { members: rig.members, boards }
}

/** A view whose error is so many times the usual one would only slow the search. It may come back later. */
const HOPELESS = 30

const hopefulOf = (distances: ByShot<Float64Array>): { chosen: ByShot<number[]>; usual: number[] } => {
  const errors = distances.map((ofMember) => ofMember.map(middleError))
  const usual = errors.map(usualOf)
  const chosen = distances.map((ofMember, i) =>
    ofMember.map((own, s) => (errors[i]![s]! <= HOPELESS * usual[i]! + 4 ? indicesWithin(own, Infinity) : [])),
  )
  return { chosen, usual }
}

/** Fits with a loss whose scale follows the usual error down, until that stops falling and no board has a better place. */
export const fitRobustly = (start: Rig, mostRounds = 6): Rig => {
  let [rig, before] = [start, start.members.map(() => Infinity)]
  for (let round = 0; round < mostRounds; round++) {
    const placed = round > 0 && rig.members.length === 1 ? withBetterPlaces(rig) : rig
    const { chosen, usual } = hopefulOf(distancesOf(placed))
    if (placed === rig && usual.every((error, i) => error > 0.4 * before[i]!)) break
    rig = improved(placed, chosen, { scales: usual.map((error) => 3 * error), tolerance: 3e-3, maxIterations: 30 })
    before = usual
  }
  return rig
}
