// What the solvers of `project` and `localize` share.
import { takesDegrees } from '../../camera/modelOf.js'
import type { Camera } from '../../camera/types.js'
import { byNames, type Names, type Quantity } from '../../table/head/columns.js'
import { cartesian, cartesianNames, namesIn, placeIn } from '../../table/head/quantities.js'
import type { Solver } from '../../table/solve/solver.js'
import type { Setting } from './setting.js'

export interface OneCamera {
  readonly camera: Camera
  readonly height?: number
  /** The metres in a unit of a Cartesian world, if that is known. */
  readonly worldUnit?: number
  /** With it the table has places, and a camera with a pose has Earth-centred metres for its world. */
  readonly setting?: Setting
}

/** In units of an RPC's scale, half the width of what it was fitted to. */
export const farOutside = 3

export const span = (centre: number, half: number, decimals: number): string =>
  `${(centre - Math.abs(half)).toFixed(decimals)} to ${(centre + Math.abs(half)).toFixed(decimals)}`

/** The three numbers of a point as the table has them, and their titles. */
export const pointOf = ({ camera, worldUnit: size, setting }: OneCamera): readonly [readonly Quantity[], Names] =>
  setting || takesDegrees(camera)
    ? [placeIn(setting?.crs), namesIn(setting?.crs)]
    : [cartesian.map((axis) => ({ ...axis, size })), cartesianNames]

/** Three inputs, or the first two if an option gives the height. */
export const taking = (
  isHeightGiven: boolean,
  inputs: readonly Quantity[],
  names: Names,
): Pick<Solver, 'inputs' | 'match' | 'withoutLast'> =>
  isHeightGiven
    ? { inputs: inputs.slice(0, 2), match: byNames(names.slice(0, 2)) }
    : { inputs, match: byNames(names), withoutLast: 'pass --height to give every point the same one' }
