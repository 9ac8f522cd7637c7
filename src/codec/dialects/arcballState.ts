// What three.js's ArcballControls copy and paste. Both the arcball's own codec and the camera file format use it.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
import * as Mat4 from '../../algebra/Mat4.js'
import * as Quat from '../../algebra/Quat.js'
import * as Scalar from '../../algebra/Scalar.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { convert, refine } from '../description/adapters.js'
import { type Description, isObject, type TypeOf } from '../description/description.js'
import { optional, struct } from '../description/records.js'
import { number, positive } from '../description/scalars.js'
import { mat4, vec3 } from '../values/algebra.js'

export interface ArcballState {
  /** Camera to world, looking down −z with y up. */
  readonly pose: Rigid.Rigid
  readonly centre: Vec3.Vec3 | undefined
  /** In radians. An orthographic camera has none. */
  readonly fieldOfView: number | undefined
  readonly zoom: number | undefined
  readonly near: number | undefined
  readonly far: number | undefined
}

/** A matrix that can place an object of three.js. */
export const affine: Description<Mat4.Mat4> = /* @__PURE__ */ refine(
  (m: Mat4.Mat4) => Math.hypot(m[3], m[7], m[11], m[15] - 1) <= 1e-5,
  (m) => `the last row is ${m[3]}, ${m[7]}, ${m[11]}, ${m[15]}, not 0, 0, 0, 1; the numbers must go column by column`,
)(mat4)

/** A field of view in degrees. */
export const degrees: Description<number> = /* @__PURE__ */ refine(
  (angle: number) => angle < 180,
  (angle) => `found ${angle}, but expected degrees below 180`,
)(positive)

const pose = /* @__PURE__ */ convert<Mat4.Mat4, Rigid.Rigid>((m) => {
  const rotation = Mat4.rotation(m)
  return O.isSome(rotation)
    ? E.right({ rotation: rotation.value, translation: Mat4.translation(m) })
    : E.left('the matrix mirrors or flattens space, so it is not a pose')
}, Rigid.toMat4)(affine)

const state = /* @__PURE__ */ struct({
  cameraMatrix: struct({ elements: pose }),
  gizmoMatrix: optional(struct({ elements: affine })),
  cameraFov: optional(degrees),
  cameraZoom: optional(positive),
  cameraNear: optional(number),
  cameraFar: optional(number),
  cameraUp: optional(vec3),
  target: optional(vec3),
})

/** The keys that are known, with vectors as lists. Other keys are passed over. */
const tidy = (found: unknown): unknown => {
  if (!isObject(found)) return found
  const vector = (v: unknown): unknown => (isObject(v) ? [v.x, v.y, v.z] : v)
  const matrix = (m: unknown): unknown => (isObject(m) ? { elements: m.elements } : m)
  const { cameraFov, cameraZoom, cameraNear, cameraFar } = found
  return {
    cameraMatrix: matrix(found.cameraMatrix),
    gizmoMatrix: matrix(found.gizmoMatrix),
    cameraFov,
    cameraZoom,
    cameraNear,
    cameraFar,
    cameraUp: vector(found.cameraUp),
    target: vector(found.target),
  }
}

const document = /* @__PURE__ */ struct({ arcballState: state })

/** `target` is stale after a pan and `cameraUp` is wrong where up is not +y, so they are checked but not used. */
export const readArcballState = (json: unknown, context: t.Context): t.Validation<ArcballState> =>
  E.map(({ arcballState: found }: TypeOf<typeof document>) => ({
    pose: found.cameraMatrix.elements,
    centre: found.gizmoMatrix && Mat4.translation(found.gizmoMatrix.elements),
    fieldOfView: found.cameraFov && Scalar.toRadians(found.cameraFov),
    zoom: found.cameraZoom,
    near: found.cameraNear,
    far: found.cameraFar,
  }))(document.read(isObject(json) ? { arcballState: tidy(json.arcballState) } : json, context))

/**
 * Pasting aims the camera at the gizmo with `cameraUp`, so the centre must lie on the view axis and up is the camera's
 * own y. It reads `target` as a list, though it writes an object.
 */
export const printArcballState = (from: ArcballState & { readonly centre: Vec3.Vec3 }): string => {
  const [x, y, z] = Quat.rotate(from.pose.rotation)(Vec3.unitY)
  return JSON.stringify({
    arcballState: {
      cameraFar: from.far,
      cameraFov: from.fieldOfView && Scalar.toDegrees(from.fieldOfView),
      cameraMatrix: { elements: Rigid.toMat4(from.pose) },
      cameraNear: from.near,
      cameraUp: { x, y, z },
      cameraZoom: from.zoom,
      gizmoMatrix: { elements: Mat4.fromTranslation(from.centre) },
      target: from.centre,
    },
  })
}
