// The tie points and the marks of control points, as one list of what each RPC sees.
import { tripleAt } from '../../../algebra/triples.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import { levelJacobian } from '../../../camera/ground.js'
import { modelOf, takesDegrees } from '../../../camera/modelOf.js'
import type { PixelJacobian, Rpc } from '../../../camera/types.js'
import { enuToEcef } from '../../../earth/Geodetic.js'
import { spansAngle } from '../../edit/structure.js'
import { observationsOf } from '../../model/parts/observations.js'
import type { Mark } from '../../model/reconstruction.js'
import { marksOf } from '../../model/sightings.js'
import { tracksOf } from '../../model/tracks.js'
import type { CameraFile } from '../../model/types.js'

/** A point on the ground that takes part. */
export interface Target {
  readonly position: Vec3.Vec3
  readonly marks: readonly Mark[]
  readonly isHeld: boolean
  /** In metres east, north and up, for a control point that is drawn to its position. */
  readonly deviations?: Vec3.Vec3
}

export interface Sighted {
  /** With the index of each in the file's cloud. */
  readonly ties: readonly (Target & { readonly index: number })[]
  readonly controls: readonly Target[]
  /** The points of the cloud that are observed, but not so that it settles them. */
  readonly unsettled: readonly number[]
  /** For each camera, the derivatives of its pixel by straight axes that all share. Across an image they hardly change. */
  readonly slopes: readonly PixelJacobian[]
}

/** Along rays that meet at less than a degree, a pixel's shift would pass for a hundred metres of height. */
const LEAST_ANGLE = Math.PI / 180

const slopesOf = (camera: Rpc): PixelJacobian => {
  const [ofX, ofY] = levelJacobian(camera, modelOf(camera), camera.groundOffset)
  const toEarth = Quat.rotate(takesDegrees(camera) ? enuToEcef(camera.groundOffset).rotation : Quat.identity)
  return [toEarth(ofX), toEarth(ofY)]
}

/** `errors` has one for each row of the observations. */
export const sightedIn = (file: CameraFile<Rpc>, errors: Float64Array, arePointsHeld: boolean): Sighted => {
  const slopes = file.cameras.map(({ camera }) => slopesOf(camera))
  const rays = slopes.map(([ofX, ofY]) => Vec3.cross(ofX, ofY))
  const observations = observationsOf(file)
  const tracks = tracksOf(observations)
  const [ties, unsettled]: [Sighted['ties'][number][], number[]] = [[], []]
  for (let index = 0; index < observations.pointCount; index++) {
    const all = marksOf(observations, tracks, index)
    const marks = all.filter((_, i) => !Number.isNaN(errors[tracks.rows[tracks.starts[index]! + i]!]))
    const directions = marks.map(({ camera }) => rays[camera]!)
    if (arePointsHeld ? marks.length > 0 : spansAngle(directions, LEAST_ANGLE))
      ties.push({ index, position: tripleAt(file.points!.positions, index), marks, isHeld: arePointsHeld })
    else if (all.length > 0) unsettled.push(index)
  }
  const controls = (file.controlPoints ?? [])
    .filter(({ role, marks }) => role === 'control' && marks.length > 0)
    .map(({ position, marks, deviations }): Target => {
      const largest = Math.max(0, ...(deviations ?? []))
      return largest > 0
        ? { position, marks, isHeld: false, deviations: Vec3.map((x) => x || largest / 1000)(deviations!) }
        : { position, marks, isHeld: true }
    })
  return { ties, controls, unsettled, slopes }
}
