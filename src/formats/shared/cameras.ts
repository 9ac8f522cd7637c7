import * as Vec2 from '../../algebra/Vec2.js'
import { middleOf } from '../../camera/image.js'
import * as Lens from '../../camera/Lens.js'
import { areZero } from '../../camera/lens/terms.js'
import type { Pinhole, Size } from '../../camera/types.js'
import {
  nearestLens,
  radialLens,
  type Calibration,
  type LensFamily,
  type PolynomialCalibration,
} from '../../estimate/nearestLens.js'
import type { Rigid } from '../../motion/Rigid.js'
import { groupsOf } from '../../numeric/groups.js'
import { calibrationGroupsOf } from '../model/sharing.js'
import type { NamedCamera } from '../model/types.js'
import { distinctIds } from './ids.js'

/** A pinhole camera and its name. */
export type NamedPinhole = NamedCamera<Pinhole>

export type { Calibration }

/** The camera of a calibration. In Node 20 a spread that adds a key gives each object a hidden class of its own. */
export const withPose = (
  { kind, size, focal, principalPoint, skew, lens }: Calibration,
  cameraToWorld: Rigid,
): Pinhole => ({ kind, size, focal, principalPoint, skew, lens, cameraToWorld })

/**
 * The first camera that has each distinct calibration, and the index among those of each camera's. With `byId`, for a
 * format that says which images share one, cameras share it only if they did, and no two sensors of a rig do.
 */
const shareCalibrations = (
  cameras: readonly NamedPinhole[],
  { byId = false } = {},
): { readonly firsts: readonly NamedPinhole[]; readonly indices: readonly number[] } => {
  const alike = calibrationGroupsOf(cameras)
  const repeated = new Set(alike.filter((first, i) => first !== i))
  const keyOf = ({ calibration, mount }: NamedPinhole, i: number): number | string =>
    repeated.has(alike[i]!) ? `${alike[i]} ${calibration?.id} ${mount?.sensor ?? 0}` : i
  const groups = byId ? groupsOf(cameras.map(keyOf)) : alike
  const [firsts, indices]: [NamedPinhole[], number[]] = [[], []]
  groups.forEach((first, i) => indices.push(indices[first] ?? firsts.push(cameras[i]!) - 1))
  return { firsts, indices }
}

/** What `convert` gives for each camera, worked out once for each distinct calibration. */
export const eachCalibration = <A>(
  cameras: readonly NamedPinhole[],
  convert: (calibration: Calibration) => A,
): readonly A[] => {
  const { firsts, indices } = shareCalibrations(cameras)
  const distinct = firsts.map(({ camera }) => convert(camera))
  return indices.map((index) => distinct[index]!)
}

/**
 * The calibration of each camera for a file that cannot mix flat and angular lenses. One fisheye makes all of them
 * angular, since that can follow a flat lens closely and the reverse is not so.
 */
export const nearestLensesAlike = (
  families: readonly LensFamily[],
  cameras: readonly NamedPinhole[],
): readonly PolynomialCalibration[] => {
  const nearestOf = (allowed: readonly LensFamily[]): readonly PolynomialCalibration[] =>
    eachCalibration(cameras, nearestLens(allowed))
  const free = nearestOf(families)
  const isMixed = free.some(({ lens }) => lens.start !== free[0]!.lens.start)
  return isMixed ? nearestOf(families.filter(({ start }) => start === 'angular')) : free
}

/** Our pixel, of one whose (0, 0) is the top-left corner of the image. */
export const fromCornerOrigin = (pixel: Vec2.Vec2): Vec2.Vec2 => [pixel[0] - 0.5, pixel[1] - 0.5]

/** Undoes `fromCornerOrigin`. */
export const toCornerOrigin = (pixel: Vec2.Vec2): Vec2.Vec2 => [pixel[0] + 0.5, pixel[1] + 0.5]

/** Our pixel, of one that counts from the middle of the image in shares of its longer side. */
export const fromShares = (size: Size, shares: Vec2.Vec2): Vec2.Vec2 =>
  Vec2.add(middleOf(size), Vec2.scale(Math.max(...size))(shares))

/** Undoes `fromShares`. */
export const toShares = (size: Size, pixel: Vec2.Vec2): Vec2.Vec2 =>
  Vec2.scale(1 / Math.max(...size))(Vec2.subtract(pixel, middleOf(size)))

/** The terms, cut to the first of these lengths that drops only zeros, if there is one. */
export const shortestOf = (terms: readonly number[], lengths: readonly number[]): readonly number[] => {
  const length = lengths.find((kept) => areZero(terms.slice(kept)))
  return terms.slice(0, length)
}

/**
 * The shortest of the lists `k1`, `k1 k2 k3` and `k1 k2 k3 p1 p2`, as AliceVision and OpenMVG have them, that holds a
 * lens, or else the four terms of a fisheye.
 */
export const brownTermsOf = ({ start, radial, tangential }: Lens.Polynomial): readonly number[] =>
  start === 'flat' ? shortestOf([...radial.slice(0, 3), ...tangential], [0, 1, 3]) : radial.slice(0, 4)

/** Undoes `brownTermsOf`. */
export const fromBrownTerms = (terms: readonly number[]): Lens.Polynomial => {
  const [k1, k2, k3, p1, p2] = terms
  return terms.length === 4
    ? radialLens('angular', terms)
    : Lens.polynomial({ radial: [k1, k2, k3], tangential: [p1, p2] })
}

/** The lens of those lists, and OpenCV's fisheye. */
export const BROWN_OR_FISHEYE: readonly LensFamily[] = [
  { start: 'flat', radial: 3, tangential: 2 },
  { start: 'angular', radial: 4 },
]

/** The calibrations that the cameras share, each with an id of its own, and the id of each camera's. */
export const calibrationsById = (
  cameras: readonly NamedPinhole[],
  idsFrom = distinctIds,
): { readonly shared: readonly (readonly [id: number, first: NamedPinhole])[]; readonly ids: readonly number[] } => {
  const { firsts, indices } = shareCalibrations(cameras, { byId: true })
  const ids = idsFrom(firsts.map(({ calibration }) => calibration?.id))
  return { shared: firsts.map((first, i) => [ids[i]!, first]), ids: indices.map((index) => ids[index]!) }
}
