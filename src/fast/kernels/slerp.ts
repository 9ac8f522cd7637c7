// Slerp about the middle of the arc. With φ half the angle between a and b, and s = 2t − 1,
//   slerp = (a + b)/2 · cos(sφ)/cos φ + (b − a)/2 · sin(sφ)/sin φ.
// No angle passes π/4, so short polynomials do. Each step is a pass over a block, which keeps its loop small.
import { add, div, lanes, mul, mulAdd, parameter, splat, sub } from './lanes'
import { arcOverSine, cosine, sinc } from './series'

// The columns of the scratch space, one number for each pair of a block.
const COLUMN: usize = 256
const DOT: usize = 0, SECANT = COLUMN, RATIO = 2 * COLUMN, SQUARE = 3 * COLUMN, OF_A = 4 * COLUMN, OF_B = 5 * COLUMN
const SAME_T = 6 * COLUMN

@inline function products<T>(a: usize, b: usize, at: usize): v128 { return mul<T>(v128.load(a + at), v128.load(b + at)) }

@inline function sumPairs32(p: v128, q: v128): v128 {
  return add<f32>(f32x4.shuffle(p, q, 0, 4, 1, 5), f32x4.shuffle(p, q, 2, 6, 3, 7))
}

function findDots<T>(column: usize, end: usize, a: usize, b: usize): void {
  do {
    let p = products<T>(a, b, 0), q = products<T>(a, b, 16)
    p = sizeof<T>() == 4 ? sumPairs32(p, q) : add<T>(p, q)
    const r = products<T>(a, b, 32), s = products<T>(a, b, 48)
    q = sizeof<T>() == 4 ? sumPairs32(r, s) : add<T>(r, s)
    v128.store(column, add<T>(f64x2.shuffle(p, q, 0, 2), f64x2.shuffle(p, q, 1, 3)), DOT)
    a += 64, b += 64
  } while ((column += 16) != end)
}

/** Finds ½ / cos φ, φ / sin φ and φ². */
function findAngles<T>(column: usize, end: usize): void {
  const half = splat<T>(0.5)
  do {
    const halfDot = mul<T>(half, v128.abs<T>(v128.load(column, DOT)))
    const cos = v128.sqrt<T>(add<T>(half, halfDot))
    const ratio = arcOverSine<T>(sub<T>(half, mul<T>(half, cos)))
    v128.store(column, div<T>(half, cos), SECANT)
    v128.store(column, ratio, RATIO)
    v128.store(column, mul<T>(mul<T>(ratio, ratio), sub<T>(half, halfDot)), SQUARE)
  } while ((column += 16) != end)
}

/** Below this, rounding may have given a dot product the wrong sign, and so chosen the other way round. */
@inline function leastSureDot<T>(): f64 { return 4 * (sizeof<T>() == 4 ? <f64>f32.EPSILON : f64.EPSILON) }

/** Returns whether these weights hold for all the pairs. */
function findWeights<T>(column: usize, end: usize, ts: usize): bool {
  let holds = i64x2.splat(-1)
  do {
    const t = v128.load(ts), dot = v128.load(column, DOT)
    const halfS = sub<T>(t, splat<T>(0.5)), s = add<T>(halfS, halfS), s2 = mul<T>(s, s)
    const square = mul<T>(s2, v128.load(column, SQUARE))
    const middle = mul<T>(cosine<T>(square), v128.load(column, SECANT))
    const across = mul<T>(sinc<T>(square), mul<T>(halfS, v128.load(column, RATIO)))
    v128.store(column, sub<T>(middle, across), OF_A)
    v128.store(column, v128.xor(add<T>(middle, across), v128.and(dot, splat<T>(-0.0))), OF_B)
    holds = v128.andnot(holds, v128.or(v128.gt<T>(s2, splat<T>(1)), v128.lt<T>(v128.abs<T>(dot), splat<T>(leastSureDot<T>()))))
    ts += 16
  } while ((column += 16) != end)
  return i32x4.all_true(holds)
}

@inline function part<T>(quat: usize, k: usize): f64 { return <f64>load<T>(quat + k * sizeof<T>()) }

/** The weights by trigonometry, for t beyond the ends and for rotations half a turn apart. */
function mendWeights<T>(column: usize, end: usize, ts: usize, a: usize, b: usize): void {
  for (; column != end; column += sizeof<T>(), ts += sizeof<T>(), a += 4 * sizeof<T>(), b += 4 * sizeof<T>()) {
    const t = part<T>(ts, 0)
    if (t >= 0 && t <= 1 && abs(part<T>(column + DOT, 0)) >= leastSureDot<T>()) continue
    let dot = 0.0, apart = 0.0, together = 0.0
    for (let k: usize = 0; k < 4; k++) dot += part<T>(a, k) * part<T>(b, k)
    const sign = dot < 0 ? -1.0 : 1.0
    for (let k: usize = 0; k < 4; k++) {
      const difference = sign * part<T>(b, k) - part<T>(a, k), sum = sign * part<T>(b, k) + part<T>(a, k)
      apart += difference * difference
      together += sum * sum
    }
    const angle = 2 * Math.atan2(sqrt(apart), sqrt(together)), sine = Math.sin(angle)
    store<T>(column, <T>(sine == 0 ? 1 - t : Math.sin((1 - t) * angle) / sine), OF_A)
    store<T>(column, <T>(sign * (sine == 0 ? t : Math.sin(t * angle) / sine)), OF_B)
  }
}

@inline function blendPair<T>(column: usize, a: usize, b: usize, out: usize, k: usize): void {
  const ofA = v128.load_splat<T>(column + k * sizeof<T>(), OF_A), ofB = v128.load_splat<T>(column + k * sizeof<T>(), OF_B)
  const at = 4 * k * sizeof<T>()
  v128.store(out + at, mulAdd<T>(ofA, v128.load(a + at), mul<T>(ofB, v128.load(b + at))))
  if (sizeof<T>() == 8) v128.store(out + at, mulAdd<T>(ofA, v128.load(a + at, 16), mul<T>(ofB, v128.load(b + at, 16))), 16)
}

function blend<T>(column: usize, end: usize, a: usize, b: usize, out: usize): void {
  do {
    blendPair<T>(column, a, b, out, 0)
    blendPair<T>(column, a, b, out, 1)
    if (sizeof<T>() == 4) {
      blendPair<T>(column, a, b, out, 2)
      blendPair<T>(column, a, b, out, 3)
    }
    a += 64, b += 64, out += 64
  } while ((column += 16) != end)
}

function slerp<T>(count: usize, scratch: usize, a: usize, b: usize, ts: usize, tStep: usize, out: usize): void {
  do {
    const pairs = min<usize>(count, COLUMN / sizeof<T>()), end = scratch + pairs * sizeof<T>()
    findDots<T>(scratch, end, a, b)
    findAngles<T>(scratch, end)
    if (!findWeights<T>(scratch, end, ts)) mendWeights<T>(scratch, end, ts, a, b)
    blend<T>(scratch, end, a, b, out)
    a += 4 * COLUMN, b += 4 * COLUMN, out += 4 * COLUMN, ts += tStep, count -= pairs
  } while (count)
}

/** The only parameter is t. */
export function slerpAlike<T>(count: usize, parameters: usize, scratch: usize, a: usize, b: usize, out: usize): void {
  const t = splat<T>(parameter(parameters, 0))
  for (let at: usize = 0; at < COLUMN; at += 16) v128.store(scratch + at, t, SAME_T)
  slerp<T>(count, scratch, a, b, scratch + SAME_T, 0, out)
}

export function slerpEach<T>(count: usize, _: usize, scratch: usize, a: usize, b: usize, ts: usize, out: usize): void {
  slerp<T>(count, scratch, a, b, ts, COLUMN, out)
}
