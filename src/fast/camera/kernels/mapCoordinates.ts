// Between places and map coordinates, in X and Y. The formulas are those of earth/Utm.ts and WebMercator.ts.
import {
  add, all, choose, COLUMN, COLUMN_BYTES, div, fill, given, less, mul, onlyIf, plus, radius, sub, WORK, X, Y,
} from './block'
import { RADIUS } from './geodetic'
import { arcSinhs, sinhsAndCoshs } from './hyperbolic'
import { CONFORMAL_SERIES, FALSE_ORIGIN, MAP_RADIUS, MAP_SERIES, MERIDIAN, SERIES_LENGTH } from './layout'
import { arcTangents, sinesAndCosines } from './trigonometry'

const SIN = WORK, COS = WORK + COLUMN, SINH = WORK + 2 * COLUMN, COSH = WORK + 3 * COLUMN
const QUARTER: f64 = Math.PI / 2, DEGREES: f64 = 180 / Math.PI

/** Replaces each x of a column by (x − offset) · factor + shift, or by NaN if |x − offset| is above the limit. */
function rescale(at: usize, offset: f64, limit: f64, factor: f64, shift: f64): void {
  const end = at + COLUMN_BYTES
  do {
    const x = sub(v128.load(at), all(offset))
    v128.store(at, onlyIf(f64x2.le(f64x2.abs(x), all(limit)), plus(all(shift), x, all(factor))))
  } while ((at += 16) < end)
}

function wrapLongitudes(at: usize): void {
  const end = at + COLUMN_BYTES
  do {
    const x = v128.load(at), turns = f64x2.floor(plus(all(0.5), x, all(1.0 / 360)))
    v128.store(at, choose(f64x2.le(f64x2.abs(x), all(180)), x, less(x, turns, all(360))))
  } while ((at += 16) < end)
}

/**
 * Adds its series to each complex number, whose real part is in Y and whose other part is in X. SIN and COS must be those
 * of the real part, and SINH and COSH those of the other.
 */
function addSeries(series: usize, at: usize): void {
  const end = at + COLUMN_BYTES
  do {
    const halfSin = v128.load(at, SIN), halfCos = v128.load(at, COS), half = v128.load(at, SINH)
    const sin = mul(add(halfSin, halfSin), halfCos), cos = less(mul(halfCos, halfCos), halfSin, halfSin)
    const sinh = mul(add(half, half), v128.load(at, COSH)), cosh = plus(all(1), add(half, half), half)
    const a = mul(add(cos, cos), cosh), b = mul(add(sin, sin), sinh)
    let real = all(0), imaginary = all(0), lastReal = all(0), lastImaginary = all(0)
    for (let j: i32 = SERIES_LENGTH - 1; j >= 0; j--) {
      const nextReal = plus(plus(sub(given(series, j), lastReal), a, real), b, imaginary)
      const nextImaginary = sub(less(mul(a, imaginary), b, real), lastImaginary)
      lastReal = real
      lastImaginary = imaginary
      real = nextReal
      imaginary = nextImaginary
    }
    const c = mul(sin, cosh), d = mul(cos, sinh)
    v128.store(at, add(v128.load(at, Y), less(mul(c, real), d, imaginary)), Y)
    v128.store(at, add(v128.load(at, X), plus(mul(c, imaginary), d, real)), X)
  } while ((at += 16) < end)
}

/** What the conformal series adds to a latitude with this sine and cosine. */
@inline function latitudeChange(zone: usize, sin: v128, cos: v128): v128 {
  const series = zone + 8 * CONFORMAL_SERIES, twice = less(all(2), mul(all(4), sin), sin)
  let sum = given(series, SERIES_LENGTH - 1), last = all(0)
  for (let j: i32 = SERIES_LENGTH - 2; j >= 0; j--) {
    const next = plus(sub(given(series, j), last), twice, sum)
    last = sum
    sum = next
  }
  return mul(mul(add(sin, sin), cos), sum)
}

/** Takes the latitudes of SIN and COS to the conformal sphere. They change by under 0.004, so three terms of a sine do. */
function turnToSphere(zone: usize, at: usize): void {
  const end = at + COLUMN_BYTES
  do {
    const sin = v128.load(at, SIN), cos = v128.load(at, COS), change = latitudeChange(zone, sin, cos), s = mul(change, change)
    const sine = less(change, mul(change, s), less(all(1.0 / 6), s, all(1.0 / 120))), versine = mul(s, less(all(0.5), s, all(1.0 / 24)))
    v128.store(at, add(sin, less(mul(cos, sine), sin, versine)), SIN)
    v128.store(at, sub(cos, plus(mul(sin, sine), cos, versine)), COS)
  } while ((at += 16) < end)
}

export function placesToUtm(zone: usize, scratch: usize): void {
  const mapRadius = load<f64>(zone, 8 * MAP_RADIUS)
  rescale(scratch + X, load<f64>(zone, 8 * MERIDIAN), Infinity, 1, 0)
  rescale(scratch + Y, 0, 90, 1, 0)
  sinesAndCosines(scratch + Y, scratch + SIN, scratch + COS, 90)
  turnToSphere(zone, scratch)
  sinesAndCosines(scratch + X, scratch + X, scratch + COSH, 90)
  // The sphere's projection has its sines and cosines, circular and hyperbolic, before it has its two coordinates.
  for (let at = scratch; at < scratch + COLUMN_BYTES; at += 16) {
    const sin = v128.load(at, SIN), cos = v128.load(at, COS), along = mul(cos, v128.load(at, COSH))
    const cosh = div(all(1), radius(sin, along)), sinh = mul(mul(cos, v128.load(at, X)), cosh)
    v128.store(at, mul(sin, cosh), SIN)
    v128.store(at, mul(along, cosh), COS)
    v128.store(at, cosh, COSH)
    v128.store(at, sinh, SINH)
    v128.store(at, sinh, X)
  }
  arcTangents(scratch + SIN, scratch + COS, scratch + Y, 1)
  arcSinhs(scratch + X, 1)
  rescale(scratch + X, 0, 2, 1, 0)
  addSeries(zone + 8 * MAP_SERIES, scratch)
  rescale(scratch + X, 0, 1, mapRadius, load<f64>(zone, 8 * FALSE_ORIGIN))
  rescale(scratch + Y, 0, Infinity, mapRadius, load<f64>(zone, 8 * (FALSE_ORIGIN + 1)))
}

export function utmToPlaces(zone: usize, scratch: usize): void {
  const mapRadius = load<f64>(zone, 8 * MAP_RADIUS)
  rescale(scratch + X, load<f64>(zone, 8 * FALSE_ORIGIN), mapRadius, 1 / mapRadius, 0)
  rescale(scratch + Y, load<f64>(zone, 8 * (FALSE_ORIGIN + 1)), Math.PI * mapRadius, 1 / mapRadius, 0)
  sinesAndCosines(scratch + Y, scratch + SIN, scratch + COS, QUARTER)
  sinhsAndCoshs(scratch + X, scratch + SINH, scratch + COSH)
  addSeries(zone + 8 * MAP_SERIES, scratch)
  sinesAndCosines(scratch + Y, scratch + SIN, scratch + COS, QUARTER)
  sinhsAndCoshs(scratch + X, scratch + SINH, scratch + COSH)
  arcTangents(scratch + SINH, scratch + COS, scratch + X, DEGREES)
  for (let at = scratch; at < scratch + COLUMN_BYTES; at += 16) v128.store(at, radius(v128.load(at, SINH), v128.load(at, COS)), COS)
  arcTangents(scratch + SIN, scratch + COS, scratch + Y, 1)
  for (let at = scratch; at < scratch + COLUMN_BYTES; at += 16) {
    const shrink = div(all(1), v128.load(at, COSH))
    v128.store(at, add(v128.load(at, Y), latitudeChange(zone, mul(v128.load(at, SIN), shrink), mul(v128.load(at, COS), shrink))), Y)
  }
  rescale(scratch + X, 0, Infinity, 1, load<f64>(zone, 8 * MERIDIAN))
  rescale(scratch + Y, 0, Infinity, DEGREES, 0)
  wrapLongitudes(scratch + X)
}

export function placesToWebMercator(scratch: usize): void {
  wrapLongitudes(scratch + X)
  rescale(scratch + X, 0, Infinity, RADIUS / DEGREES, 0)
  rescale(scratch + Y, 0, 90, 1, 0)
  sinesAndCosines(scratch + Y, scratch + SIN, scratch + COS, 90)
  for (let at = scratch; at < scratch + COLUMN_BYTES; at += 16) v128.store(at, div(v128.load(at, SIN), v128.load(at, COS)), Y)
  arcSinhs(scratch + Y, RADIUS)
}

export function webMercatorToPlaces(scratch: usize): void {
  rescale(scratch + X, 0, Infinity, DEGREES / RADIUS, 0)
  wrapLongitudes(scratch + X)
  rescale(scratch + Y, 0, Infinity, 1 / RADIUS, 0)
  sinhsAndCoshs(scratch + Y, scratch + SINH, scratch + COSH)
  fill(scratch + COS, 1)
  arcTangents(scratch + SINH, scratch + COS, scratch + Y, DEGREES)
}
