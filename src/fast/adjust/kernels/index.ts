// The misses of observations, and their derivatives. A vector holds the x and the y of one observation.
// formulas.ts is not a file: build/lens/slopes.js prints it from the formulas of camera/lens.
import { ROUTINES } from './formulas'
import {
  CENTRE, FIRST_FREE, LAST_FREE, LINEAR_COUNT, LOST, NUMBERS, PIVOT, PRINCIPAL_POINT, SHARES, SKEW, STAGE_COUNT,
  STAGE_LENGTH, STAGES, VIEW_LENGTH, WRAPS,
} from './layout'

/** The scratch memory has so much for the derivatives by the terms, and then for what each stage writes. */
const ROOM: usize = 528

@inline function at(numbers: usize, index: usize): f64 { return load<f64>(numbers + 8 * index) }
@inline function whole(list: usize, index: usize): usize { return load<u32>(list + 4 * index) }
@inline function times(a: v128, b: f64): v128 { return f64x2.mul(a, f64x2.splat(b)) }

/** a + b · c */
@inline function plus(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(b, c, a) : f64x2.add(a, f64x2.mul(b, c))
}

/** The matrix with the columns `a` and `b`, times the pair at an address. */
@inline function through(a: v128, b: v128, pair: usize): v128 {
  return plus(f64x2.mul(a, v128.load64_splat(pair)), b, v128.load64_splat(pair, 8))
}

/** The same for three columns, and a row of a rotation. */
@inline function turned(a: v128, b: v128, c: v128, row: usize): v128 {
  return plus(plus(f64x2.mul(a, v128.load64_splat(row)), b, v128.load64_splat(row, 24)), c, v128.load64_splat(row, 48))
}

@inline function write(x: usize, y: usize, pair: v128): void {
  v128.store64_lane(x, pair, 0)
  v128.store64_lane(y, pair, 1)
}

/** From the derivatives by a point at `(x, y, z)` from a pivot, writes those by a turn and a shift of its observer. */
@inline function writePose(upper: usize, lower: usize, a: v128, b: v128, c: v128, x: f64, y: f64, z: f64): void {
  write(upper, lower, f64x2.sub(times(b, z), times(c, y)))
  write(upper + 8, lower + 8, f64x2.sub(times(c, x), times(a, z)))
  write(upper + 16, lower + 16, f64x2.sub(times(a, y), times(b, x)))
  write(upper + 24, lower + 24, f64x2.neg(a))
  write(upper + 32, lower + 32, f64x2.neg(b))
  write(upper + 40, lower + 40, f64x2.neg(c))
}

/** `withSlopes` is a constant wherever this is inlined. */
@inline function evaluate(
  withSlopes: bool, count: usize, cameraOf: usize, pointOf: usize, pixels: usize, plans: usize, views: usize,
  calibrations: usize, points: usize, scratch: usize, out: usize, termCount: usize, hasMounts: bool,
): void {
  const rowBytes: usize = withSlopes ? 8 * (10 + termCount + (hasMounts ? 6 : 0)) : 8
  for (let i: usize = 0; i < count; i++, out += 2 * rowBytes) {
    const camera = whole(cameraOf, i), point = points + 24 * whole(pointOf, i)
    const view = views + 8 * VIEW_LENGTH * camera, plan = plans + whole(plans, camera)
    const numbers = calibrations + whole(plan, 0), first = plan + 4 * STAGES
    const east = at(point, 0) - at(view, CENTRE), north = at(point, 1) - at(view, CENTRE + 1)
    const up = at(point, 2) - at(view, CENTRE + 2)
    const x = at(view, 0) * east + at(view, 1) * north + at(view, 2) * up
    const y = at(view, 3) * east + at(view, 4) * north + at(view, 5) * up
    const z = at(view, 6) * east + at(view, 7) * north + at(view, 8) * up

    let u = x, v = y, isSeen = true, stage = first, io = scratch
    for (const end = first + 4 * STAGE_LENGTH * whole(plan, STAGE_COUNT); stage < end; stage += 4 * STAGE_LENGTH) {
      io += ROOM
      const routine = unchecked(ROUTINES[<i32>whole(stage, 0) + <i32>withSlopes])
      if (!routine(numbers + whole(stage, NUMBERS), u, v, z, io)) isSeen = false
      u = at(io, 0)
      v = at(io, 1)
    }
    const fx = at(numbers, 0), fy = at(numbers, 1), skew = at(numbers, SKEW)
    let missX = fx * u + skew * v + at(numbers, PRINCIPAL_POINT) - at(pixels, 2 * i)
    const missY = fy * v + at(numbers, PRINCIPAL_POINT + 1) - at(pixels, 2 * i + 1)
    if (whole(plan, WRAPS)) missX -= 2 * Math.PI * fx * nearest(missX / (2 * Math.PI * fx))
    const lower = out + rowBytes
    if (!(isSeen && abs(missX) + abs(missY) < LOST)) {
      memory.fill(out, 0, 2 * rowBytes)
      store<f64>(lower - 8, LOST)
      continue
    }
    store<f64>(lower - 8, missX)
    store<f64>(lower + rowBytes - 8, missY)
    if (!withSlopes) continue

    const linearCount = whole(plan, LINEAR_COUNT)
    for (let term: usize = 0; term < linearCount; term++) {
      const shares = numbers + 8 * SHARES + 32 * term
      v128.store(scratch + 16 * term, plus(v128.load(shares, 16), v128.load(shares), f64x2(u, v)))
    }
    for (let term = linearCount; term < termCount; term++) v128.store(scratch + 16 * term, f64x2.splat(0))

    // The chain rule, from the pixel back to the point in the camera's axes.
    let a = f64x2(fx, 0), b = f64x2(skew, fy), c = f64x2.splat(0)
    for (; stage > first; io -= ROOM) {
      stage -= 4 * STAGE_LENGTH
      for (let free = plan + whole(stage, FIRST_FREE); free < plan + whole(stage, LAST_FREE); free += 8) {
        const sum = scratch + 16 * whole(free, 1)
        v128.store(sum, f64x2.add(v128.load(sum), through(a, b, io + 64 + 16 * whole(free, 0))))
      }
      if (stage == first) c = through(a, b, io + 48)
      const next = through(a, b, io + 16)
      b = through(a, b, io + 32)
      a = next
    }
    const byEast = turned(a, b, c, view), byNorth = turned(a, b, c, view + 8), byUp = turned(a, b, c, view + 16)
    write(out, lower, byEast)
    write(out + 8, lower + 8, byNorth)
    write(out + 16, lower + 16, byUp)
    writePose(
      out + 24, lower + 24, byEast, byNorth, byUp,
      at(point, 0) - at(view, PIVOT), at(point, 1) - at(view, PIVOT + 1), at(point, 2) - at(view, PIVOT + 2),
    )
    for (let term: usize = 0; term < termCount; term++)
      write(out + 72 + 8 * term, lower + 72 + 8 * term, v128.load(scratch + 16 * term))
    if (hasMounts) writePose(out + 72 + 8 * termCount, lower + 72 + 8 * termCount, a, b, c, x, y, z)
  }
}

export function residuals(
  count: usize, cameraOf: usize, pointOf: usize, pixels: usize, plans: usize, views: usize, calibrations: usize,
  points: usize, scratch: usize, out: usize,
): void {
  evaluate(false, count, cameraOf, pointOf, pixels, plans, views, calibrations, points, scratch, out, 0, false)
}

export function linearize(
  count: usize, cameraOf: usize, pointOf: usize, pixels: usize, plans: usize, views: usize, calibrations: usize,
  points: usize, scratch: usize, out: usize, termCount: usize, hasMounts: bool,
): void {
  evaluate(true, count, cameraOf, pointOf, pixels, plans, views, calibrations, points, scratch, out, termCount, hasMounts)
}
