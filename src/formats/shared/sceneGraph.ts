// A tree of nodes, each placed in its parent by a matrix, as in glTF and three.js.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Mat4 from '../../algebra/Mat4.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { FormatError } from '../io/input/faults.js'
import { noteIf } from '../io/input/notes.js'

/** How a format stores its trees. No node may be the child of two. */
export interface SceneGraph<Node> {
  readonly roots: readonly Node[]
  readonly childrenOf: (node: Node) => readonly Node[]
  /** Node to parent. Asked only of cameras and their ancestors, so a fault in any other node does no harm. */
  readonly matrixOf: (node: Node) => E.Either<FormatError, Mat4.Mat4>
  readonly refuseAt: (node: Node, cause: string) => E.Either<FormatError, never>
  /** The shear, in radians, that the format's rounding may leave. More is warned of. */
  readonly slack: number
}

/** Where a camera is: node to world, in the format's own axes. */
export interface Placement {
  readonly pose: Rigid
  readonly warnings: readonly string[]
}

/** Scale moves a camera but never zooms it. A mirror is taken for a negative scale along x, as three.js takes it. */
const placementOf = (world: Mat4.Mat4, slack: number): O.Option<Placement> =>
  O.flatMap(
    O.traverseArray(Vec3.normalize)(world.every(Number.isFinite) ? Mat4.toBasis(world) : [Vec3.zero]),
    (axes) => {
      const [x, y, z] = [axes[0]!, axes[1]!, axes[2]!]
      const isMirror = Vec3.dot(x, Vec3.cross(y, z)) < 0
      const shear = Math.max(...[Vec3.dot(x, y), Vec3.dot(y, z), Vec3.dot(z, x)].map(Math.abs))
      return O.map((rotation: Quat.UnitQuat) => ({
        pose: { rotation, translation: Mat4.translation(world) },
        warnings: [
          ...noteIf(isMirror, 'its matrix in the world is a mirror, which is dropped along x'),
          ...noteIf(shear > slack, 'its matrix in the world has shear; the nearest rotation is taken'),
        ],
      }))(Quat.fromMat3(Mat3.fromColumns(isMirror ? Vec3.negate(x) : x, y, z)))
    },
  )

const FLAT = 'its matrix in the world flattens space: its scale, or that of an ancestor, is zero or out of range'

/** The nodes that the roots lead to, depth first, and the placement of a camera at any of them. */
export interface Walk<Node> {
  readonly nodes: readonly Node[]
  readonly place: (camera: Node) => E.Either<FormatError, Placement>
}

export const walk = <Node>({ roots, childrenOf, matrixOf, refuseAt, slack }: SceneGraph<Node>): Walk<Node> => {
  const nodes: Node[] = []
  const parents = new Map<Node, Node>()
  // Stacks, and not recursion: a chain of nodes may be as long as the file.
  for (const stack = [...roots].reverse(); stack.length > 0;) {
    const node = stack.pop()!
    nodes.push(node)
    for (const child of [...childrenOf(node)].reverse()) {
      parents.set(child, node)
      stack.push(child)
    }
  }
  const worlds = new Map<Node | undefined, Mat4.Mat4>([[undefined, Mat4.identity]])
  const place = (camera: Node): E.Either<FormatError, Placement> => {
    const pending: Node[] = []
    for (let node: Node | undefined = camera; !worlds.has(node); node = parents.get(node!)) pending.push(node!)
    for (const node of pending.reverse()) {
      const local = matrixOf(node)
      if (E.isLeft(local)) return local
      worlds.set(node, Mat4.multiply(worlds.get(parents.get(node))!, local.right))
    }
    const placement = placementOf(worlds.get(camera)!, slack)
    return O.isSome(placement) ? E.right(placement.value) : refuseAt(camera, FLAT)
  }
  return { nodes, place }
}

/** The warnings of all the cameras, each with its camera's index. */
export const cameraWarnings = (cameras: readonly Pick<Placement, 'warnings'>[]): readonly string[] =>
  cameras.flatMap(({ warnings }, i) => warnings.map((warning) => `camera ${i}: ${warning}`))
