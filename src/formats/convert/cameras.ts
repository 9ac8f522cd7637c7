import type { Vec2 } from '../../algebra/Vec2.js'
import type { Pinhole } from '../../camera/Pinhole.js'
import type { NamedCamera } from '../model/types.js'

/** A pinhole camera and its name. */
export type NamedPinhole = NamedCamera<Pinhole>

/** All of a pinhole camera but its pose. Many images often share one. */
export type Calibration = Omit<Pinhole, 'cameraToWorld'>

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

/** Our pixel, of one whose (0, 0) is the top-left corner of the image. */
export const fromCornerOrigin = (pixel: Vec2): Vec2 => [pixel[0] - 0.5, pixel[1] - 0.5]

/** Undoes `fromCornerOrigin`. */
export const toCornerOrigin = (pixel: Vec2): Vec2 => [pixel[0] + 0.5, pixel[1] + 0.5]
