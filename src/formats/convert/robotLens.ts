// The two lenses of four coefficients that Kalibr and EuRoC share.
import * as Lens from '../../camera/Lens.js'
import { nearestLens, radialLens, type Calibration } from '../../estimate/nearestLens.js'

/** OpenCV's `k1 k2 p1 p2`. */
export const fromRadialTangential = ([k1, k2, p1, p2]: readonly number[]): Lens.Polynomial =>
  Lens.polynomial({ radial: [k1, k2], tangential: [p1, p2] })

/** OpenCV's fisheye. */
export const fromEquidistant = (terms: readonly number[]): Lens.Polynomial => radialLens('angular', terms)

/** The nearer of the two, with `fx fy cx cy`. */
export const toFourTerms = (
  calibration: Calibration,
): { readonly isFisheye: boolean; readonly intrinsics: readonly number[]; readonly terms: readonly number[] } => {
  const { focal, principalPoint, lens } = nearestLens([
    { start: 'flat', radial: 2, tangential: 2 },
    { start: 'angular', radial: 4 },
  ])(calibration)
  const isFisheye = lens.start === 'angular'
  const terms = isFisheye ? lens.radial.slice(0, 4) : [...lens.radial.slice(0, 2), ...lens.tangential]
  return { isFisheye, intrinsics: [...focal, ...principalPoint], terms }
}
