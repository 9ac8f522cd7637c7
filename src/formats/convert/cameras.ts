import type { Vec2 } from '../../algebra/Vec2.js'
import type { Pinhole } from '../../camera/Pinhole.js'
import {
  type Calibration,
  type LensFamily,
  nearestLens,
  type PolynomialCalibration,
} from '../../estimate/nearestLens.js'
import type { NamedCamera } from '../model/types.js'

/** A pinhole camera and its name. */
export type NamedPinhole = NamedCamera<Pinhole>

export type { Calibration }

/** The distinct calibrations of the cameras, each converted once, and the index among them of each camera's. */
export const shareCalibrations = <A>(
  cameras: readonly NamedPinhole[],
  convert: (calibration: Calibration) => A,
): { readonly distinct: readonly A[]; readonly indices: readonly number[] } => {
  const known = new Map<string, number>()
  const distinct: A[] = []
  const indices = cameras.map(({ camera }) => {
    const key = JSON.stringify([camera.size, camera.focal, camera.principalPoint, camera.skew, camera.lens])
    if (!known.has(key)) known.set(key, distinct.push(convert(camera)) - 1)
    return known.get(key)!
  })
  return { distinct, indices }
}

/**
 * The calibration of each camera for a file that cannot mix flat and angular lenses. One fisheye makes all of them
 * angular, since that can follow a flat lens closely and the reverse is not so.
 */
export const nearestLensesAlike = (
  families: readonly LensFamily[],
  cameras: readonly NamedPinhole[],
): readonly PolynomialCalibration[] => {
  const nearestOf = (allowed: readonly LensFamily[]): readonly PolynomialCalibration[] => {
    const { distinct, indices } = shareCalibrations(cameras, nearestLens(allowed))
    return indices.map((index) => distinct[index]!)
  }
  const free = nearestOf(families)
  const isMixed = free.some(({ lens }) => lens.start !== free[0]!.lens.start)
  return isMixed ? nearestOf(families.filter(({ start }) => start === 'angular')) : free
}

/** Our pixel, of one whose (0, 0) is the top-left corner of the image. */
export const fromCornerOrigin = (pixel: Vec2): Vec2 => [pixel[0] - 0.5, pixel[1] - 0.5]

/** Undoes `fromCornerOrigin`. */
export const toCornerOrigin = (pixel: Vec2): Vec2 => [pixel[0] + 0.5, pixel[1] + 0.5]
