// Edits that put another camera in the same place, whose image must then be made from the old one.
import type { Mat4 } from '../../../algebra/Mat4.js'
import type { Vec2 } from '../../../algebra/Vec2.js'
import { modelOf } from '../../../camera/modelOf.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Rigid from '../../../motion/Rigid.js'
import { count } from '../../../text/wording.js'
import { noteIf } from '../../io/input/notes.js'
import { mapMarks } from '../../model/parts/controlPoints.js'
import { withRows } from '../../model/parts/observations.js'
import type { ControlPoint, Observations, Rectification, Rig } from '../../model/reconstruction.js'
import { pixelOf, rowsOfCamera, UNMATCHED } from '../../model/tracks.js'
import type { CameraFile, NamedCamera } from '../../model/types.js'
import { withoutUncertainty } from '../../model/uncertainty.js'
import { withoutOrphans } from '../cameras.js'

/** How the images of one calibration become those of a plain camera. `encodeMap` gives it pixel by pixel. */
export interface ImageMap {
  /** The names of the images. */
  readonly images: readonly string[]
  /** The camera that took them, at the origin. */
  readonly source: Pinhole
  /** The plain camera, in the axes of `source`. */
  readonly target: Pinhole
  /** ROS's R and P, for a camera of a stereo pair. */
  readonly rectification?: Rectification
  /** OpenCV's Q, for the first camera of a pair, as `Stereo.disparityToDepth` gives it. */
  readonly disparityToDepth?: Mat4
}

/** A file with new cameras, and how to make the images that fit them. A camera that has not changed has no map. */
export interface Remade {
  readonly file: CameraFile
  readonly maps: readonly ImageMap[]
}

/** The cameras of one calibration share one of these. */
export type Change = Omit<ImageMap, 'images'>

/** One for each camera, or nothing where it stays. */
export type Changes = readonly (Change | undefined)[]

export const mapsOf = ({ cameras }: CameraFile, changes: Changes): ImageMap[] => {
  const images = new Map(changes.flatMap((change) => (change ? [[change, [] as string[]] as const] : [])))
  changes.forEach((change, i) => change && images.get(change)!.push(cameras[i]!.name))
  return [...images].map(([change, names]) => ({ images: names, ...change }))
}

/** What spoke of the old image's pixels goes. A splat trainer takes COLMAP's cameras by the name of their model. */
const remadeCamera = (named: NamedCamera, change: Change | undefined): NamedCamera => {
  const { camera, calibration, rectification, readout, ...rest } = named
  if (camera.kind !== 'pinhole') return named
  const renamed = calibration && { calibration: { ...calibration, ...(calibration.model && { model: 'PINHOLE' }) } }
  if (!change)
    return { ...rest, camera, ...renamed, ...(rectification && { rectification }), ...(readout && { readout }) }
  const cameraToWorld = turned(camera.cameraToWorld, change)
  return withoutUncertainty({ ...rest, camera: { ...change.target, cameraToWorld }, ...renamed })
}

const turned = (pose: Rigid.Rigid, { target: { cameraToWorld: turn } }: Change): Rigid.Rigid =>
  Rigid.Eq.equals(turn, Rigid.identity) ? pose : Rigid.multiply(pose, turn)

const remadeRigs = (rigs: readonly Rig[], { cameras, rigFrames = [] }: CameraFile, changes: Changes): Rig[] => {
  const rigOf = new Map(rigFrames.map(({ id, rig }) => [id, rig]))
  const bySensor = new Map(
    cameras.map(({ mount }, i) => [mount && `${rigOf.get(mount.frame)} ${mount.sensor}`, changes[i]]),
  )
  return rigs.map((rig) => ({
    ...rig,
    sensors: rig.sensors.map((sensor, i) => {
      const change = bySensor.get(`${rig.id} ${i}`)
      return change && sensor.sensorToRig ? { ...sensor, sensorToRig: turned(sensor.sensorToRig, change) } : sensor
    }),
  }))
}

/** Where a pixel of the old image lies in the new one, or NaN. */
const pixelMapOf = ({ source, target }: Change): ((pixel: Vec2) => Vec2) => {
  const [{ sight }, { project }] = [modelOf(source), modelOf(target)]
  return (pixel) => {
    const ray = sight(pixel)
    return (ray && project(ray.direction)) ?? [NaN, NaN]
  }
}

const remadeControl = (points: readonly ControlPoint[], changes: Changes): ControlPoint[] =>
  mapMarks(points, ({ camera, pixel: before }) => {
    const pixel = changes[camera] ? pixelMapOf(changes[camera])(before) : before
    return pixel.every(Number.isFinite) ? [{ camera, pixel }] : []
  })

const countMarks = (points: readonly ControlPoint[] = []): number =>
  points.reduce((sum, { marks }) => sum + marks.length, 0)

const remadeObservations = (
  before: Observations,
  changes: Changes,
): { observations: Observations; warnings: string[] } => {
  const pixels = before.pixels.slice()
  let [outside, lost] = [0, 0]
  changes.forEach((change, camera) => {
    if (!change) return
    const [remap, [width, height]] = [pixelMapOf(change), change.target.size]
    for (let row = before.starts[camera]!; row < before.starts[camera + 1]!; row++) {
      const [x, y] = remap(pixelOf(before, row))
      ;[pixels[2 * row], pixels[2 * row + 1]] = [x, y]
      if (!Number.isFinite(x + y)) lost++
      else if (before.points[row] !== UNMATCHED && (Math.min(x, y) < -0.5 || x > width - 0.5 || y > height - 0.5))
        outside++
    }
  })
  const moved = { ...before, pixels }
  const rowsOf = (camera: number): number[] =>
    rowsOfCamera(before, camera).filter((row) => Number.isFinite(pixels[2 * row]! + pixels[2 * row + 1]!))
  return {
    observations: lost === 0 ? moved : withRows(moved, [...changes.keys()].map(rowsOf)),
    warnings: [
      ...noteIf(outside > 0, `kept ${count(outside, 'observation')} outside the new images`),
      ...noteIf(lost > 0, `left out ${count(lost, '2D point')} that a plain camera has no pixel for`),
    ],
  }
}

/** The file with its cameras changed, and its observations and rigs with them. `done` says what was, as `undistorted`. */
export const remake = (file: CameraFile, changes: Changes, done: string): Remade => {
  const moved = file.observations && remadeObservations(file.observations, changes)
  const changed = changes.filter((change) => change !== undefined).length
  const controlPoints = file.controlPoints && remadeControl(file.controlPoints, changes)
  const unmarked = countMarks(file.controlPoints) - countMarks(controlPoints)
  const remade = {
    ...file,
    cameras: file.cameras.map((named, i) => remadeCamera(named, changes[i])),
    ...(file.rigs && { rigs: remadeRigs(file.rigs, file, changes) }),
    ...(moved && { observations: moved.observations }),
    ...(controlPoints && { controlPoints }),
    warnings: [
      ...file.warnings,
      ...(moved?.warnings ?? []),
      ...noteIf(unmarked > 0, `left out ${count(unmarked, 'mark')} that a plain camera has no pixel for`),
      ...noteIf(changed > 0, `${count(changed, 'image')} must be ${done} too, or the cameras will not fit`),
    ],
  }
  return { file: withoutOrphans(file, remade), maps: mapsOf(file, changes) }
}
