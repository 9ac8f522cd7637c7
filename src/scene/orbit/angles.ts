import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import { clamp, wrapAngle } from '../../algebra/Scalar.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { backward, turn } from '../view/geometry.js'
import type { View } from '../view/types.js'
import type { Angles, Options } from './types.js'

/** The level direction to the camera's right. At a pole, where the line of sight leaves it open, the camera's own x. */
const levelRight = (view: View): Vec3.UnitVec3 => {
  const across = Vec3.cross(view.up, backward(view))
  const own = Quat.rotate(view.pose.rotation)(Vec3.unitX)
  return Vec3.length(across) < 1e-7 ? own : O.getOrElse(() => own)(Vec3.normalize(across))
}

/** The angles of a view about its own `up`. */
export const anglesOf = (view: View): Angles => {
  const { up } = view
  const right = levelRight(view)
  const back = backward(view)
  const tilt = O.getOrElse(() => Quat.identity)(Quat.fromTwoVectors(Vec3.unitY, up))
  const reference = Quat.rotate(tilt)(Vec3.unitX)
  return {
    azimuth: Math.atan2(Vec3.dot(up, Vec3.cross(reference, right)), Vec3.dot(reference, right)),
    polar: Math.atan2(Vec3.length(Vec3.cross(up, back)), Vec3.dot(up, back)),
  }
}

/** Carries the camera around its centre. Its roll, which is none for an upright view, stays as it is. */
export const swing = (view: View, { azimuth, polar }: Angles): View => {
  if (azimuth === 0 && polar === 0) return view
  const rotation = Quat.multiply(Quat.fromAxisAngle(view.up, azimuth), Quat.fromAxisAngle(levelRight(view), polar))
  return turn(view, rotation, view.centre)
}

const allowedAzimuth = ({ minAzimuth, maxAzimuth }: Options, present: number, wanted: number): number => {
  const span = maxAzimuth - minAzimuth
  if (!(Math.abs(span) < 2 * Math.PI)) return wanted
  const half = (span < 0 ? span + 2 * Math.PI : span) / 2
  // Measured from the middle of the arc, so that no drag leaps over the gap behind it.
  const offset = wrapAngle(present - (minAzimuth + half))
  return clamp(-half, half)(offset + wanted) - offset
}

/** As much of a turn as the limits allow. From outside them, the turn that leads back in. */
export const allowedTurn = (options: Options, view: View, wanted: Angles): Angles => {
  const { azimuth, polar } = anglesOf(view)
  const limited = clamp(options.minPolarAngle, options.maxPolarAngle)(polar + wanted.polar)
  return { azimuth: allowedAzimuth(options, azimuth, wanted.azimuth), polar: clamp(0, Math.PI)(limited) - polar }
}
