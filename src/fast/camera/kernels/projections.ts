// Between directions in a camera's axes, in X, Y and Z, and the plane that its lens distorts, in X and Y.
import { ANGULAR, EQUIRECTANGULAR, FLAT, UNIFIED } from './layout'
import {
  add, all, choose, COLUMN_BYTES, div, fill, given, isPositive, isZero, less, mul, onlyIf, plus, radius, squares, sub, X,
  Y, Z,
} from './block'
import { FIRST, measureRadii, overArgument, scaleBy, SECOND, squaredRadius, THIRD } from './stages'
import { arcTangents, sinesAndCosines } from './trigonometry'

const PANORAMA_EDGE: f64 = 3.14159265359

/** What the unified lens divides a direction by. NaN beyond its pole or its fold. */
@inline function unifiedDivisor(alpha: v128, beta: v128, asideSquared: v128, z: v128): v128 {
  const rest = sub(all(1), alpha), root = f64x2.sqrt(plus(mul(z, z), beta, asideSquared))
  const divisor = plus(mul(rest, z), alpha, root)
  return onlyIf(v128.and(isPositive(divisor), isPositive(plus(mul(alpha, z), rest, root))), divisor)
}

/** For any projection but the flat one, which `readFlattened` takes. */
export function toPlane(projection: i32, numbers: usize, scratch: usize): void {
  const end = scratch + COLUMN_BYTES
  if (projection == ANGULAR) {
    measureRadii(scratch, all(1))
    arcTangents(scratch + FIRST, scratch + Z, scratch + SECOND, 1)
    for (let at = scratch; at < end; at += 16) {
      const aside = v128.load(at, FIRST), onAxis = onlyIf(isPositive(v128.load(at, Z)), all(0))
      scaleBy(at, choose(isZero(aside), onAxis, div(v128.load(at, SECOND), aside)))
    }
  } else if (projection == UNIFIED) {
    const alpha = given(numbers, 0), beta = given(numbers, 1)
    for (let at = scratch; at < end; at += 16)
      scaleBy(at, div(all(1), unifiedDivisor(alpha, beta, squaredRadius(at), v128.load(at, Z))))
  } else if (projection == EQUIRECTANGULAR) {
    for (let at = scratch; at < end; at += 16) {
      const level = radius(v128.load(at, X), v128.load(at, Z))
      v128.store(at, onlyIf(isPositive(add(level, f64x2.abs(v128.load(at, Y)))), level), FIRST)
    }
    arcTangents(scratch + X, scratch + Z, scratch + X, 1)
    arcTangents(scratch + Y, scratch + FIRST, scratch + Y, 1)
  }
}

/** The directions have any length. */
export function fromPlane(projection: i32, numbers: usize, scratch: usize): void {
  const end = scratch + COLUMN_BYTES
  if (projection == FLAT) fill(scratch + Z, 1)
  else if (projection == ANGULAR) {
    measureRadii(scratch, all(1))
    sinesAndCosines(scratch + FIRST, scratch + SECOND, scratch + Z, Math.PI / 2)
    for (let at = scratch; at < end; at += 16) {
      const angle = v128.load(at, FIRST)
      scaleBy(at, onlyIf(f64x2.le(angle, all(Math.PI)), overArgument(v128.load(at, SECOND), angle)))
    }
  } else if (projection == UNIFIED) {
    const alpha = given(numbers, 0), beta = given(numbers, 1), one = all(1), rest = sub(one, alpha)
    for (let at = scratch; at < end; at += 16) {
      const squared = squaredRadius(at), bend = mul(beta, squared)
      const z = div(less(one, mul(alpha, alpha), bend), plus(rest, alpha, f64x2.sqrt(less(one, sub(alpha, rest), bend))))
      // The closed form answers beyond the rim too, with a direction that does not lead back.
      const miss = f64x2.abs(sub(unifiedDivisor(alpha, beta, squared, z), one))
      v128.store(at, onlyIf(f64x2.le(miss, all(1e-9)), z), Z)
    }
  } else {
    sinesAndCosines(scratch + X, scratch + FIRST, scratch + Z, Math.PI / 2)
    sinesAndCosines(scratch + Y, scratch + SECOND, scratch + THIRD, Math.PI / 2)
    for (let at = scratch; at < end; at += 16) {
      const farthest = f64x2.pmax(f64x2.abs(v128.load(at, X)), mul(all(2), f64x2.abs(v128.load(at, Y))))
      const level = onlyIf(f64x2.le(farthest, all(PANORAMA_EDGE)), v128.load(at, THIRD))
      v128.store(at, mul(level, v128.load(at, FIRST)), X)
      v128.store(at, v128.load(at, SECOND), Y)
      v128.store(at, mul(level, v128.load(at, Z)), Z)
    }
  }
}
