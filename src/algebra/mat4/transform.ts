import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../Mat3.js'
import { fromMat3, type Mat4, toMat3 } from '../matrix.js'
import * as Quat from '../Quat.js'
import { mapTuple } from '../tuple.js'
import * as Vec3 from '../Vec3.js'
import * as Vec4 from '../Vec4.js'

/** A transform that scales along the axes, then rotates, then translates. */
export interface Parts {
  readonly translation: Vec3.Vec3
  readonly rotation: Quat.UnitQuat
  readonly scale: Vec3.Vec3
}

/** What a few operations in float32 leave of an exact right angle, or of an exact 0 or 1. */
const FLOAT32_SLACK = 1e-5

/** Whether the last row is 0, 0, 0, 1, to the rounding of float32. That of a perspective or a transposed pose is not. */
export const isAffine = (m: Mat4): boolean =>
  Math.abs(m[3]) + Math.abs(m[7]) + Math.abs(m[11]) + Math.abs(m[15] - 1) <= FLOAT32_SLACK

/** The transform that takes the three axes to `x`, `y` and `z`, and leaves the origin. */
export const fromBasis = (x: Vec3.Vec3, y: Vec3.Vec3, z: Vec3.Vec3): Mat4 => fromMat3(Mat3.fromColumns(x, y, z))

/** Where the transform takes the three axes. */
export const toBasis = (m: Mat4): readonly [Vec3.Vec3, Vec3.Vec3, Vec3.Vec3] => Mat3.toColumns(toMat3(m))

/** Moves every point by `offset`. */
export const fromTranslation = (offset: Vec3.Vec3): Mat4 => fromMat3(Mat3.identity, offset)

/** Turns about the origin. */
export const fromRotation = (q: Quat.UnitQuat | Quat.Literal): Mat4 => fromMat3(Quat.toMat3(q as Quat.UnitQuat))

/** Stretches each axis by its own factor. */
export const fromScale = (factors: Vec3.Vec3): Mat4 => fromMat3(Mat3.fromScale(factors))

/** Where the transform takes the origin. */
export const translation = (m: Mat4): Vec3.Vec3 => [m[12], m[13], m[14]]

/** The matrix with its translation replaced. */
export const withTranslation =
  (offset: Vec3.Vec3) =>
  (m: Mat4): Mat4 =>
    mapTuple(m, (x, i) => offset[i - 12] ?? x)

/** Multiplies the first three columns each by its own factor, which is to stretch the axes before `m` acts. */
export const scaleColumns =
  (factors: Vec3.Vec3) =>
  (m: Mat4): Mat4 =>
    mapTuple(m, (x, i) => x * (factors[i >> 2] ?? 1))

/** The rotation nearest to the transform once its axes are scaled to length 1. None if it mirrors, flattens or is not affine. */
export const rotation = (m: Mat4): O.Option<Quat.UnitQuat> => (isAffine(m) ? Quat.fromBasis(...toBasis(m)) : O.none)

/** The most that the transform stretches one of the three axes. With shear, other directions may stretch more. */
export const maxScale = (m: Mat4): number => Math.max(...toBasis(m).map(Vec3.length))

/** The transform that scales, then rotates, then translates. An absent part changes nothing, as in a node of glTF. */
export const compose = (
  parts: Partial<Omit<Parts, 'rotation'>> & { readonly rotation?: Quat.UnitQuat | Quat.Literal },
): Mat4 => {
  const r = Quat.toMat3((parts.rotation ?? Quat.identity) as Quat.UnitQuat)
  const s = parts.scale ?? Vec3.one
  const t = parts.translation ?? Vec3.zero
  // prettier-ignore
  return [
    r[0] * s[0], r[1] * s[0], r[2] * s[0], 0,
    r[3] * s[1], r[4] * s[1], r[5] * s[1], 0,
    r[6] * s[2], r[7] * s[2], r[8] * s[2], 0,
    t[0], t[1], t[2], 1,
  ]
}

/**
 * The parts that `compose` takes. A mirror gets a negative x scale. None for a projection, a scale of zero, or a shear
 * of more than 1e-5 radians.
 */
export const decompose = (m: Mat4): O.Option<Parts> => {
  if (m[3] !== 0 || m[7] !== 0 || m[11] !== 0 || !(Math.abs(m[15] - 1) <= FLOAT32_SLACK)) return O.none
  const columns = toBasis(m)
  const axes = O.traverseArray(Vec3.normalize)(columns)
  if (O.isNone(axes) || !translation(m).every(Number.isFinite)) return O.none
  const [x, y, z] = axes.value as readonly [Vec3.UnitVec3, Vec3.UnitVec3, Vec3.UnitVec3]
  if ([Vec3.dot(x, y), Vec3.dot(y, z), Vec3.dot(z, x)].some((shear) => Math.abs(shear) > FLOAT32_SLACK)) return O.none
  // From the directions: the determinant of the columns themselves may underflow to zero.
  const mirror = Math.sign(Vec3.dot(x, Vec3.cross(y, z)))
  const scale: Vec3.Vec3 = [mirror * Vec3.length(columns[0]), Vec3.length(columns[1]), Vec3.length(columns[2])]
  const turn = Quat.fromMat3(Mat3.fromColumns(Vec3.scale(mirror)(x), y, z))
  return O.map((q: Quat.UnitQuat) => ({ translation: translation(m), rotation: q, scale }))(turn)
}

/**
 * The pose, camera to world, of a graphics camera (−z forward, y up) at `eye` that looks at `target`: gl-matrix's
 * `targetTo`. Its inverse is the view matrix, gl-matrix's `lookAt`.
 * None if the two points are the same, or if `up` lies along the line between them.
 */
export const lookAt = (eye: Vec3.Vec3, target: Vec3.Vec3, up: Vec3.Vec3): O.Option<Mat4> => {
  const back = Vec3.normalize(Vec3.subtract(eye, target))
  const upward = Vec3.normalize(up)
  if (O.isNone(back) || O.isNone(upward) || Vec3.isParallel(0)(back.value, upward.value)) return O.none
  // With `up` nearly along the view the cross product is mostly rounding, so it is made square to the view again.
  const right = Vec3.normalize(Vec3.projectOnPlane(back.value)(Vec3.cross(upward.value, back.value)))
  return O.map((x: Vec3.Vec3) => fromMat3(Mat3.fromColumns(x, Vec3.cross(back.value, x), back.value), eye))(right)
}

/** Zero stays zero, so that a point at infinity has no NaN. */
const divided = (v: Vec3.Vec3, w: number): Vec3.Vec3 => mapTuple(v, (x) => x && x / w)

/** Applies the transform to a point. A perspective divides by w, and where that is 0 only `projectPoint` gives none. */
export const transformPoint =
  (m: Mat4) =>
  (p: Vec3.Vec3): Vec3.Vec3 => {
    const x = p[0]
    const y = p[1]
    const z = p[2]
    const w = m[3] * x + m[7] * y + m[11] * z + m[15]
    const moved: Vec3.Vec3 = [
      m[0] * x + m[4] * y + m[8] * z + m[12],
      m[1] * x + m[5] * y + m[9] * z + m[13],
      m[2] * x + m[6] * y + m[10] * z + m[14],
    ]
    return w === 1 ? moved : divided(moved, w)
  }

/** Applies the upper left 3×3 to a vector, so neither the translation nor a perspective moves it. */
export const transformVector =
  (m: Mat4) =>
  (v: Vec3.Vec3): Vec3.Vec3 => [
    m[0] * v[0] + m[4] * v[1] + m[8] * v[2],
    m[1] * v[0] + m[5] * v[1] + m[9] * v[2],
    m[2] * v[0] + m[6] * v[1] + m[10] * v[2],
  ]

/** The whole product of the matrix and a vector of four. */
export const transformHomogeneous =
  (m: Mat4) =>
  (v: Vec4.Vec4): Vec4.Vec4 => [
    m[0] * v[0] + m[4] * v[1] + m[8] * v[2] + m[12] * v[3],
    m[1] * v[0] + m[5] * v[1] + m[9] * v[2] + m[13] * v[3],
    m[2] * v[0] + m[6] * v[1] + m[10] * v[2] + m[14] * v[3],
    m[3] * v[0] + m[7] * v[1] + m[11] * v[2] + m[15] * v[3],
  ]

/** Applies the matrix to a point and divides by w. None where w is 0. */
export const projectPoint =
  (m: Mat4) =>
  (p: Vec3.Vec3): O.Option<Vec3.Vec3> =>
    Vec4.toPoint(transformHomogeneous(m)(Vec4.fromPoint(p)))

/** The matrix that carries normals when `m` carries points. None if the transform flattens space or is not affine. */
export const normalMatrix = (m: Mat4): O.Option<Mat3.Mat3> => (isAffine(m) ? Mat3.normalMatrix(toMat3(m)) : O.none)

/** The direction of a surface's normal after the transform. None for zero, or where there is no `normalMatrix`. */
export const transformNormal = (m: Mat4): ((normal: Vec3.Vec3) => O.Option<Vec3.UnitVec3>) => {
  const carrier = normalMatrix(m)
  return (normal) => O.flatMap(carrier, (n) => Vec3.normalize(Mat3.transformVector(n)(normal)))
}
