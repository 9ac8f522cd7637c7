// Edits of the world, and of what lies in it.
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { join, move, select } from '../model/edit.js'
import { centreOf } from '../model/place.js'
import type { CameraFile, Points } from '../model/types.js'

/** Moves the origin to `centreOf` the file, as programs that compute in float32 need. A georeference keeps the way back. */
export const recentre = (file: CameraFile): CameraFile => move(Rigid.fromTranslation(Vec3.negate(centreOf(file))))(file)

/** Adds points of the same world after the file's own, which keep their observations. */
export const addPoints =
  (points: Points) =>
  (file: CameraFile): CameraFile =>
    join(file, { format: file.format, cameras: [], points, unread: [], warnings: [] })

/** The file with no points. Its observations stay, as unmatched 2D points. */
export const dropPoints = (file: CameraFile): CameraFile => {
  const { points, ...rest } = select({ points: [] })(file)
  return points ? rest : file
}
