import type { UnitQuat } from './arithmetic.js'
import { fromThreeTurns, toThreeTurns } from './threeTurns.js'

/** Cesium's angles: heading about −z, then pitch about the turned −y, then roll about the turned +x. */
export interface HeadingPitchRoll {
  readonly heading: number
  readonly pitch: number
  readonly roll: number
}

/** Babylon.js's angles: yaw about y, then pitch about the turned x, then roll about the turned z. */
export interface YawPitchRoll {
  readonly yaw: number
  readonly pitch: number
  readonly roll: number
}

/** Babylon.js's classical angles: alpha about z, then beta about the fixed x, then gamma about the fixed z. */
export interface AlphaBetaGamma {
  readonly alpha: number
  readonly beta: number
  readonly gamma: number
}

/** The rotation of a heading, pitch and roll, with z up. */
export const fromHeadingPitchRoll = ({ heading, pitch, roll }: HeadingPitchRoll): UnitQuat =>
  fromThreeTurns([2, 1, 0], [-heading, -pitch, roll])

/** Pitch is within ±π/2, the others within ±π. */
export const toHeadingPitchRoll = (q: UnitQuat): HeadingPitchRoll => {
  const [z, y, roll] = toThreeTurns([2, 1, 0], q, 2)
  return { heading: 0 - z, pitch: 0 - y, roll }
}

/** The rotation of a yaw, pitch and roll, with y up. For z up, as in ROS and aviation, use the Euler order `'ZYX'`. */
export const fromYawPitchRoll = ({ yaw, pitch, roll }: YawPitchRoll): UnitQuat =>
  fromThreeTurns([1, 0, 2], [yaw, pitch, roll])

/** Pitch is within ±π/2, the others within ±π. */
export const toYawPitchRoll = (q: UnitQuat): YawPitchRoll => {
  const [yaw, pitch, roll] = toThreeTurns([1, 0, 2], q, 2)
  return { yaw, pitch, roll }
}

/** The rotation of three turns about the fixed z, x and z. */
export const fromAlphaBetaGamma = ({ alpha, beta, gamma }: AlphaBetaGamma): UnitQuat =>
  fromThreeTurns([2, 0, 2], [gamma, beta, alpha])

/** Beta is 0 to π, the others within ±π. */
export const toAlphaBetaGamma = (q: UnitQuat): AlphaBetaGamma => {
  const [gamma, beta, alpha] = toThreeTurns([2, 0, 2], q, 0)
  return { alpha, beta, gamma }
}
