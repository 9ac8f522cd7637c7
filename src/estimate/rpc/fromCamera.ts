import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { descendTo } from '../../camera/descent.js'
import { type ControlPoint, transform } from '../../camera/editing.js'
import { modelOf } from '../../camera/modelOf.js'
import type { Camera, Rpc } from '../../camera/types.js'
import * as Similarity from '../../motion/Similarity.js'
import { indicesTo } from '../../numeric/spacing.js'
import { checkCertain } from '../../solve/doubt.js'
import { allOf, checkPositive, refuse } from '../../solve/errors.js'
import type { Result } from '../../solve/result.js'
import { rmsOf } from '../../solve/uncertainty.js'
import { inPixels, MOST_PIXELS } from '../limits.js'
import { residualsOf, rpc } from './fit.js'
import { latticeOf } from './ratio.js'
import { checkHeights, pixelAcross } from './use.js'

/** Settings for `rpcFromCamera`. */
export interface RpcFromCameraOptions<World extends string = string> {
  /** The lowest and the highest ground, in metres above the ellipsoid. */
  readonly heights: readonly [lowest: number, highest: number]
  /** Where the camera's world lies. It is Earth-centred metres unless this is given. */
  readonly worldToEcef?: Similarity.Similarity<World>
  /** The most pixels that the change of model may lose: 5 unless given. */
  readonly maxUncertainty?: number
}

/**
 * The RPC that comes nearest to a camera which is placed on the Earth, over its whole image. The residuals, in pixels, are
 * at other places than it was fitted to, so the largest is what the change of model loses. That is also its uncertainty.
 */
export const rpcFromCamera =
  <World extends string = string>({
    heights: [lowest, highest],
    worldToEcef = Similarity.identity,
    maxUncertainty = MOST_PIXELS,
  }: RpcFromCameraOptions<World>) =>
  (camera: Camera<string, World>): Result<Rpc> => {
    const valid = allOf(checkHeights([lowest, highest]), checkPositive({ maxUncertainty }))
    if (E.isLeft(valid)) return valid
    const model = modelOf(camera.kind === 'rpc' ? camera : transform(worldToEcef)(camera))
    const sample = (along: Vec3): readonly ControlPoint[] | undefined => {
      const found = latticeOf(along).map(([x, y, z]) => {
        const [pixel, height] = [pixelAcross(camera, [x, y]), lowest + ((z + 1) / 2) * (highest - lowest)]
        const sight = camera.kind === 'rpc' ? undefined : model.sight(pixel)
        const point = camera.kind === 'rpc' ? model.localize(pixel, height) : sight && descendTo(sight, height)
        return point && { point, pixel }
      })
      return found.every((one) => one !== undefined) ? found : undefined
    }
    const [fitted, checked] = [sample([11, 11, 6]), sample([14, 14, 5])]
    if (!fitted || !checked)
      return refuse(
        'degenerate',
        'a part of the image does not see the ground at those heights, so no RPC can stand for the camera',
      )
    return E.flatMap(rpc({ size: camera.size, maxUncertainty: Infinity })(fitted), (found) => {
      const [residuals, inliers] = [residualsOf(found.value, checked), indicesTo(checked.length)]
      const uncertainty = Math.max(...residuals)
      const certain = checkCertain(uncertainty, maxUncertainty, {
        what: (amount) => `the nearest RPC misses the camera by ${amount}`,
        show: inPixels,
        advice: 'crop the image, or narrow the heights',
      })
      return E.as(certain, { ...found, inliers, residuals, residual: rmsOf(residuals, inliers), uncertainty })
    })
  }
