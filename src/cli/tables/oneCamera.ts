// What the solvers of `project` and `localize` share.
import { takesDegrees } from '../../camera/modelOf.js'
import type { Camera } from '../../camera/types.js'
import { byNames, type Names, type Quantity } from '../../table/head/columns.js'
import { cartesian, cartesianNames, geodetic, geodeticNames } from '../../table/head/quantities.js'
import type { Solver } from '../../table/solve/solver.js'

export interface OneCamera {
  readonly camera: Camera
  readonly height?: number
  /** The metres in a unit of a Cartesian world, if that is known. */
  readonly worldUnit?: number
}

/** In units of an RPC's scale, half the width of what it was fitted to. */
export const farOutside = 3

export const span = (centre: number, half: number, decimals: number): string =>
  `${(centre - Math.abs(half)).toFixed(decimals)} to ${(centre + Math.abs(half)).toFixed(decimals)}`

/** The three numbers of a point in the camera's world, and their titles. */
export const pointOf = ({ camera, worldUnit: size }: OneCamera): readonly [readonly Quantity[], Names] =>
  takesDegrees(camera) ? [geodetic, geodeticNames] : [cartesian.map((axis) => ({ ...axis, size })), cartesianNames]

/** Three inputs, of which `--height` may give the last. */
export const taking = (
  { height }: OneCamera,
  inputs: readonly Quantity[],
  names: Names,
): Pick<Solver, 'constants' | 'inputs' | 'match' | 'withoutLast'> =>
  height === undefined
    ? { constants: [], inputs, match: byNames(names), withoutLast: 'pass --height to give every point the same one' }
    : { constants: [height], inputs: inputs.slice(0, 2), match: byNames(names.slice(0, 2)) }
