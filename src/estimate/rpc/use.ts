// Where an RPC will be used.
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { rpcModel } from '../../camera/rpc/model.js'
import type { Camera, Rpc } from '../../camera/types.js'
import { toEcef } from '../../earth/Geodetic.js'
import { type Check, passed, refuse } from '../../solve/errors.js'
import { latticeOf } from './ratio.js'

type Heights = readonly [lowest: number, highest: number]

export const checkHeights = ([lowest, highest]: Heights): Check =>
  lowest < highest && Number.isFinite(highest - lowest)
    ? passed
    : refuse('invalid', 'the heights must be finite, the lowest first')

/** The pixel at coordinates that run from −1 to 1 across the image, or across the fitted range of an RPC with no size. */
export const pixelAcross = (camera: Camera, across: Vec2.Vec2): Vec2.Vec2 => {
  const reach = camera.size ? Vec2.scale(0.5)(camera.size) : (camera as Rpc).pixelScale
  const middle = camera.size ? Vec2.subtract(reach, [0.5, 0.5]) : (camera as Rpc).pixelOffset
  return Vec2.add(middle, Vec2.multiply(reach, across))
}

/** Level control points do not show that all the ground is level, so it may be this many metres off, or a tenth of its radius. */
const RELIEF = 50

const likelyHeights = ({ groundOffset, groundScale }: Rpc): Heights => {
  const radius = Vec3.distance(toEcef(groundOffset), toEcef(Vec3.add(groundOffset, groundScale)))
  const reach = Math.max(groundScale[2], Math.min(RELIEF, radius / 10))
  return [groundOffset[2] - reach, groundOffset[2] + reach]
}

/** Places all over the image, with NaN for a pixel that has none. With no size, those within both of the fitted ranges. */
export const placesSeenBy = (rpc: Rpc, [lowest, highest]: Heights = likelyHeights(rpc)): readonly Vec3.Vec3[] => {
  const { project, localize } = rpcModel(rpc)
  return latticeOf([7, 7, 3]).flatMap(([x, y, z]): Vec3.Vec3[] => {
    const height = lowest + ((z + 1) / 2) * (highest - lowest)
    if (rpc.size) return [localize(pixelAcross(rpc, [x, y]), height) ?? [NaN, NaN, NaN]]
    const [lon, lat] = Vec3.add(rpc.groundOffset, Vec3.multiply(rpc.groundScale, [x, y, 0]))
    const pixel = project([lon, lat, rpc.groundOffset[2]])!
    const isSeen = pixel.every((along, axis) => Math.abs(along - rpc.pixelOffset[axis]!) <= 1.1 * rpc.pixelScale[axis]!)
    return isSeen ? [[lon, lat, height]] : []
  })
}
