// Between directions in a camera's axes, in X, Y and Z, and the plane that its lens distorts, in X and Y.
import { ANGULAR, EQUIRECTANGULAR, FLAT } from './layout'
import { add, all, choose, COLUMN_BYTES, div, fill, isPositive, isZero, mul, onlyIf, radius, X, Y, Z } from './block'
import { FIRST, measureRadii, overArgument, scaleBy, SECOND, THIRD } from './stages'
import { arcTangents, sinesAndCosines } from './trigonometry'

const PANORAMA_EDGE: f64 = 3.14159265359

/** For any projection but the flat one, which `readFlattened` takes. */
export function toPlane(projection: i32, scratch: usize): void {
  const end = scratch + COLUMN_BYTES
  if (projection == ANGULAR) {
    measureRadii(scratch, all(1))
    arcTangents(scratch + FIRST, scratch + Z, scratch + SECOND, 1)
    for (let at = scratch; at < end; at += 16) {
      const aside = v128.load(at, FIRST), onAxis = onlyIf(isPositive(v128.load(at, Z)), all(0))
      scaleBy(at, choose(isZero(aside), onAxis, div(v128.load(at, SECOND), aside)))
    }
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
export function fromPlane(projection: i32, scratch: usize): void {
  const end = scratch + COLUMN_BYTES
  if (projection == FLAT) fill(scratch + Z, 1)
  else if (projection == ANGULAR) {
    measureRadii(scratch, all(1))
    sinesAndCosines(scratch + FIRST, scratch + SECOND, scratch + Z, Math.PI / 2)
    for (let at = scratch; at < end; at += 16) {
      const angle = v128.load(at, FIRST)
      scaleBy(at, onlyIf(f64x2.le(angle, all(Math.PI)), overArgument(v128.load(at, SECOND), angle)))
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
