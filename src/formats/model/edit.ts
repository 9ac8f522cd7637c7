// Every change to a `CameraFile` goes through these, so that no part of it is left behind.
import type { Camera } from '../../camera/Camera.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { Similarity } from '../../motion/Similarity.js'
import { eachPart, type PartName, type Parts, type PartValues, type Selection } from './parts.js'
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

/** Changes each camera, which keeps its name and its place in the list. */
export const mapCameras =
  (change: (camera: Camera, index: number) => Camera) =>
  (file: CameraFile): CameraFile => ({
    ...file,
    cameras: file.cameras.map((named, index) => ({ ...named, camera: change(named.camera, index) })),
  })
