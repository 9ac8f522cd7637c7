import type { Box } from '../../shape/Box.js'
import type { Frustum } from '../../shape/Frustum.js'
import type { Hit } from '../../shape/Hit.js'
import type { OrientedBox } from '../../shape/OrientedBox.js'
import type { Plane } from '../../shape/Plane.js'
import type { Ray } from '../../shape/Ray.js'
import type { Segment } from '../../shape/Segment.js'
import type { Sphere } from '../../shape/Sphere.js'
import type { Triangle } from '../../shape/Triangle.js'
import { refine } from '../description/adapters.js'
import type { Description } from '../description/description.js'
import { tuple } from '../description/lists.js'
import { named, namedStruct } from '../description/names.js'
import { optional, struct } from '../description/records.js'
import { literal, number } from '../description/scalars.js'
import { unitQuat, unitVec3, vec3 } from './algebra.js'
import { nonNegative } from './invariants.js'

/** A unit normal and a constant. */
export const plane: Description<Plane> = /* @__PURE__ */ namedStruct('Plane', { normal: unitVec3, constant: number })

/** An origin and a unit direction. */
export const ray: Description<Ray> = /* @__PURE__ */ namedStruct('Ray', { origin: vec3, direction: unitVec3 })

/** Two ends, which may be the same. */
export const segment: Description<Segment> = /* @__PURE__ */ namedStruct('Segment', { start: vec3, end: vec3 })

/** A centre and a radius that is not negative. */
export const sphere: Description<Sphere> = /* @__PURE__ */ namedStruct('Sphere', { centre: vec3, radius: nonNegative })

/** Two corners; no component of `min` exceeds that of `max`. */
export const box: Description<Box> = /* @__PURE__ */ named(
  'Box',
  /* @__PURE__ */ refine(
    ({ min, max }: Box) => min.every((low, axis) => low <= max[axis]!),
    'a component of min exceeds that of max',
  )(/* @__PURE__ */ struct({ min: vec3, max: vec3 })),
)

/** A centre, half sizes that are not negative, and a rotation. */
export const orientedBox: Description<OrientedBox> = /* @__PURE__ */ namedStruct('OrientedBox', {
  centre: vec3,
  halfSize: /* @__PURE__ */ tuple(nonNegative, nonNegative, nonNegative),
  rotation: unitQuat,
})

/** Where a ray met a surface. */
export const hit: Description<Hit> = /* @__PURE__ */ namedStruct('Hit', {
  distance: nonNegative,
  point: vec3,
  normal: unitVec3,
  side: /* @__PURE__ */ literal('front', 'back'),
  barycentric: /* @__PURE__ */ optional(vec3),
})

/** Three corners, which may lie on a line. */
export const triangle: Description<Triangle> = /* @__PURE__ */ namedStruct('Triangle', { a: vec3, b: vec3, c: vec3 })

/** Five planes, and a far one if the view ends. */
export const frustum: Description<Frustum> = /* @__PURE__ */ namedStruct('Frustum', {
  left: plane,
  right: plane,
  bottom: plane,
  top: plane,
  near: plane,
  far: /* @__PURE__ */ optional(plane),
})
