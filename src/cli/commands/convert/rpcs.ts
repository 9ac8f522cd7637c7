import { tripleAt } from '../../../algebra/triples.js'
import { takesDegrees } from '../../../camera/modelOf.js'
import { fromEcef } from '../../../earth/Geodetic.js'
import { rpcFromCamera } from '../../../estimate/rpc/fromCamera.js'
import { mapCameras } from '../../../formats/model/edit.js'
import type { ControlPoint } from '../../../formats/model/reconstruction.js'
import type { CameraFile, Loss, Points } from '../../../formats/model/types.js'
import { labelAt } from '../../cameras/choosing.js'
import { placedOnEarth } from '../../cameras/placeOnEarth.js'
import { refusalOfAltitudes } from '../../earth/options.js'
import { orThrow } from '../../failure.js'

/** Earth-centred points as the longitude, latitude and height that an RPC takes. */
const inDegrees = (points: Points): Points => {
  const positions = new Float64Array(points.positions.length)
  for (let i = 0; 3 * i < positions.length; i++) positions.set(fromEcef(tripleAt(points.positions, i)), 3 * i)
  return { ...points, positions }
}

const controlInDegrees = (point: ControlPoint): ControlPoint => ({
  ...point,
  position: fromEcef(point.position),
  axes: undefined,
})

/** The file with an RPC for each camera, and how far each of those is from its camera. */
export const asRpcs = (
  path: string,
  whole: CameraFile,
  heights: readonly [number, number],
): { readonly file: CameraFile; readonly losses: readonly Loss[] } => {
  const placed = placedOnEarth(path, whole, 'an RPC')
  if (placed.georeference?.heights) throw refusalOfAltitudes(path, 'an RPC')
  const fit = rpcFromCamera({ heights, maxUncertainty: Infinity })
  const fits = placed.cameras.map(({ camera }, index) =>
    orThrow(fit(camera), `${path}, camera ${labelAt(placed.cameras, index)}`),
  )
  const pixels = fits.reduce((worst, { residuals }) => Math.max(worst, ...residuals), 0)
  const message = `an RPC was fitted to each camera, for ground from ${heights[0]} to ${heights[1]} m above the ellipsoid`
  const { points, cameras, controlPoints } = placed
  const isInDegrees = cameras.some(({ camera }) => takesDegrees(camera))
  return {
    file: {
      ...mapCameras((_, index) => fits[index]!.value)(placed),
      ...(points && !isInDegrees && { points: inDegrees(points) }),
      ...(controlPoints && !isInDegrees && { controlPoints: controlPoints.map(controlInDegrees) }),
      georeference: undefined,
    },
    losses: [{ message, pixels }],
  }
}
