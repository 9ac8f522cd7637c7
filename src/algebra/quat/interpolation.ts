import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../Vec3.js'
import * as Vec4 from '../Vec4.js'
import { asUnit, conjugate, multiply, negate, normalize, type Quat, type UnitQuat } from './arithmetic.js'
import { fromRotationVector, toRotationVector } from './axisAngle.js'
import { dominantRotation } from './bestRotation.js'

/** Up to 45°, the cosine follows from the sine with no loss. */
const cosineOf = (angle: number, sine: number): number =>
  Math.abs(angle) < Math.PI / 4 ? Math.sqrt(1 - sine * sine) : Math.cos(angle)

/** The great arc from `a` to `sign` times `b`: a turn from `a` toward the part of `b` that is at right angles to it. */
const arc = (a: UnitQuat, b: UnitQuat, sign: number, t: number): UnitQuat => {
  // Subtracting first is exact for close rotations, so no switch to a straight line is needed for them.
  let x = sign * b[0] - a[0]
  let y = sign * b[1] - a[1]
  let z = sign * b[2] - a[2]
  let w = sign * b[3] - a[3]
  const along = x * a[0] + y * a[1] + z * a[2] + w * a[3]
  x -= along * a[0]
  y -= along * a[1]
  z -= along * a[2]
  w -= along * a[3]
  const sine = Math.sqrt(x * x + y * y + z * z + w * w)
  const angle = t * Math.atan2(sine, 1 + along)
  const turned = Math.sin(angle)
  const stay = cosineOf(angle, turned)
  const go = sine === 0 ? t : turned / sine
  return asUnit([stay * a[0] + go * x, stay * a[1] + go * y, stay * a[2] + go * z, stay * a[3] + go * w])
}

/** The rotation a fraction `t` of the way from `a` to `b` by the shorter turn, at constant speed, for any `t`. */
export const slerp = (a: UnitQuat, b: UnitQuat, t: number): UnitQuat => {
  // prettier-ignore
  const ax = a[0], ay = a[1], az = a[2], aw = a[3], bx = b[0], by = b[1], bz = b[2], bw = b[3]
  const dot = ax * bx + ay * by + az * bz + aw * bw
  const sign = dot < 0 ? -1 : 1
  const cosine = Math.abs(dot)
  if (!(cosine < 0.8)) return arc(a, b, sign, t)
  // So far apart, the cosine alone gives the angle and its sine well, and sooner.
  const angle = t * Math.acos(cosine)
  const turned = Math.sin(angle)
  const go = turned / Math.sqrt(1 - dot * dot)
  const ofA = cosineOf(angle, turned) - go * cosine
  const ofB = sign * go
  return asUnit([ofA * ax + ofB * bx, ofA * ay + ofB * by, ofA * az + ofB * bz, ofA * aw + ofB * bw])
}

const onSideOf = (a: UnitQuat, b: UnitQuat): UnitQuat => (Vec4.dot(a, b) < 0 ? negate(b) : b)

const normalizeOr = (fallback: UnitQuat, q: Quat): UnitQuat => O.getOrElse(() => fallback)(normalize(q))

/** The path of `slerp`, but faster in the middle than at the ends: `lerp` by the shorter turn, normalized. */
export const nlerp = (a: UnitQuat, b: UnitQuat, t: number): UnitQuat => normalizeOr(a, Vec4.lerp(a, onSideOf(a, b), t))

/** sin(tθ)/sin θ as a polynomial in cos θ: Eberly, "A Fast and Accurate Algorithm for Computing SLERP", 2011. */
const sineRatio = (t: number, cosine: number): number => {
  // The last term is enlarged to stand for those left out.
  let sum = 1.8529810924083
  for (let i = 8; i > 0; i--) sum = 1 + ((t * t - i * i) / (i * (2 * i + 1))) * (cosine - 1) * sum
  return t * sum
}

/**
 * `slerp` by a polynomial, with no trigonometry. It is within 2e-5 radians of it, and within 2e-8 for rotations up
 * to 90° apart. For `t` outside 0 to 1 it is `slerp` itself.
 */
export const fastSlerp = (a: UnitQuat, b: UnitQuat, t: number): UnitQuat => {
  if (t < 0 || t > 1) return slerp(a, b, t)
  const end = onSideOf(a, b)
  const cosine = Vec4.dot(a, end)
  return normalizeOr(a, Vec4.add(Vec4.scale(sineRatio(1 - t, cosine))(a), Vec4.scale(sineRatio(t, cosine))(end)))
}

/** The control point at `current` that lets `squad` pass through it smoothly, for evenly timed rotations. */
export const squadControl = (previous: UnitQuat, current: UnitQuat, next: UnitQuat): UnitQuat => {
  const toward = (q: UnitQuat): Vec3.Vec3 => toRotationVector(multiply(conjugate(current), q))
  return multiply(current, fromRotationVector(Vec3.scale(-1 / 4)(Vec3.add(toward(previous), toward(next)))))
}

type Blend = (a: UnitQuat, b: UnitQuat, t: number) => UnitQuat

const squadBy = (
  blend: Blend,
  a: UnitQuat,
  b: UnitQuat,
  controlA: UnitQuat,
  controlB: UnitQuat,
  t: number,
): UnitQuat => {
  // Signs are settled once. If each blend chose its own shorter arc, a sharp bend would make the curve jump.
  const unflipped: Blend = (p, q, u) => (Vec4.dot(p, q) < 0 ? normalizeOr(p, arc(p, q, 1, u)) : blend(p, q, u))
  const end = onSideOf(a, b)
  return unflipped(blend(a, end, t), unflipped(onSideOf(a, controlA), onSideOf(end, controlB), t), 2 * t * (1 - t))
}

/** Shoemake's smooth curve from `a` to `b`, with the `squadControl` of each. For uneven times see `Spline`. */
export const squad = (a: UnitQuat, b: UnitQuat, controlA: UnitQuat, controlB: UnitQuat, t: number): UnitQuat =>
  squadBy(slerp, a, b, controlA, controlB, t)

/** `squad` by way of `fastSlerp`, within 5e-5 radians of it. */
export const fastSquad = (a: UnitQuat, b: UnitQuat, controlA: UnitQuat, controlB: UnitQuat, t: number): UnitQuat =>
  squadBy(fastSlerp, a, b, controlA, controlB, t)

/**
 * The rotation whose matrix is nearest to all of theirs, by weighted squares, whatever their signs (Markley et al.,
 * "Averaging Quaternions", 2007). None unless there is one weight for each, none negative, and one answer is best.
 */
export const mean = (rotations: readonly UnitQuat[], weights?: readonly number[]): O.Option<UnitQuat> => {
  if (weights && (weights.length !== rotations.length || weights.some((weight) => weight < 0))) return O.none
  const moment = (i: number, j: number): number =>
    rotations.reduce((sum, q, n) => sum + (weights?.[n] ?? 1) * (q[i]! * q[j]!), 0)
  return dominantRotation([0, 1, 2, 3].map((i, _, axes) => axes.map((j) => moment(i, j))))
}
