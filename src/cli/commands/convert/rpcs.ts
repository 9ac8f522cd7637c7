import * as E from 'fp-ts/lib/Either.js'
import { rpcFromCamera } from '../../../estimate/rpc/fromCamera.js'
import { mapCameras } from '../../../formats/model/edit.js'
import type { CameraFile, Loss } from '../../../formats/model/types.js'
import { labelAt } from '../../cameras/choosing.js'
import { placedOnEarth } from '../../cameras/placeOnEarth.js'
import { BadData } from '../../failure.js'

/** The file with an RPC for each camera, and how far each of those is from its camera. */
export const asRpcs = (
  path: string,
  whole: CameraFile,
  heights: readonly [number, number],
): { readonly file: CameraFile; readonly losses: readonly Loss[] } => {
  const placed = placedOnEarth(path, whole, 'an RPC')
  const fits = placed.cameras.map(({ camera }, index) => {
    const found = rpcFromCamera({ heights, maxUncertainty: Infinity })(camera)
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
