import * as Similarity from '../motion/Similarity.js'
import { namedFor } from './imageNames.js'
import { join, move } from './model/edit.js'
import type { CameraFile } from './model/types.js'

/**
 * Adds another model's cameras, points and observations after the file's own, with higher ids where they would repeat.
 * If both have a georeference the other is moved into the file's world, and otherwise it is taken to be there already.
 */
export const merge =
  (other: CameraFile) =>
  (file: CameraFile): CameraFile => {
    const [here, there] = [file.georeference?.worldToEcef, other.georeference?.worldToEcef]
    const isElsewhere = here && there && !Similarity.Eq.equals(here, there)
    const moved = isElsewhere ? move(Similarity.multiply(Similarity.invert(here), there))(other) : other
    return join(file, namedFor(file.format, moved, undefined).file)
  }
