// What a calibration searches for. One camera is a rig of one.
import * as Mat3 from '../../algebra/Mat3.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { median } from '../../numeric/median.js'
import type { Calibration } from '../nearestLens.js'
import type { Placement } from '../pose/threePoints.js'
import { type Projector, projectorOf } from '../reprojection/projector.js'
import type { Term } from '../reprojection/terms.js'
import type { Shot } from './shots.js'

export interface Member {
  readonly calibration: Calibration
  readonly terms: readonly Term[]
  /** From the first camera to this one. */
  readonly mount: Placement
  readonly shots: readonly Shot[]
  /** What its pixels are multiplied by, so that a noisy camera counts for less. */
  readonly weight: number
}

export interface Rig {
  readonly members: readonly Member[]
  /** For each moment, from the board to the first camera, if that is known. */
  readonly boards: readonly (Placement | undefined)[]
}

/** Something for each shot of each member. */
export type ByShot<A> = readonly (readonly A[])[]

export const UNMOVED: Placement = { turn: Mat3.identity, shift: Vec3.zero }

export const carried = ({ turn, shift }: Placement, point: Vec3.Vec3): Vec3.Vec3 =>
  Vec3.add(Mat3.transformVector(turn)(point), shift)

export const chained = (first: Placement, next: Placement): Placement => ({
  turn: Mat3.multiply(next.turn, first.turn),
  shift: carried(next, first.shift),
})

export const inverted = ({ turn, shift }: Placement): Placement => {
  const back = Mat3.transpose(turn)
  return { turn: back, shift: Vec3.negate(Mat3.transformVector(back)(shift)) }
}

export const alone = (
  calibration: Calibration,
  terms: Member['terms'],
  shots: Member['shots'],
  boards: Rig['boards'],
): Rig => ({
  members: [{ calibration, terms, shots, mount: UNMOVED, weight: 1 }],
  boards,
})

/** Writes the point at `at`, as a placement moves it, to the start of `out`. */
export const carryInto = (out: Float64Array, { turn, shift }: Placement, points: Float64Array, at: number): void => {
  const x = points[at]!
  const y = points[at + 1]!
  const z = points[at + 2]!
  out[0] = turn[0] * x + turn[3] * y + turn[6] * z + shift[0]
  out[1] = turn[1] * x + turn[4] * y + turn[7] * z + shift[1]
  out[2] = turn[2] * x + turn[5] * y + turn[8] * z + shift[2]
}

/** The error of each corner in pixels. `Infinity` for one that is not seen, and for all if the board has no place. */
export const distancesAt = (
  { io, miss }: Projector,
  { points, pixels, corners }: Shot,
  placement?: Placement,
): Float64Array => {
  const distances = new Float64Array(corners.length).fill(Infinity)
  for (let i = 0; placement && i < corners.length; i++) {
    carryInto(io, placement, points, 3 * i)
    const distance = miss(pixels, 2 * i, false) ? Math.sqrt(io[0]! * io[0]! + io[1]! * io[1]!) : Infinity
    if (distance < Infinity) distances[i] = distance
  }
  return distances
}

export const distancesOf = ({ members, boards }: Rig): ByShot<Float64Array> =>
  members.map(({ calibration, mount, shots }) => {
    const projector = projectorOf(calibration, [])
    return shots.map((shot) =>
      distancesAt(projector, shot, boards[shot.moment] && chained(boards[shot.moment]!, mount)),
    )
  })

/** An error that half of a view's corners are within, not counting three that a pose could always fit. */
export const middleError = (distances: ArrayLike<number>): number =>
  new Float64Array(distances).sort()[(distances.length + 2) >> 1]!

/** What is usual among the errors of views, leaving out those that have no place. NaN if none has. */
export const usualError = (errors: readonly number[]): number => median(errors.filter(Number.isFinite))

export const indicesWithin = (distances: Float64Array, reach: number): number[] => {
  const indices: number[] = []
  for (let i = 0; i < distances.length; i++) if (distances[i]! <= reach && distances[i]! < Infinity) indices.push(i)
  return indices
}
