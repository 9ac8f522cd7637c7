// The near and far depths that multi-view programs ask for with each camera.
import * as Quat from '../../algebra/Quat.js'
import { tripleAt } from '../../algebra/triples.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Pinhole } from '../../camera/types.js'
import { count } from '../../text/wording.js'
import { madeUp, noteIf } from '../io/input/notes.js'
import { sizeOfCloud } from '../model/cloud.js'
import { UNMATCHED } from '../model/tracks.js'
import type { CameraFile } from '../model/types.js'
import { sceneDistance } from './graphicsCamera.js'

/** Of a cloud with no observations, so many points are looked at. */
const SAMPLES = 2000

const pointsOf = ({ observations, points }: CameraFile, camera: number): ArrayLike<number> => {
  const total = sizeOfCloud(points)
  const own = observations?.points.subarray(observations.starts[camera], observations.starts[camera + 1])
  const seen = own?.filter((point) => point !== UNMATCHED) ?? []
  const length = Math.min(total, SAMPLES)
  return seen.length > 0 ? seen : Array.from({ length }, (_, i) => Math.floor((i / length) * total))
}

/** Each camera's own range, or else that of its points less a `tail` at each end, or else one that is made up. */
export const depthRangesOf = (
  file: CameraFile<Pinhole>,
  tail: number,
): { readonly ranges: readonly Vec2[]; readonly warnings: readonly string[] } => {
  const found = file.cameras.map(({ camera: { cameraToWorld }, depthRange }, i): Vec2 | undefined => {
    if (depthRange) return depthRange
    const forward = Quat.rotate(cameraToWorld.rotation)(Vec3.unitZ)
    const depthOf = (point: number): number =>
      Vec3.dot(forward, Vec3.subtract(tripleAt(file.points!.positions, point), cameraToWorld.translation))
    const depths = Float64Array.from(pointsOf(file, i), depthOf)
      .filter((depth) => depth > 0)
      .sort()
    const skipped = Math.floor(tail * depths.length)
    const [near = 0, far = 0] = [depths[skipped], depths.at(-1 - skipped)]
    return near < far ? [near, far] : undefined
  })
  const missing = found.filter((range) => !range).length
  const guess = missing > 0 ? sceneDistance(file) : 1
  return {
    ranges: found.map((range) => range ?? [guess / 10, guess * 10]),
    warnings: noteIf(missing > 0, madeUp(`the near and far depths of ${count(missing, 'camera')}`)),
  }
}
