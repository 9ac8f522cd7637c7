// The poses of a stereo pair, from the R and P that rectify it.
import * as E from 'fp-ts/lib/Either.js'
import * as Rigid from '../../motion/Rigid.js'
import { fromProjection } from './cameraMatrix.js'
import type { NamedPinhole } from './cameras.js'
import { rotationFromMatrix } from './poses.js'

/** From a camera to the rectified frame that a pair shares. */
const toRectified = ({ rectification }: NamedPinhole): Rigid.Rigid | undefined => {
  if (!rectification) return Rigid.identity
  const [rotation, projection] = [
    rotationFromMatrix(rectification.rotation),
    fromProjection(rectification.projection.flat()),
  ]
  if (E.isLeft(rotation) || E.isLeft(projection)) return undefined
  return Rigid.multiply(Rigid.invert(Rigid.fromTranslation(projection.right.shift)), Rigid.fromRotation(rotation.right))
}

/** Two cameras as a stereo pair whose world is the one with no baseline in its P. Undefined if they are no pair. */
export const asPair = (cameras: readonly NamedPinhole[]): readonly NamedPinhole[] | undefined => {
  const posed = cameras.map((named) => ({ named, pose: toRectified(named) }))
  const isFirst = ({ pose }: (typeof posed)[number]): boolean => pose?.translation.every((x) => x === 0) ?? false
  const [first, second] = [posed.find(isFirst), posed.find((one) => !isFirst(one))]
  if (cameras.length !== 2 || !first?.pose || !second?.pose) return undefined
  const cameraToWorld = Rigid.multiply(Rigid.invert(first.pose), second.pose)
  return [first.named, { ...second.named, camera: { ...second.named.camera, cameraToWorld } }]
}
