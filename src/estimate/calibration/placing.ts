// The place of a board before a camera whose lens is only roughly known. How far off a right corner may be is not known
// either, so the best place is the one with the least median error (Rousseeuw, 1984).
import * as Vec3 from '../../algebra/Vec3.js'
import type { ControlPoint } from '../../camera/editing.js'
import type { Model } from '../../camera/model.js'
import { pinholeModel } from '../../camera/posed.js'
import * as Rigid from '../../motion/Rigid.js'
import { indicesTo } from '../../numeric/spacing.js'
import { fractionAt } from '../../random/draws.js'
import type { Calibration } from '../nearestLens.js'
import { mirrorOf } from '../pose/rivals.js'
import { alongRays, placementsFrom, refine, type Sightings, sightingsOf } from '../pose/sightings.js'
import type { Placement } from '../pose/threePoints.js'
import { middleError } from './rig.js'
import { scattered, type Shot } from './shots.js'

export const modelAtOrigin = (calibration: Calibration): Model =>
  pinholeModel({ ...calibration, cameraToWorld: Rigid.identity })

/** Some corners of a view, and for each try three of them that lie far apart. */
export interface Sample {
  readonly corners: readonly ControlPoint[]
  readonly tripleAt: (attempt: number) => readonly number[]
}

const DRAWS = 4

export const sampleOf = (shot: Shot, most: number): Sample => {
  const corners = scattered(shot.corners, most)
  const areaOf = (triple: readonly number[]): number => {
    const [a, b, c] = triple.map((i) => corners[i]!.point) as [Vec3.Vec3, Vec3.Vec3, Vec3.Vec3]
    return Vec3.lengthSquared(Vec3.cross(Vec3.subtract(b, a), Vec3.subtract(c, a)))
  }
  // The widest of a few, and not of all, or one wrong corner at the rim would be in every triple.
  const widest = (attempt: number): number[] =>
    indicesTo(DRAWS)
      .map((draw) =>
        [0, 1, 2].map((k) => Math.floor(corners.length * fractionAt(most, 3 * (DRAWS * attempt + draw) + k))),
      )
      .reduce((best, next) => (areaOf(next) > areaOf(best) ? next : best))
  const triples: number[][] = []
  return { corners, tripleAt: (attempt) => (triples[attempt] ??= widest(attempt)) }
}

export interface Placed {
  readonly placement?: Placement
  /** In pixels. */
  readonly error: number
}

const NOWHERE: Placed = { error: Infinity }

const judged = (sightings: Sightings, placement: Placement): Placed => ({
  placement,
  error: middleError(alongRays(sightings, placement, indicesTo(sightings.controlPoints.length))),
})

const better = (a: Placed, b: Placed): Placed => (b.error < a.error ? b : a)

const bestOfTriples = (sightings: Sightings, { tripleAt }: Sample, tries: number, enough: number): Placed => {
  let best = NOWHERE
  for (let attempt = 0; attempt < tries && !(best.error <= enough); attempt++)
    for (const placement of placementsFrom(sightings)(tripleAt(attempt)))
      best = better(best, judged(sightings, placement))
  return best
}

/** From three corners, and not refined. */
export const placeRoughly = (model: Model, sample: Sample, tries: number): Placed =>
  bestOfTriples(sightingsOf(model, sample.corners, Vec3.zero), sample, tries, 0)

const refined = (sightings: Sightings, { placement, error }: Placed): Placed => {
  if (!placement) return NOWHERE
  const all = indicesTo(sightings.controlPoints.length)
  const distances = alongRays(sightings, placement, all)
  const near = all.filter((i) => distances[i]! <= 3 * error)
  return judged(sightings, refine(alongRays, sightings, placement, near, 0.3)?.value ?? placement)
}

/** From three corners. It stops at the first place whose error is `enough`. */
export const placeQuickly = (model: Model, shot: Shot, enough: number): Placed => {
  const sample = sampleOf(shot, 16)
  return bestOfTriples(sightingsOf(model, sample.corners, Vec3.zero), sample, 12, enough)
}

/** The places that a view which fits badly may have instead: the best of many tries, and that tilted the other way. */
export const placeWithCare = (model: Model, shot: Shot): Placement[] => {
  const sample = sampleOf(shot, 100)
  const sightings = sightingsOf(model, sample.corners, Vec3.zero)
  const { placement } = refined(sightings, refined(sightings, bestOfTriples(sightings, sample, 48, 0)))
  return placement ? [placement, placeNear(model, shot, mirrorOf(placement, shot.centroid, shot.normal))] : []
}

/** The best place in the valley that holds this one. */
export const placeNear = (model: Model, shot: Shot, start: Placement): Placement => {
  const sightings = sightingsOf(model, scattered(shot.corners, 100), Vec3.zero)
  return refined(sightings, refined(sightings, judged(sightings, start))).placement!
}
