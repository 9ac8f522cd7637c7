import * as E from 'fp-ts/lib/Either.js'
import * as Geodetic from '../../camera/Geodetic.js'
import type { Camera } from '../../camera/types.js'
import { rpcFromCamera } from '../../estimate/rpc/fromCamera.js'
import { mapCameras } from '../../formats/model/edit.js'
import type { CameraFile, Loss } from '../../formats/model/types.js'
import { BadData } from '../failure.js'
import { labelAt } from './choosing.js'
import { onEarth } from './editing.js'

/** No other world puts a camera so far from its origin that, as Earth-centred metres, it lies above this height. */
const DEEPEST = -20_000

const isPlaced = (camera: Camera): boolean =>
  camera.kind === 'rpc' || Geodetic.fromEcef(camera.cameraToWorld.translation)[2] > DEEPEST

/** The file with an RPC for each camera, and how far each of those is from its camera. */
export const asRpcs = (
  path: string,
  whole: CameraFile,
  heights: readonly [number, number],
): { readonly file: CameraFile; readonly losses: readonly Loss[] } => {
  const placed = whole.georeference ? onEarth(whole, whole.georeference, 'ecef') : whole
  const fits = placed.cameras.map(({ camera }, index) => {
    if (!isPlaced(camera))
      throw new BadData(
        `${path}: the model has no place on the Earth, which an RPC needs; "alidade align" gives it one`,
      )
    const found = rpcFromCamera({ heights })(camera)
    if (E.isLeft(found)) throw new BadData(`${path}, camera ${labelAt(placed.cameras, index)}: ${found.left.message}`)
    return found.right
  })
  const pixels = fits.reduce((worst, { residuals }) => Math.max(worst, ...residuals), 0)
  const message = `an RPC was fitted to each camera, for ground from ${heights[0]} to ${heights[1]} m above the ellipsoid`
  return {
    file: { ...mapCameras((_, index) => fits[index]!.value)(placed), georeference: undefined },
    losses: [{ message, pixels }],
  }
}
