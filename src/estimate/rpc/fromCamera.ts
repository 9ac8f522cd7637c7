import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { descendTo } from '../../camera/descent.js'
import { type ControlPoint, transform } from '../../camera/editing.js'
import { modelOf } from '../../camera/modelOf.js'
import type { Camera, Rpc } from '../../camera/types.js'
import * as Similarity from '../../motion/Similarity.js'
import { type Estimate, fail, indicesTo, type Result, rmsOf } from '../result.js'
import { residualsOf, rpc } from './fit.js'
import { latticeOf } from './ratio.js'

/** Settings for `rpcFromCamera`. */
export interface RpcFromCameraOptions {
  /** The lowest and the highest ground, in metres above the ellipsoid. */
  readonly heights: readonly [lowest: number, highest: number]
  /** Where the camera's world lies. It is Earth-centred metres unless this is given. */
  readonly worldToEcef?: Similarity.Similarity
}

/**
 * The RPC that comes nearest to a camera which is placed on the Earth, over its whole image. The residuals, in pixels, are
 * at other places than it was fitted to, so the largest is what the change of model loses.
 */
export const rpcFromCamera =
  ({ heights: [lowest, highest], worldToEcef = Similarity.identity }: RpcFromCameraOptions) =>
  (camera: Camera): Result<Rpc> => {
    if (!(lowest < highest && Number.isFinite(highest - lowest)))
      return fail('invalid', 'the heights must be finite, the lowest first')
    const model = modelOf(camera.kind === 'rpc' ? camera : transform(worldToEcef)(camera))
    const { size } = camera
    const reach = size ? Vec2.scale(0.5)(size) : (camera as Rpc).pixelScale
    const middle = size ? Vec2.subtract(reach, [0.5, 0.5]) : (camera as Rpc).pixelOffset
    const sample = (along: Vec3): readonly ControlPoint[] | undefined => {
      const found = latticeOf(along).map(([x, y, z]) => {
        const [pixel, height] = [
          Vec2.add(middle, Vec2.multiply(reach, [x, y])),
          lowest + ((z + 1) / 2) * (highest - lowest),
        ]
        const sight = camera.kind === 'rpc' ? undefined : model.sight(pixel)
        const point = camera.kind === 'rpc' ? model.localize(pixel, height) : sight && descendTo(sight, height)
        return point && { point, pixel }
      })
      return found.every((one) => one !== undefined) ? found : undefined
    }
    const [fitted, checked] = [sample([11, 11, 6]), sample([14, 14, 5])]
    if (!fitted || !checked)
      return fail(
        'degenerate',
        'a part of the image does not see the ground at those heights, so no RPC can stand for the camera',
      )
    return E.map((found: Estimate<Rpc>) => {
      const [residuals, inliers] = [residualsOf(found.value, checked), indicesTo(checked.length)]
      return { ...found, inliers, residuals, residual: rmsOf(residuals, inliers) }
    })(rpc({ size })(fitted))
  }
