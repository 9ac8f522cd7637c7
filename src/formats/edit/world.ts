// Edits of the world, and of what lies in it.
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { join, move, select } from '../model/edit.js'
import type { CameraFile, Points } from '../model/types.js'

/** The mean position of the cameras, RPCs apart, or the origin if there is none. */
export const centreOf = ({ cameras }: CameraFile): Vec3.Vec3 => {
  const positions = cameras.flatMap(({ camera }) => (camera.kind === 'rpc' ? [] : [camera.cameraToWorld.translation]))
  return Vec3.scale(1 / Math.max(1, positions.length))(positions.reduce(Vec3.add, Vec3.zero))
}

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
