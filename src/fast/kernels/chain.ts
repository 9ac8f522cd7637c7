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
