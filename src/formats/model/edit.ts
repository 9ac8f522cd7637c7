// Every change to a `CameraFile` goes through these, so that no part of it is left behind.
import type { Camera } from '../../camera/Camera.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { Similarity } from '../../motion/Similarity.js'
import { eachPart, edits, parts, type PartName, type PartValues } from './parts/index.js'
import { idsOf } from './parts/points.js'
import type { IdShifts, Resampling, Selection } from './parts/part.js'
import type { CameraFile } from './types.js'
import { withoutUncertainty } from './uncertainty.js'

const mapParts = (
  file: CameraFile,
  change: <Name extends PartName>(name: Name, part: PartValues[Name]) => PartValues[Name],
): CameraFile => ({
  ...file,
  ...Object.fromEntries(eachPart(file, (_, part, name) => [name, change(name, part)] as const)),
})

/** Moves the world, with all that is in it. */
export const move =
  (by: Rigid | Similarity) =>
  (file: CameraFile): CameraFile =>
    mapParts(file, (name, part) => edits[name].moved(part, { ...by, scale: by.scale ?? 1 }, file))

/** Keeps some of the cameras or points. */
export const select =
  (selection: Selection) =>
  (file: CameraFile): CameraFile =>
    mapParts(file, (name, part) => parts[name].selected(part, selection, file))

/** Changes each camera's image, with all that is measured in its pixels. */
export const resample =
  (changes: readonly Resampling[]) =>
  (file: CameraFile): CameraFile =>
    mapParts(file, (name, part) => edits[name].resampled(part, changes, file))

type Ids = Iterable<number | undefined>

/** Nothing, if all the later ids are above the earlier ones already. COLMAP's images are read in the order of their ids. */
const shiftPast = (earlier: Ids, later: Ids): number => {
  let [highest, lowest] = [-Infinity, Infinity]
  for (const id of earlier) highest = Math.max(highest, id ?? -Infinity)
  for (const id of later) lowest = Math.min(lowest, id ?? Infinity)
  return Math.max(0, highest + 1 - lowest)
}

const idShiftsOf = (first: CameraFile, second: CameraFile): IdShifts => {
  const shift = (ids: (file: CameraFile) => Ids): number => shiftPast(ids(first), ids(second))
  return {
    image: shift(({ cameras }) => cameras.map(({ id }) => id)),
    sensor: shift(({ cameras, rigs = [] }) => [
      ...cameras.map(({ calibration }) => calibration?.id),
      ...rigs.flatMap(({ sensors }) => sensors.map(({ id }) => id)),
    ]),
    rig: shift(({ rigs = [] }) => rigs.map(({ id }) => id)),
    frame: shift(({ rigFrames = [] }) => rigFrames.map(({ id }) => id)),
    point: shift(({ points }) => idsOf(points)),
  }
}

/** Two files of one world as one. The second's ids are raised where they would repeat the first's. */
export const join = (first: CameraFile, second: CameraFile): CameraFile => {
  const both = { first, second, shifts: idShiftsOf(first, second) }
  const [a, b]: readonly Partial<PartValues>[] = [first, second]
  const joined = eachPart(
    { ...first, ...Object.fromEntries(eachPart(second, (_, part, name) => [name, part])) },
    (_, __, name) => [name, edits[name].joined(a![name], b![name], both)] as const,
  )
  return { ...first, ...Object.fromEntries(joined) }
}

/** Changes each camera alone, as when a lens is refitted. Its observations stay where they were measured. */
export const mapCameras =
  (change: (camera: Camera, index: number) => Camera) =>
  (file: CameraFile): CameraFile => ({
    ...file,
    cameras: file.cameras.map((named, index) => ({
      ...withoutUncertainty(named),
      camera: change(named.camera, index),
    })),
  })
