// The tree of a scene: where its cameras are, and how they are placed in the world.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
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
import type { InputFile } from '../../io/input/inputFile.js'
import { type Walk, walk } from '../../shared/sceneGraph.js'
import { inFile } from '../../syntax/validate.js'

/** An object of the scene, and where the file has it. */
export interface SceneNode {
  readonly node: Readonly<Record<string, unknown>>
  readonly context: t.Context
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

const localMatrix = ({ node, context }: SceneNode): t.Validation<Mat4.Mat4> =>
  node.matrix === undefined
    ? E.flatMap(readParts(node, context), ({ position, quaternion, scale }) =>
        E.map((turn: Quat.UnitQuat) => Mat4.compose({ translation: position, rotation: quaternion ?? turn, scale }))(
          readAngles(node.rotation ?? Vec3.zero, at(context, 'rotation')),
        ),
      )
    : affine.read(node.matrix, at(context, 'matrix'))

const nodeAt = (node: unknown, context: t.Context): readonly SceneNode[] => (isObject(node) ? [{ node, context }] : [])

/** What float32 leaves of a right angle. */
const SLACK = 1e-5

/** The objects of a scene, parents first, and the placement of each. */
export const walkScene = (file: InputFile, root: unknown): Walk<SceneNode> =>
  walk<SceneNode>({
    roots: nodeAt(root, at([], 'object')),
    childrenOf: ({ node: { children }, context }) =>
      isList(children) ? children.flatMap((child, i) => nodeAt(child, at(at(context, 'children'), i))) : [],
    matrixOf: (found) => inFile(file, localMatrix(found)),
    refuseAt: ({ node, context }, cause) => inFile(file, fail(node, context, cause)),
    slack: SLACK,
  })
