// Quaternions of 4 numbers each, with the scalar part last.
import { normalizeEach } from './normalize.js'
import { floatJob } from './precision.js'
import { type Items, type Job, runnerOf } from './runtime/index.js'

const multiplyEach: Job['plain'] = (count, a, b, out) => {
  for (let x = 0; x < 4 * count; x += 4) {
    const y = x + 1
    const z = x + 2
    const w = x + 3
    out[x] = a[w]! * b[x]! + a[x]! * b[w]! + (a[y]! * b[z]! - a[z]! * b[y]!)
    out[y] = a[w]! * b[y]! + a[y]! * b[w]! + (a[z]! * b[x]! - a[x]! * b[z]!)
    out[z] = a[w]! * b[z]! + a[z]! * b[w]! + (a[x]! * b[y]! - a[y]! * b[x]!)
    out[w] = a[w]! * b[w]! - (a[x]! * b[x]! + a[y]! * b[y]! + a[z]! * b[z]!)
  }
}

// prettier-ignore
export const multiplyQuatsJob = (a: Items, b: Items, out: Items): Job =>
  floatJob('multiplyQuats', [['a', a, 4], ['b', b, 4], ['out', out, 4]], multiplyEach)

/** `Quat.multiply` of each pair, in which `b` acts first. A component is within 2 ε of the product's length. */
export const multiplyQuats = /* @__PURE__ */ runnerOf(multiplyQuatsJob)

// prettier-ignore
export const normalizeQuatsJob = (quats: Items, out: Items): Job =>
  floatJob('normalizeQuats', [['quats', quats, 4], ['out', out, 4]], (count, from, to) => {
    to.set(from)
    normalizeEach(count, 4, to)
  })

/** `Quat.normalize` of each quaternion, however long or short, within 3 ε. NaN for one that is zero or not finite. */
export const normalizeQuats = /* @__PURE__ */ runnerOf(normalizeQuatsJob)

/** `ts` holds a fraction for each pair, or one for all. */
const slerpEach = (count: number, a: Float64Array, b: Float64Array, ts: Float64Array, out: Float64Array): void => {
  for (let i = 0; i < count; i++) {
    const at = 4 * i
    const sign =
      a[at]! * b[at]! + a[at + 1]! * b[at + 1]! + a[at + 2]! * b[at + 2]! + a[at + 3]! * b[at + 3]! < 0 ? -1 : 1
    let apart = 0
    let together = 0
    for (let k = at; k < at + 4; k++) {
      apart += (sign * b[k]! - a[k]!) ** 2
      together += (sign * b[k]! + a[k]!) ** 2
    }
    const t = ts[i % ts.length]!
    const angle = 2 * Math.atan2(Math.sqrt(apart), Math.sqrt(together))
    const sine = Math.sin(angle)
    const ofA = sine === 0 ? 1 - t : Math.sin((1 - t) * angle) / sine
    const ofB = sign * (sine === 0 ? t : Math.sin(t * angle) / sine)
    for (let k = at; k < at + 4; k++) out[k] = ofA * a[k]! + ofB * b[k]!
  }
}

// prettier-ignore
export const slerpQuatsJob = (a: Items, b: Items, t: number | Items, out: Items): Job => {
  if (typeof t !== 'number')
    return floatJob('slerpQuats', [['a', a, 4], ['b', b, 4], ['t', t, 1], ['out', out, 4]], slerpEach, 'slerpEach')
  const plain: Job['plain'] = (count, from, to, between) => {
    slerpEach(count, from, to, Float64Array.of(t), between)
  }
  return floatJob('slerpQuats', [['a', a, 4], ['b', b, 4], ['out', out, 4]], plain, 'slerpAlike', { parameters: [t] })
}

/**
 * `Quat.slerp` of each pair of rotations, by one `t` for all or by one for each. A component is within 8 ε for `t` from
 * 0 to 1. Beyond the ends it is slower, and within 8 ε (|t| + |1 − t|).
 */
export const slerpQuats = /* @__PURE__ */ runnerOf(slerpQuatsJob)
