// Points, spheres and boxes against planes, and the bounds of points.
import { add, dot3, gather, mul, parameter, scatter, splat, spread } from './lanes'
import { BOX_LENGTH, CONSTANT, GREATEST, ITEM_LENGTH, PLANE_COUNT, PLANE_LENGTH, PLANES, RADIUS, SPHERE_LENGTH } from './layout'

const PLANE_BYTES: usize = 8 * PLANE_LENGTH

@inline function at(plane: usize, k: usize): v128 { return v128.load64_splat(plane + 8 * k) }

@inline function distanceFrom(plane: usize, x: v128, y: v128, z: v128): v128 {
  return add<f64>(dot3<f64>(at(plane, 0), at(plane, 1), at(plane, 2), x, y, z), at(plane, CONSTANT))
}

export function distances<S>(count: usize, plane: usize, _: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  const a = spread<f64>(plane, 0), b = spread<f64>(plane, 1), c = spread<f64>(plane, 2), d = spread<f64>(plane, CONSTANT)
  do {
    const x = gather<S, f64>(points, stride, 0), y = gather<S, f64>(points, stride, 1), z = gather<S, f64>(points, stride, 2)
    scatter<S, f64>(out, outStride, 0, add<f64>(dot3<f64>(a, b, c, x, y, z), d))
    points += 2 * stride, out += 2 * outStride
  } while (count -= 2)
}

@inline function greater(factor: v128, low: v128, high: v128): v128 {
  return f64x2.pmax(mul<f64>(factor, low), mul<f64>(factor, high))
}

export function cull<S>(count: usize, parameters: usize, _: usize, items: usize, stride: usize, out: usize, outStride: usize): void {
  const width = <i32>parameter(parameters, ITEM_LENGTH), first = parameters + 8 * PLANES, end = first + PLANE_COUNT * PLANE_BYTES, zero = splat<f64>(0)
  do {
    const x = gather<S, f64>(items, stride, 0), y = gather<S, f64>(items, stride, 1), z = gather<S, f64>(items, stride, 2)
    let inside = i64x2.splat(-1), plane = first
    if (width == BOX_LENGTH) {
      const u = gather<S, f64>(items, stride, GREATEST), v = gather<S, f64>(items, stride, GREATEST + 1), w = gather<S, f64>(items, stride, GREATEST + 2)
      inside = v128.and(f64x2.le(x, u), v128.and(f64x2.le(y, v), f64x2.le(z, w)))
      do {
        const sum = add<f64>(add<f64>(greater(at(plane, 0), x, u), greater(at(plane, 1), y, v)), greater(at(plane, 2), z, w))
        inside = v128.and(inside, f64x2.ge(add<f64>(sum, at(plane, CONSTANT)), zero))
      } while ((plane += PLANE_BYTES) != end)
    } else {
      const least = width == SPHERE_LENGTH ? f64x2.neg(gather<S, f64>(items, stride, RADIUS)) : zero
      do inside = v128.and(inside, f64x2.ge(distanceFrom(plane, x, y, z), least))
      while ((plane += PLANE_BYTES) != end)
    }
    const bits = i64x2.bitmask(inside)
    store<u8>(out, bits & 1)
    store<u8>(out + outStride, bits >> 1)
    items += 2 * stride, out += 2 * outStride
  } while (count -= 2)
}

/** Widens the box in the parameters by one lane of each vector. */
@inline function widen<T>(box: usize, axis: usize, low: T, high: T): void {
  store<f64>(box + 8 * axis, min(parameter(box, axis), <f64>low))
  store<f64>(box + 8 * axis, max(parameter(box, GREATEST + axis), <f64>high), 8 * GREATEST)
}

// pmin and pmax keep their first operand when the second is NaN.
export function bounds32(count: usize, box: usize, _: usize, points: usize, stride: usize): void {
  let low = splat<f32>(Infinity), high = splat<f32>(-Infinity), otherLow = low, otherHigh = high
  do {
    const point = v128.load32_lane(points, v128.load64_zero(points), 2, 8)
    const other = v128.load32_lane(points + stride, v128.load64_zero(points + stride), 2, 8)
    low = f32x4.pmin(low, point), high = f32x4.pmax(high, point)
    otherLow = f32x4.pmin(otherLow, other), otherHigh = f32x4.pmax(otherHigh, other)
    points += 2 * stride
  } while (count -= 2)
  low = f32x4.pmin(low, otherLow), high = f32x4.pmax(high, otherHigh)
  widen<f32>(box, 0, f32x4.extract_lane(low, 0), f32x4.extract_lane(high, 0))
  widen<f32>(box, 1, f32x4.extract_lane(low, 1), f32x4.extract_lane(high, 1))
  widen<f32>(box, 2, f32x4.extract_lane(low, 2), f32x4.extract_lane(high, 2))
}

export function bounds64(count: usize, box: usize, _: usize, points: usize, stride: usize): void {
  let lowXy = splat<f64>(Infinity), highXy = splat<f64>(-Infinity), lowYz = lowXy, highYz = highXy
  do {
    const xy = v128.load(points), yz = v128.load(points, 8)
    lowXy = f64x2.pmin(lowXy, xy), highXy = f64x2.pmax(highXy, xy)
    lowYz = f64x2.pmin(lowYz, yz), highYz = f64x2.pmax(highYz, yz)
    points += stride
  } while (--count)
  widen<f64>(box, 0, f64x2.extract_lane(lowXy, 0), f64x2.extract_lane(highXy, 0))
  widen<f64>(box, 1, f64x2.extract_lane(lowXy, 1), f64x2.extract_lane(highXy, 1))
  widen<f64>(box, 2, f64x2.extract_lane(lowYz, 1), f64x2.extract_lane(highYz, 1))
}
