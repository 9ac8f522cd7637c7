// A model as the unknowns and the measurements of one adjustment.
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/Camera.js'
import { modelOf } from '../../../camera/modelOf.js'
import type { Term } from '../../../estimate/reprojection/terms.js'
import type { ControlPoint } from '../../model/reconstruction.js'
import type { CameraFile } from '../../model/types.js'
import type { Position, Settings } from '../options.js'
import { termsOfCamera } from './freedom.js'
import { type Network, networkOf, type State } from './network.js'
import { LEAST_POINTS, type Projections, type Ties, tiesOf, totalsBy } from './ties.js'

/** What moves. */
export interface Free {
  readonly bodies: readonly boolean[]
  readonly mounts: readonly boolean[]
  /** Of each calibration. */
  readonly terms: readonly (readonly Term[])[]
  /** The tie points. */
  readonly points: boolean
}

export interface Bundle {
  readonly network: Network
  readonly start: State
  readonly free: Free
  readonly ties: Ties
  /** The control points that take part, each with the marks that do. */
  readonly controls: readonly ControlPoint[]
  readonly marks: Projections
  /** Those of the cameras that take part. */
  readonly positions: readonly Position[]
  /** The cameras whose body was to move, but has too few points. */
  readonly unsettled: readonly number[]
  /** A camera of each calibration that was to move, but has too few observations. */
  readonly thinlySeen: readonly number[]
}

const pointsOf = (
  positions: Float64Array,
  sources: Int32Array,
  controls: readonly ControlPoint[],
  origin: Vec3.Vec3,
): Float64Array => {
  const points = new Float64Array(3 * (sources.length + controls.length))
  for (let i = 0; i < sources.length; i++)
    for (let axis = 0; axis < 3; axis++) points[3 * i + axis] = positions[3 * sources[i]! + axis]! - origin[axis]!
  for (const [i, { position }] of controls.entries())
    points.set(Vec3.subtract(position, origin), 3 * (sources.length + i))
  return points
}

const marksOf = (controls: readonly ControlPoint[], first: number): Projections => {
  const marks = controls.flatMap((point) => point.marks)
  return {
    cameras: Int32Array.from(marks, ({ camera }) => camera),
    points: Int32Array.from(controls.flatMap((point, i) => point.marks.map(() => first + i))),
    rows: Int32Array.from(marks.keys()),
    pixels: Float64Array.from(marks.flatMap(({ pixel }) => pixel)),
  }
}

/** `errors` has one for each row of the observations. The control points and positions count only if `isMeasured`. */
export const bundleOf = (
  file: CameraFile<Posed>,
  errors: Float64Array,
  settings: Settings,
  isMeasured: boolean,
): Bundle => {
  const { moves, heldCameras } = settings
  const network = networkOf(file)
  const { bodyOf, mountOf, calibrationOf, bodies, mounts, calibrations } = network
  const heldAmong = (indexOf: readonly number[]): Set<number> =>
    new Set([...heldCameras].map((camera) => indexOf[camera]!))
  const [heldBodies, heldMounts, heldCalibrations] = [heldAmong(bodyOf), heldAmong(mountOf), heldAmong(calibrationOf)]
  const isHeld = bodies.map((_, body) => !moves('poses') || heldBodies.has(body))
  const ties = tiesOf(file.observations!, errors, network, isHeld, moves('points') ? 2 : 1)

  const seen = totalsBy(calibrationOf, calibrations.length, ties.counts)
  const firsts = new Map(calibrationOf.map((calibration, camera) => [calibration, camera] as const).reverse())
  const wanted = calibrations.map((_, i) =>
    heldCalibrations.has(i) || seen[i] === 0 ? [] : termsOfCamera(file.cameras[firsts.get(i)!]!, file.format, settings),
  )
  const isThin = wanted.map(({ length }, i) => length > 0 && seen[i]! < LEAST_POINTS + 2 * length)
  const free: Free = {
    bodies: totalsBy(bodyOf, bodies.length, ties.counts).map((total, body) => total > 0 && !isHeld[body]),
    mounts: totalsBy(mountOf, mounts.length, ties.counts).map(
      (total, mount) => moves('rig') && total >= LEAST_POINTS && !heldMounts.has(mount),
    ),
    terms: wanted.map((terms, i) => (isThin[i] ? [] : terms)),
    points: moves('points'),
  }

  const takesPart = ({ camera }: { readonly camera: number }): boolean =>
    free.bodies[bodyOf[camera]!]! || isHeld[bodyOf[camera]!]!
  const controls = ((isMeasured && file.controlPoints) || [])
    .filter(({ role }) => role === 'control')
    .map((point) => ({
      ...point,
      marks: point.marks.filter(
        (mark) => takesPart(mark) && modelOf(file.cameras[mark.camera]!.camera).project(point.position),
      ),
    }))
    .filter(({ marks }) => marks.length > 0)
  const points = pointsOf(file.points!.positions, ties.sources, controls, network.origin)
  return {
    ...{ network, free, ties, controls },
    start: { bodies, mounts, calibrations, points },
    marks: marksOf(controls, ties.sources.length),
    positions: isMeasured ? settings.positions.filter(({ camera }) => free.bodies[bodyOf[camera]!]) : [],
    unsettled: bodyOf.flatMap((_, camera) => (takesPart({ camera }) ? [] : camera)),
    thinlySeen: isThin.flatMap((is, i) => (is ? firsts.get(i)! : [])),
  }
}
