/**
 * How each kind of value is laid out as numbers in an array, for `pack`, `unpack` and `view`.
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import type { Mat2 } from '../algebra/Mat2.js'
import type { Mat3 } from '../algebra/Mat3.js'
import type { Mat4, Parts } from '../algebra/Mat4.js'
import type { Quat, UnitQuat } from '../algebra/Quat.js'
import { readTuple } from '../algebra/tuple.js'
import type { Vec2 } from '../algebra/Vec2.js'
import type { UnitVec3, Vec3 } from '../algebra/Vec3.js'
import type { Vec4 } from '../algebra/Vec4.js'
import type { DualQuat } from '../motion/DualQuat.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import type { Box } from '../shape/Box.js'
import type { Plane } from '../shape/Plane.js'
import type { Ray } from '../shape/Ray.js'
import type { Segment } from '../shape/Segment.js'
import type { Sphere } from '../shape/Sphere.js'
import type { Triangle } from '../shape/Triangle.js'
import type { Packing } from './layouts/types.js'

export * from './layouts/blocks.js'
export type { Packing }

const tuple = <A extends readonly number[]>(length: A['length']): Packing<A> => ({
  length,
  toNumbers: (value) => value,
  fromArray: (array, offset) => readTuple<A>(length, array, offset),
})

const checked = <A>(packing: Packing<A>, check: (value: A) => O.Option<A>): Packing<A> => ({
  ...packing,
  fromArray: (array, offset) => O.flatMap(packing.fromArray(array, offset), check),
})

const such = <A>(packing: Packing<A>, holds: (value: A) => boolean): Packing<A> =>
  checked(packing, O.fromPredicate(holds))

/** Keeps every bit of a direction that float64 held, and restores the length that float32 lost. */
const unit = <A extends readonly number[]>(length: A['length']): Packing<A> =>
  checked(tuple<A>(length), (value) => {
    const size = Math.hypot(...value)
    if (Math.abs(size - 1) <= 1e-12) return O.some(value)
    return Math.abs(size - 1) <= 1e-5 ? O.some(value.map((x) => x / size) as readonly number[] as A) : O.none
  })

/** The layout of a record: its fields one after another, in the order in which they are written here. */
export const struct = <A extends object>(fields: { readonly [Key in keyof A]: Packing<A[Key]> }): Packing<A> => {
  const keys = Object.keys(fields) as (keyof A)[]
  const lengthOf = (some: typeof keys): number => some.reduce((length, key) => length + fields[key].length, 0)
  return {
    length: lengthOf(keys),
    integers: keys.flatMap((key, i) => (fields[key].integers ?? []).map((place) => place + lengthOf(keys.slice(0, i)))),
    toNumbers: (value) => keys.flatMap((key) => fields[key].toNumbers(value[key])),
    fromArray: (array, offset) => {
      const value: Partial<A> = {}
      for (const key of keys) {
        const field = fields[key].fromArray(array, offset)
        if (O.isNone(field)) return O.none
        value[key] = field.value
        offset += fields[key].length
      }
      return O.some(value as A)
    },
  }
}

/** One number. */
export const scalar: Packing<number> = {
  length: 1,
  toNumbers: (x) => [x],
  fromArray: (array, offset) => (Number.isFinite(array[offset]) ? O.some(array[offset]!) : O.none),
}

/** x, y. */
export const vec2: Packing<Vec2> = /* @__PURE__ */ tuple(2)

/** x, y, z. */
export const vec3: Packing<Vec3> = /* @__PURE__ */ tuple(3)

/** x, y, z, w. */
export const vec4: Packing<Vec4> = /* @__PURE__ */ tuple(4)

/** x, y, z, w, of any length: the order of Eigen's storage, Cesium and three.js. */
export const quat: Packing<Quat> = /* @__PURE__ */ tuple(4)

/** x, y, z. Reads as none unless the length is within 1e-5 of 1. */
export const unitVec3: Packing<UnitVec3> = /* @__PURE__ */ unit(3)

/** x, y, z, w. Reads as none unless the length is within 1e-5 of 1. */
export const unitQuat: Packing<UnitQuat> = /* @__PURE__ */ unit(4)

/** Four numbers, column by column. */
export const mat2: Packing<Mat2> = /* @__PURE__ */ tuple(4)

/** Nine numbers, column by column. */
export const mat3: Packing<Mat3> = /* @__PURE__ */ tuple(9)

/** Sixteen numbers, column by column. */
export const mat4: Packing<Mat4> = /* @__PURE__ */ tuple(16)

/** The translation, the rotation and the three scale factors. */
export const mat4Parts: Packing<Parts> = /* @__PURE__ */ struct({ translation: vec3, rotation: unitQuat, scale: vec3 })

/** The rotation, then the translation. */
export const rigid: Packing<Rigid> = /* @__PURE__ */ struct({ rotation: unitQuat, translation: vec3 })

/** The rotation, the translation and a positive scale. */
export const similarity: Packing<Similarity> = /* @__PURE__ */ struct({
  rotation: unitQuat,
  translation: vec3,
  scale: /* @__PURE__ */ such(scalar, (scale) => scale > 0),
})

/** The real part, then the dual one, as a shader's `mat2x4`. */
export const dualQuat: Packing<DualQuat> = /* @__PURE__ */ struct({ real: unitQuat, dual: quat })

/** The normal, then the constant. */
export const plane: Packing<Plane> = /* @__PURE__ */ struct({ normal: unitVec3, constant: scalar })

/** The origin, then the direction. */
export const ray: Packing<Ray> = /* @__PURE__ */ struct({ origin: vec3, direction: unitVec3 })

/** The start, then the end. */
export const segment: Packing<Segment> = /* @__PURE__ */ struct({ start: vec3, end: vec3 })

/** The three corners. */
export const triangle: Packing<Triangle> = /* @__PURE__ */ struct({ a: vec3, b: vec3, c: vec3 })

/** The centre, then a radius that is not negative, as `mayIntersectSpheres` takes them. */
export const sphere: Packing<Sphere> = /* @__PURE__ */ struct({
  centre: vec3,
  radius: /* @__PURE__ */ such(scalar, (radius) => radius >= 0),
})

/** The least corner, then the greatest, as `mayIntersectBoxes` takes them. */
export const box: Packing<Box> = /* @__PURE__ */ such(
  /* @__PURE__ */ struct({ min: vec3, max: vec3 }),
  ({ min, max }) => min.every((least, axis) => least <= max[axis]!),
)
