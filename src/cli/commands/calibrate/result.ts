// A calibration as a camera file.
import type { Vec3 } from '../../../algebra/Vec3.js'
import type { Pinhole } from '../../../camera/types.js'
import type { CameraFile, NamedCamera } from '../../../formats/model/types.js'
import { withCovariance } from '../../../formats/model/uncertainty.js'
import * as Rigid from '../../../motion/Rigid.js'
import type { Calibrated } from './report.js'
import type { Corner } from './table.js'

const fileOf = (cameras: readonly NamedCamera<Pinhole>[]): CameraFile<Pinhole> => ({
  format: 'alidade-json',
  cameras,
  unread: [],
  warnings: [],
})

/** The cameras, each posed in the frame of the first. */
export const rigFile = ({ names, found }: Calibrated): CameraFile<Pinhole> =>
  fileOf(
    found.value.cameras.map((camera, i) => withCovariance(found.cameras[i]!.covariance)({ name: names[i]!, camera })),
  )

/** A model whose world is the board: a camera for each image that was used, and the corners as points and observations. */
export const viewsFile = ({ names, moments, found }: Calibrated): CameraFile => {
  const images = moments.flat().flatMap((view) => view?.image ?? [])
  const areDistinct = new Set(images).size === images.length
  const used = found.cameras.flatMap(({ views: fits, covariance }, i) =>
    fits.flatMap(({ leftOut, outliers }, moment) => {
      const [view, camera] = [moments[i]![moment], found.value.cameras[i]!]
      if (!view || leftOut) return []
      const named = withCovariance(covariance)({
        name: areDistinct ? view.image : `${names[i]!}/${view.image}`,
        camera: { ...camera, cameraToWorld: Rigid.multiply(found.value.poses[moment]!, camera.cameraToWorld) },
        calibration: { id: i + 1 },
      })
      const rejected = new Set(outliers)
      return { named, corners: view.corners.filter((_, k) => !rejected.has(k)) }
    }),
  )
  const corners = used.flatMap((view) => view.corners)
  const points = new Map<string, readonly [index: number, point: Vec3]>()
  const indexOf = ({ point }: Corner): number => {
    if (!points.has(point.join())) points.set(point.join(), [points.size, point])
    return points.get(point.join())![0]
  }
  const [indices, starts] = [Uint32Array.from(corners, indexOf), new Uint32Array(used.length + 1)]
  used.forEach((view, i) => (starts[i + 1] = starts[i]! + view.corners.length))
  return {
    ...fileOf(used.map(({ named }) => named)),
    points: {
      positions: Float64Array.from([...points.values()].flatMap(([, point]) => point)),
      colours: new Uint8Array(3 * points.size).fill(128),
    },
    observations: {
      starts,
      pixels: Float64Array.from(corners.flatMap(({ pixel }) => pixel)),
      points: indices,
      pointCount: points.size,
    },
  }
}
