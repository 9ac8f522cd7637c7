// Between places on the WGS 84 ellipsoid and Earth-centred metres, in X, Y and Z. The formulas are ellipsoid.ts's.
import {
  add, all, choose, COLUMN, COLUMN_BYTES, div, isZero, less, mul, plus, radius, squares, sub, WORK, X, Y, Z,
} from './block'
import { arcTangents, sinesAndCosines } from './trigonometry'

export const RADIUS: f64 = 6378137
const SQUASH: f64 = 1 - 1 / 298.257223563
const ECCENTRICITY_SQUARED: f64 = 0.0066943799901413165
const REACH: f64 = RADIUS * ECCENTRICITY_SQUARED

const COS_LONGITUDE = WORK, COS_LATITUDE = WORK + COLUMN

/** The equatorial radius over the distance from the surface to the axis along the vertical. */
@inline function narrowing(sin: v128): v128 {
  return f64x2.sqrt(less(all(1), mul(all(ECCENTRICITY_SQUARED), sin), sin))
}

export function placesToEcef(at: usize): void {
  sinesAndCosines(at + X, at + X, at + COS_LONGITUDE, 90)
  sinesAndCosines(at + Y, at + Y, at + COS_LATITUDE, 90)
  const end = at + COLUMN_BYTES
  do {
    const sinLongitude = v128.load(at, X), sin = v128.load(at, Y), height = v128.load(at, Z)
    const vertical = div(all(RADIUS), narrowing(sin))
    const fromAxis = mul(add(vertical, height), v128.load(at, COS_LATITUDE))
    v128.store(at, mul(fromAxis, v128.load(at, COS_LONGITUDE)), X)
    v128.store(at, mul(fromAxis, sinLongitude), Y)
    v128.store(at, mul(plus(height, vertical, all(1 - ECCENTRICITY_SQUARED)), sin), Z)
  } while ((at += 16) < end)
}

const FROM_AXIS = WORK, OUT = WORK + COLUMN, UP = WORK + 2 * COLUMN, IS_DEEP = WORK + 3 * COLUMN

/** Returns whether any point is so deep that it needs many steps. */
function startVerticals(at: usize): bool {
  const end = at + COLUMN_BYTES
  let anyDeep = all(0)
  do {
    const x = v128.load(at, X), z = v128.load(at, Z), fromAxis = radius(x, v128.load(at, Y))
    const isDeep = f64x2.lt(squares(fromAxis, z), all(RADIUS * RADIUS / 4))
    v128.store(at, fromAxis, FROM_AXIS)
    v128.store(at, v128.andnot(mul(fromAxis, all(1 - ECCENTRICITY_SQUARED)), isDeep), OUT)
    v128.store(at, choose(isDeep, all(1), f64x2.abs(z)), UP)
    v128.store(at, isDeep, IS_DEEP)
    // On the axis the longitude is 0, whatever the sign of x.
    v128.store(at, v128.andnot(x, isZero(fromAxis)), X)
    anyDeep = v128.or(anyDeep, isDeep)
  } while ((at += 16) < end)
  return v128.any_true(anyDeep)
}

function stepVerticals(at: usize, forAll: bool): void {
  const end = at + COLUMN_BYTES, always = i64x2.splat(forAll ? -1 : 0)
  do {
    const out = v128.load(at, OUT), up = v128.load(at, UP), squashed = mul(up, all(SQUASH))
    const shrink = div(all(1), radius(out, squashed)), cos = mul(out, shrink), sin = mul(squashed, shrink)
    const moves = v128.or(always, v128.load(at, IS_DEEP))
    const nextOut = less(v128.load(at, FROM_AXIS), mul(all(REACH), cos), mul(cos, cos))
    const nextUp = plus(f64x2.abs(v128.load(at, Z)), mul(all(REACH / SQUASH), sin), mul(sin, sin))
    v128.store(at, choose(moves, nextOut, out), OUT)
    v128.store(at, choose(moves, nextUp, up), UP)
  } while ((at += 16) < end)
}

export function ecefToPlaces(scratch: usize): void {
  const steps = startVerticals(scratch) ? 36 : 2
  for (let step = 0; step < steps; step++) stepVerticals(scratch, step < 2)
  let at = scratch
  do {
    const z = v128.load(at, Z), out = v128.load(at, OUT), up = v128.load(at, UP), length = radius(out, up)
    const along = div(plus(mul(v128.load(at, FROM_AXIS), out), f64x2.abs(z), up), length)
    v128.store(at, choose(f64x2.lt(z, all(0)), f64x2.neg(up), up), UP)
    v128.store(at, sub(along, mul(all(RADIUS), narrowing(div(up, length)))), Z)
  } while ((at += 16) < scratch + COLUMN_BYTES)
  arcTangents(scratch + Y, scratch + X, scratch + X, 180 / Math.PI)
  arcTangents(scratch + UP, scratch + OUT, scratch + Y, 180 / Math.PI)
}
