// Every change to a `CameraFile` goes through these, so that no part of it is left behind.
import type { Camera } from '../../camera/Camera.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { Similarity } from '../../motion/Similarity.js'
import { eachPart, type PartName, type Parts, type PartValues } from './parts/index.js'
import type { Resampling, Selection } from './parts/part.js'
import type { CameraFile } from './types.js'

const mapParts = (
  file: CameraFile,
  change: <Name extends PartName>(row: Parts[Name], part: PartValues[Name]) => PartValues[Name],
): CameraFile => ({
  ...file,
  ...Object.fromEntries(eachPart(file, (row, part, name) => [name, change(row, part)] as const)),
})

/** Moves the world, with all that is in it. */
export const move =
  (by: Rigid | Similarity) =>
  (file: CameraFile): CameraFile =>
    mapParts(file, (row, part) => row.moved(part, { ...by, scale: by.scale ?? 1 }, file))

/** Keeps some of the cameras or points. */
export const select =
  (selection: Selection) =>
  (file: CameraFile): CameraFile =>
    mapParts(file, (row, part) => row.selected(part, selection, file))

/** Changes each camera's image, with all that is measured in its pixels. */
export const resample =
  (changes: readonly Resampling[]) =>
  (file: CameraFile): CameraFile =>
    mapParts(file, (row, part) => row.resampled(part, changes, file))

/** Changes each camera alone, as when a lens is refitted. Its observations stay where they were measured. */
export const mapCameras =
  (change: (camera: Camera, index: number) => Camera) =>
  (file: CameraFile): CameraFile => ({
    ...file,
    cameras: file.cameras.map((named, index) => ({ ...named, camera: change(named.camera, index) })),
  })
