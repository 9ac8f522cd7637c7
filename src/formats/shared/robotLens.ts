// The lenses that Kalibr, EuRoC and Basalt share.
import * as Lens from '../../camera/Lens.js'
import { nearestLens, type Calibration } from '../../estimate/nearestLens.js'
import { FISHEYE } from './calibrationFile.js'

/** OpenCV's `k1 k2 p1 p2`. */
export const fromRadialTangential = ([k1, k2, p1, p2]: readonly number[]): Lens.Polynomial =>
  Lens.polynomial({ radial: [k1, k2], tangential: [p1, p2] })

/** The extended unified lens, if these are in its range. */
export const fromUnified = (alpha: number, beta: number): Lens.Lens | undefined =>
  alpha >= 0 && alpha <= 1 && beta > 0 ? { kind: 'unified', alpha, beta } : undefined

/** The double sphere, if these are in its range. */
export const fromDoubleSphere = (xi: number, alpha: number): Lens.Lens | undefined =>
  xi > -1 && alpha >= 0 && alpha <= 1 ? { kind: 'doubleSphere', xi, alpha } : undefined

/** The nearer of OpenCV's two lenses of four coefficients, with `fx fy cx cy`. */
export const toFourTerms = (
  calibration: Calibration,
): { readonly isFisheye: boolean; readonly intrinsics: readonly number[]; readonly terms: readonly number[] } => {
  const { focal, principalPoint, lens } = nearestLens([{ start: 'flat', radial: 2, tangential: 2 }, FISHEYE])(
    calibration,
  )
  const isFisheye = lens.start === 'angular'
  const terms = isFisheye ? lens.radial.slice(0, 4) : [...lens.radial.slice(0, 2), ...lens.tangential]
  return { isFisheye, intrinsics: [...focal, ...principalPoint], terms }
}
