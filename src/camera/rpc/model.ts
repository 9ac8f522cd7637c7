import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { toEcef, wrapLongitude } from '../../earth/Geodetic.js'
import type { Model, Sight } from '../model.js'
import type { Cubic, PixelJacobian, Rpc } from '../types.js'
import { slopeByH, slopeByL, slopeByP, valueAt } from './cubic.js'

/**
 * Whether the camera's points are longitude, latitude and height. One with a longitude scale above 180 or a latitude
 * offset beyond 90 is in local metres, as some of VXL's are: its x does not wrap, and it has no Earth-centred ray.
 */
export const isGeodetic = (rpc: Rpc): boolean =>
  Math.abs(rpc.groundScale[0]) <= 180 && Math.abs(rpc.groundOffset[1]) <= 90

/** The lowest and highest heights that the camera was fitted for, in metres. */
export const heightRange = ({ groundOffset, groundScale }: Rpc): readonly [low: number, high: number] => [
  groundOffset[2] - Math.abs(groundScale[2]),
  groundOffset[2] + Math.abs(groundScale[2]),
]

export const normalized = (rpc: Rpc, point: Vec3.Vec3): Vec3.Vec3 => {
  const { groundOffset, groundScale } = rpc
  const east = point[0] - groundOffset[0]
  return [
    (isGeodetic(rpc) ? wrapLongitude(east) : east) / groundScale[0],
    (point[1] - groundOffset[1]) / groundScale[1],
    (point[2] - groundOffset[2]) / groundScale[2],
  ]
}

type Linearized = readonly [byL: number, byP: number, byH: number, value: number]

const linearize = (numerator: Cubic, denominator: Cubic, l: number, p: number, h: number): Linearized => {
  const divisor = valueAt(denominator, l, p, h)
  const ratio = valueAt(numerator, l, p, h) / divisor
  return [
    (slopeByL(numerator, l, p, h) - ratio * slopeByL(denominator, l, p, h)) / divisor,
    (slopeByP(numerator, l, p, h) - ratio * slopeByP(denominator, l, p, h)) / divisor,
    (slopeByH(numerator, l, p, h) - ratio * slopeByH(denominator, l, p, h)) / divisor,
    ratio,
  ]
}

export const project = (rpc: Rpc, point: Vec3.Vec3): Vec2 => {
  const at = normalized(rpc, point)
  const l = at[0]
  const p = at[1]
  const h = at[2]
  return [
    rpc.pixelOffset[0] + rpc.pixelScale[0] * (valueAt(rpc.xNumerator, l, p, h) / valueAt(rpc.xDenominator, l, p, h)),
    rpc.pixelOffset[1] + rpc.pixelScale[1] * (valueAt(rpc.yNumerator, l, p, h) / valueAt(rpc.yDenominator, l, p, h)),
  ]
}

const jacobian = (rpc: Rpc, point: Vec3.Vec3): PixelJacobian => {
  const at = normalized(rpc, point)
  const gradient = (numerator: Cubic, denominator: Cubic, scale: number): Vec3.Vec3 => {
    const [byL, byP, byH] = linearize(numerator, denominator, ...at)
    return [(scale * byL) / rpc.groundScale[0], (scale * byP) / rpc.groundScale[1], (scale * byH) / rpc.groundScale[2]]
  }
  return [
    gradient(rpc.xNumerator, rpc.xDenominator, rpc.pixelScale[0]),
    gradient(rpc.yNumerator, rpc.yDenominator, rpc.pixelScale[1]),
  ]
}

/** Real cameras take three to five. */
const MOST_STEPS = 32

/** A Newton step this small leaves an error of its square times a small curvature, which is down at rounding. */
const LAST_STEP = 1e-7

const place = (rpc: Rpc, l: number, p: number, height: number): Vec3.Vec3 | undefined => {
  const east = l * rpc.groundScale[0]
  const x = rpc.groundOffset[0] + east
  const y = rpc.groundOffset[1] + p * rpc.groundScale[1]
  if (!isGeodetic(rpc)) return [x, y, height]
  return Math.abs(east) <= 180 && Math.abs(y) <= 90 ? [wrapLongitude(x), y, height] : undefined
}

const localize = (rpc: Rpc, pixel: Vec2, height: number): Vec3.Vec3 | undefined => {
  const wantedX = (pixel[0] - rpc.pixelOffset[0]) / rpc.pixelScale[0]
  const wantedY = (pixel[1] - rpc.pixelOffset[1]) / rpc.pixelScale[1]
  const h = (height - rpc.groundOffset[2]) / rpc.groundScale[2]
  let l = 0
  let p = 0
  for (let step = 0; step < MOST_STEPS; step++) {
    const x = linearize(rpc.xNumerator, rpc.xDenominator, l, p, h)
    const y = linearize(rpc.yNumerator, rpc.yDenominator, l, p, h)
    const determinant = x[0] * y[1] - x[1] * y[0]
    const stepL = (y[1] * (wantedX - x[3]) - x[1] * (wantedY - y[3])) / determinant
    const stepP = (x[0] * (wantedY - y[3]) - y[0] * (wantedX - x[3])) / determinant
    l += stepL
    p += stepP
    if (Math.abs(stepL) + Math.abs(stepP) <= LAST_STEP) return place(rpc, l, p, height)
  }
  return undefined
}

const sight = (rpc: Rpc, pixel: Vec2): Sight | undefined => {
  const [low, high] = heightRange(rpc).map((height) => {
    const point = localize(rpc, pixel, height)
    return point && isGeodetic(rpc) ? toEcef(point) : point
  })
  return low && high && { origin: high, direction: Vec3.subtract(low, high) }
}

export const rpcModel = (rpc: Rpc): Model => ({
  project: (point) => project(rpc, point),
  jacobian: (point) => jacobian(rpc, point),
  localize: (pixel, height) => localize(rpc, pixel, height),
  sight: (pixel) => sight(rpc, pixel),
})
