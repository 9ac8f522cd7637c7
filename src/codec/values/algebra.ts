import * as Mat2 from '../../algebra/Mat2.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Mat4 from '../../algebra/Mat4.js'
import type { Quat, UnitQuat } from '../../algebra/Quat.js'
import type { Spherical } from '../../algebra/Spherical.js'
import type { UnitVec2, Vec2 } from '../../algebra/Vec2.js'
import type { UnitVec3, Vec3 } from '../../algebra/Vec3.js'
import type { UnitVec4, Vec4 } from '../../algebra/Vec4.js'
import type { Description } from '../description/description.js'
import { repeat } from '../description/lists.js'
import { named, namedStruct } from '../description/names.js'
import { literal, number } from '../description/scalars.js'
import { invertible, nonZero, unit } from './invariants.js'

/** `[x, y]`. */
export const vec2: Description<Vec2> = /* @__PURE__ */ named('Vec2', /* @__PURE__ */ repeat<Vec2>(2, number))

/** `[x, y, z]`. */
export const vec3: Description<Vec3> = /* @__PURE__ */ named('Vec3', /* @__PURE__ */ repeat<Vec3>(3, number))

/** `[x, y, z, w]`. */
export const vec4: Description<Vec4> = /* @__PURE__ */ named('Vec4', /* @__PURE__ */ repeat<Vec4>(4, number))

/** `[x, y, z, w]` of any length, the scalar part last. */
export const quat: Description<Quat> = /* @__PURE__ */ named('Quat', /* @__PURE__ */ repeat<Quat>(4, number))

/** A direction. Its length must be 1 within 1e-9, and is left as it is. */
export const unitVec2: Description<UnitVec2> = /* @__PURE__ */ named('UnitVec2', /* @__PURE__ */ unit<UnitVec2>(vec2))

/** A direction. Its length must be 1 within 1e-9, and is left as it is. */
export const unitVec3: Description<UnitVec3> = /* @__PURE__ */ named('UnitVec3', /* @__PURE__ */ unit<UnitVec3>(vec3))

/** A direction. Its length must be 1 within 1e-9, and is left as it is. */
export const unitVec4: Description<UnitVec4> = /* @__PURE__ */ named('UnitVec4', /* @__PURE__ */ unit<UnitVec4>(vec4))

/** A rotation. Its length must be 1 within 1e-9, and is left as it is. */
export const unitQuat: Description<UnitQuat> = /* @__PURE__ */ named('UnitQuat', /* @__PURE__ */ unit<UnitQuat>(quat))

/** A radius, two angles in radians, and the axis that is up. */
export const spherical: Description<Spherical> = /* @__PURE__ */ namedStruct('Spherical', {
  radius: number,
  polar: number,
  azimuth: number,
  up: /* @__PURE__ */ literal('y', 'z'),
})

/** 4 numbers, column by column. */
export const mat2: Description<Mat2.Mat2> = /* @__PURE__ */ named('Mat2', /* @__PURE__ */ repeat<Mat2.Mat2>(4, number))

/** 9 numbers, column by column. */
export const mat3: Description<Mat3.Mat3> = /* @__PURE__ */ named('Mat3', /* @__PURE__ */ repeat<Mat3.Mat3>(9, number))

/** 16 numbers, column by column. */
export const mat4: Description<Mat4.Mat4> = /* @__PURE__ */ named('Mat4', /* @__PURE__ */ repeat<Mat4.Mat4>(16, number))

/** A matrix that `Mat2.toInvertible` accepts. */
export const invertibleMat2: Description<Mat2.Invertible> = /* @__PURE__ */ named(
  'InvertibleMat2',
  /* @__PURE__ */ invertible(mat2, Mat2.toInvertible),
)

/** A matrix that `Mat3.toInvertible` accepts. */
export const invertibleMat3: Description<Mat3.Invertible> = /* @__PURE__ */ named(
  'InvertibleMat3',
  /* @__PURE__ */ invertible(mat3, Mat3.toInvertible),
)

/** A matrix that `Mat4.toInvertible` accepts. */
export const invertibleMat4: Description<Mat4.Invertible> = /* @__PURE__ */ named(
  'InvertibleMat4',
  /* @__PURE__ */ invertible(mat4, Mat4.toInvertible),
)

/** What `Mat4.decompose` gives. No scale is zero. */
export const mat4Parts: Description<Mat4.Parts> = /* @__PURE__ */ namedStruct('Mat4Parts', {
  translation: vec3,
  rotation: unitQuat,
  scale: /* @__PURE__ */ repeat<Vec3>(3, nonZero),
})
