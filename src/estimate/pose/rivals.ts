// Poses that fit the same control points nearly as well as the best, and which of them to believe.
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Consensus } from '../../solve/consensus.js'
import { spreadOf } from '../spread.js'
import {
  alongRays,
  type Fitted,
  placementsFrom,
  refine,
  sampleOf,
  type Sightings,
  throughLens,
  type View,
} from './sightings.js'
import type { Placement } from './threePoints.js'

/** Good to 1e-8 radians, which is enough to tell poses apart. */
export const angleBetween = (a: Placement, b: Placement): number =>
  Math.acos(Math.max(-1, Math.min(1, (Mat3.trace(Mat3.multiply(a.turn, Mat3.transpose(b.turn))) - 1) / 2)))

/** A flat target tilted the other way about the line of sight: half a turn about its normal, and half about that line. */
export const mirrorOf = ({ turn, shift }: Placement, centroid: Vec3.Vec3, normal: Vec3.Vec3): Placement => {
  const centre = Vec3.add(Mat3.transformVector(turn)(centroid), shift)
  const halfTurn = (axis: Vec3.Vec3): Mat3.Mat3 =>
    Quat.toMat3(Quat.fromRotationVector(Vec3.scale(Math.PI / Vec3.length(axis))(axis)))
  const other = Mat3.multiply(halfTurn(centre), Mat3.multiply(turn, halfTurn(normal)))
  return { turn: other, shift: Vec3.subtract(centre, Mat3.transformVector(other)(centroid)) }
}

const mirrored = (sightings: Sightings, { value, inliers }: Consensus<Placement>): Placement[] => {
  const { centroid, sizes, normal } = spreadOf(sampleOf(sightings, inliers))
  return sizes[2]! < 0.2 * sizes[0]! ? [mirrorOf(value, centroid, normal)] : []
}

/** Poses that differ by fewer radians are one. */
const SAME = 0.01

const isNew = (one: Placement, i: number, all: readonly Placement[]): boolean =>
  all.slice(0, i).every((earlier) => angleBetween(one, earlier) > SAME)

/** The pose that was found, and any others near which its inliers may fit as well. */
export const startsOf = (sightings: Sightings, found: Consensus<Placement>): readonly Placement[] => {
  const { value, inliers } = found
  // Three points have up to four poses, and one or two more points may not tell them apart.
  const ofThree = inliers.length > 5 ? [] : [inliers.slice(0, 3), inliers.slice(-3)].flatMap(placementsFrom(sightings))
  const others = [...mirrored(sightings, found), ...ofThree].flatMap(
    (start) => refine(alongRays, sightings, start, inliers, 0.03)?.value ?? [],
  )
  return [value, ...others].filter(isNew)
}

/** The different poses near the `starts` that fit the inliers best in true pixels, the best first. */
export const rivalsOf = (view: View, starts: readonly Placement[], inliers: readonly number[]): readonly Fitted[] => {
  const fits = starts
    .flatMap((start) => refine(throughLens, view, start, inliers, 1e-3) ?? [])
    .sort((a, b) => a.error - b.error)
  const placements = fits.map((fit) => fit.value)
  return fits.filter((fit, i) => isNew(fit.value, i, placements))
}

/** A pose whose sum of squares is less than this many variances above the least cannot be ruled out. */
const RIVAL = 14

/** The pose to believe, and the one that casts most doubt on it, with the chance of that being the true one. */
export interface Choice {
  readonly chosen: Fitted
  readonly rival?: { readonly fit: Fitted; readonly chance: number }
}

/** Of those that cannot be ruled out, a `guess` settles it for one that it is less than half as far from as from any other. */
export const choose = (fits: readonly Fitted[], noise: number, guess: Placement | undefined): Choice => {
  const best = fits[0]!
  // Exact pixels still leave rounding, by which no pose is better than another.
  const excessOf = ({ error }: Fitted): number => (error ** 2 - best.error ** 2) / Math.max(noise, 1e-6) ** 2
  const open = fits.filter((fit) => excessOf(fit) <= RIVAL)
  const guessed = open.find((fit) =>
    open.every(
      (other) => other === fit || (guess && 2 * angleBetween(guess, fit.value) < angleBetween(guess, other.value)),
    ),
  )
  if (guessed) return { chosen: guessed }
  const rivals = open.slice(1).map((fit) => ({ fit, chance: 1 / (1 + Math.exp(excessOf(fit) / 2)) }))
  const doubtOf = ({ fit, chance }: (typeof rivals)[0]): number => chance * angleBetween(fit.value, best.value) ** 2
  return { chosen: best, rival: rivals.sort((a, b) => doubtOf(b) - doubtOf(a))[0] }
}
