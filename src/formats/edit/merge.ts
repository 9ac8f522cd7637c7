import { namedFor } from '../io/imageNames.js'
import { join } from '../model/edit.js'
import { inWorldOf } from '../model/place.js'
import type { CameraFile } from '../model/types.js'

/**
 * Adds another model's cameras, points and observations after the file's own, with higher ids where they would repeat.
 * If both have a georeference the other is moved into the file's world, and otherwise it is taken to be there already.
 */
export const merge =
  (other: CameraFile) =>
  (file: CameraFile): CameraFile =>
    join(file, namedFor(file.format, inWorldOf(file)(other), undefined).file)
