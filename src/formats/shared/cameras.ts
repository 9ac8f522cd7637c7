import { constVoid } from 'fp-ts/lib/function.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Lens from '../../camera/Lens.js'
import type { Pinhole } from '../../camera/Pinhole.js'
import {
  type Calibration,
  type LensFamily,
  nearestLens,
  type PolynomialCalibration,
} from '../../estimate/nearestLens.js'
import type { NamedCamera } from '../model/types.js'
import { distinctIds } from './ids.js'

/** A pinhole camera and its name. */
export type NamedPinhole = NamedCamera<Pinhole>

export type { Calibration }

/** The calibrations that some cameras share. */
export interface Shared<A> {
  readonly distinct: readonly A[]
  /** The first camera that has each. */
  readonly firsts: readonly NamedPinhole[]
  /** The index among them of each camera's. */
  readonly indices: readonly number[]
}

/**
 * The distinct calibrations of the cameras, each converted once. With `byId`, for a format that says which images share
 * one, cameras share it only if they did, and no two sensors of a rig do.
 */
export const shareCalibrations = <A>(
  cameras: readonly NamedPinhole[],
  convert: (calibration: Calibration) => A,
  { byId = false } = {},
): Shared<A> => {
  const known = new Map<string, number>()
  const firsts: NamedPinhole[] = []
  let last: { readonly parts: readonly unknown[]; readonly index: number } | undefined
  const indices = cameras.map((named) => {
    const { size, focal, principalPoint, skew, lens } = named.camera
    const ids = byId ? [named.calibration?.id, named.mount?.sensor ?? 0] : []
    const parts = [size, focal, principalPoint, skew, lens, ...ids]
    // Neighbours mostly share the very same parts, and then need no key.
    if (last?.parts.every((part, i) => part === parts[i])) return last.index
    const key = JSON.stringify(parts)
    if (!known.has(key)) known.set(key, firsts.push(named) - 1)
    last = { parts, index: known.get(key)! }
    return last.index
  })
  return { distinct: firsts.map(({ camera }) => convert(camera)), firsts, indices }
}

/** What `convert` gives for each camera, worked out once for each distinct calibration. */
export const eachCalibration = <A>(
  cameras: readonly NamedPinhole[],
  convert: (calibration: Calibration) => A,
): readonly A[] => {
  const { distinct, indices } = shareCalibrations(cameras, convert)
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
export const fromCornerOrigin = (pixel: Vec2): Vec2 => [pixel[0] - 0.5, pixel[1] - 0.5]

/** Undoes `fromCornerOrigin`. */
export const toCornerOrigin = (pixel: Vec2): Vec2 => [pixel[0] + 0.5, pixel[1] + 0.5]

/** The shortest of the lists `k1`, `k1 k2 k3` and `k1 k2 k3 p1 p2`, as AliceVision and OpenMVG have them, that holds a lens. */
export const brownTermsOf = ({ radial: [k1, k2, k3], tangential }: Lens.Polynomial): readonly number[] => {
  const all = [k1, k2, k3, ...tangential]
  const last = all.findLastIndex((term) => term !== 0)
  return all.slice(
    0,
    [0, 1, 3].find((length) => last < length),
  )
}

/** Undoes `brownTermsOf`. */
export const fromBrownTerms = ([k1, k2, k3, p1, p2]: readonly number[]): Lens.Polynomial =>
  Lens.polynomial({ radial: [k1, k2, k3], tangential: [p1, p2] })

/** The lens of those lists, and OpenCV's fisheye. */
export const BROWN_OR_FISHEYE: readonly LensFamily[] = [
  { start: 'flat', radial: 3, tangential: 2 },
  { start: 'angular', radial: 4 },
]

/** The calibrations that the cameras share, each with an id of its own, and the id of each camera's. */
export const calibrationsById = (
  cameras: readonly NamedPinhole[],
): { readonly shared: readonly (readonly [id: number, first: NamedPinhole])[]; readonly ids: readonly number[] } => {
  const { firsts, indices } = shareCalibrations(cameras, constVoid, { byId: true })
  const ids = distinctIds(firsts.map(({ calibration }) => calibration?.id))
  return { shared: firsts.map((first, i) => [ids[i]!, first]), ids: indices.map((index) => ids[index]!) }
}
