// The small passes that a chain needs between the other kernels, on packed f64.
import { parameter } from './lanes'

/** Copies triples. One with a number whose size is above its limit, among the three parameters, is NaN throughout. */
export function onlyWithin(count: usize, limits: usize, _: usize, from: usize, out: usize): void {
  const firstLimits = v128.load(limits), lastLimits = v128.load(limits, 8)
  do {
    const first = v128.load(from), last = v128.load(from, 8)
    const fits = v128.and(f64x2.le(f64x2.abs(first), firstLimits), f64x2.le(f64x2.abs(last), lastLimits))
    // All ones is a NaN.
    const spoiled = v128.not(v128.and(fits, f64x2.shuffle(fits, fits, 1, 0)))
    v128.store(out, v128.or(first, spoiled))
    v128.store64_lane(out, v128.or(last, spoiled), 1, 16)
    from += 24, out += 24
  } while (--count)
}

/** Makes each pair a triple, whose last number is the parameter. It does not work in place. */
export function withHeight(count: usize, parameters: usize, _: usize, pairs: usize, out: usize): void {
  const height = parameter(parameters, 0)
  do {
    v128.store(out, v128.load(pairs))
    store<f64>(out, height, 16)
    pairs += 16, out += 24
  } while (--count)
}

/** From float32 to float64. The parameter is the numbers in an item. */
export function widen(count: usize, parameters: usize, _: usize, from: usize, out: usize): void {
  const end = from + 4 * count * <usize>parameter(parameters, 0)
  do {
    v128.store(out, f64x2.promote_low_f32x4(v128.load64_zero(from)))
    v128.store(out, f64x2.promote_low_f32x4(v128.load64_zero(from, 8)), 16)
    out += 32
  } while ((from += 16) < end)
}

/** Undoes `widen`. */
export function narrow(count: usize, parameters: usize, _: usize, from: usize, out: usize): void {
  const end = out + 4 * count * <usize>parameter(parameters, 0)
  do {
    v128.store64_lane(out, f32x4.demote_f64x2_zero(v128.load(from)), 0)
    v128.store64_lane(out, f32x4.demote_f64x2_zero(v128.load(from, 16)), 0, 8)
    from += 32
  } while ((out += 16) < end)
}
