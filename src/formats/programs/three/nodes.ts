// The tree of a scene: where its cameras are, and how they are placed in the world.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Mat4 from '../../../algebra/Mat4.js'
import type * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import { convert } from '../../../codec/description/adapters.js'
import { isList, isObject } from '../../../codec/description/description.js'
import { at, fail, mismatch } from '../../../codec/description/faults.js'
import { readKnown } from '../../../codec/description/known.js'
import { defaulted, optional } from '../../../codec/description/records.js'
import { affine } from '../../../codec/dialects/arcballState.js'
import { quat, vec3 } from '../../../codec/values/algebra.js'
import { toRotation } from '../../../codec/values/invariants.js'
import * as Euler from '../../../motion/Euler.js'
import type { Rigid } from '../../../motion/Rigid.js'

type Node = Readonly<Record<string, unknown>>

export interface CameraNode {
  readonly node: Node
  readonly context: t.Context
  /** Found on demand, so that the matrices of a scene's other objects are never read. */
  readonly world: () => t.Validation<Mat4.Mat4>
}

const rotation = /* @__PURE__ */ convert(toRotation, (q): Quat.Quat => q)(quat)

const readParts = /* @__PURE__ */ readKnown({
  position: defaulted(vec3, Vec3.zero),
  quaternion: optional(rotation),
  scale: defaulted(vec3, Vec3.one),
})

const readAngles = (angles: unknown, context: t.Context): t.Validation<Quat.UnitQuat> => {
  const euler = isList(angles) ? Euler.fromArray(angles) : O.none
  return O.isSome(euler)
    ? E.right(Euler.toQuat(euler.value))
    : mismatch(angles, context, 'three finite angles and an order')
}

const localMatrix = (node: Node, context: t.Context): t.Validation<Mat4.Mat4> =>
  node.matrix === undefined
    ? E.flatMap(readParts(node, context), ({ position, quaternion, scale }) =>
        E.map((turn: Quat.UnitQuat) => Mat4.compose({ translation: position, rotation: quaternion ?? turn, scale }))(
          readAngles(node.rotation ?? Vec3.zero, at(context, 'rotation')),
        ),
      )
    : affine.read(node.matrix, at(context, 'matrix'))

export interface Survey {
  /** Depth first, parents first. A fault in a node matters only to the cameras below it. */
  readonly cameras: readonly CameraNode[]
  /** The count of nodes that are neither cameras nor mere groups. */
  readonly others: number
}

export const survey = (root: unknown): Survey => {
  const cameras: CameraNode[] = []
  let others = 0
  const visit = (node: unknown, context: t.Context, parent: CameraNode['world']): void => {
    if (!isObject(node)) return
    let known: t.Validation<Mat4.Mat4> | undefined
    const world = (): t.Validation<Mat4.Mat4> =>
      (known ??= E.flatMap(parent(), (outer) =>
        E.map((m: Mat4.Mat4) => Mat4.multiply(outer, m))(localMatrix(node, context)),
      ))
    if (node.type === 'PerspectiveCamera' || node.type === 'OrthographicCamera') cameras.push({ node, context, world })
    else if (node.type !== 'Scene' && node.type !== 'Group' && node.type !== 'Object3D') others += 1
    if (isList(node.children))
      for (const [i, child] of node.children.entries()) visit(child, at(at(context, 'children'), i), world)
  }
  visit(root, at([], 'object'), () => E.right(Mat4.identity))
  return { cameras, others }
}

export interface Placement {
  readonly pose: Rigid
  readonly warnings: readonly string[]
}

/** Scale moves a camera but is dropped from its view. three.js takes a mirror for a negative scale along x. */
export const placementOf = (world: Mat4.Mat4, context: t.Context): t.Validation<Placement> => {
  const isMirror = Mat3.determinant(Mat4.toMat3(world)) < 0
  const turn = Mat4.rotation(isMirror ? Mat4.scaleColumns([-1, 1, 1])(world) : world)
  if (O.isNone(turn))
    return fail(world, context, "the camera's matrix in the world flattens space, so it is not a pose")
  return E.right({
    pose: { rotation: turn.value, translation: Mat4.translation(world) },
    warnings: [
      ...(isMirror ? ['its matrix in the world is a mirror, which is dropped along x'] : []),
      ...(O.isNone(Mat4.decompose(world)) ? ['its matrix in the world has shear; the nearest rotation is taken'] : []),
    ],
  })
}
