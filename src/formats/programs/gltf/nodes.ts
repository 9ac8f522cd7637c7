import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Mat4 from '../../../algebra/Mat4.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Rigid } from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { faultOfLastRow, fromGlAxes, rotationFromQuat } from '../../convert/poses.js'
import { rotationFromMatrix } from '../../convert/rotation.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { arrayOf, checked, convertWith, Finite, Index, listOf, validate } from '../../read/validate.js'

/** What is checked of every node. Its transform is checked only if a camera depends on it. */
export const Node = t.partial({ name: t.string, camera: Index, children: arrayOf(Index) })
export type Node = t.TypeOf<typeof Node>

const Transform = t.partial({
  matrix: checked(listOf(16, Finite), faultOfLastRow),
  translation: listOf(3, Finite),
  rotation: convertWith(listOf(4, Finite), rotationFromQuat, t.identity),
  scale: listOf(3, Finite),
})

const toMatrix = ({
  matrix,
  translation = Vec3.zero,
  rotation = Quat.identity,
  scale = Vec3.one,
}: t.TypeOf<typeof Transform>): Mat4.Mat4 => matrix ?? Mat4.compose({ translation, rotation, scale })

/** The parent of each node that has one. */
const parentsOf = (file: InputFile, nodes: readonly Node[]): E.Either<FormatError, ReadonlyMap<number, number>> => {
  const parents = new Map<number, number>()
  for (const [parent, { children = [] }] of nodes.entries())
    for (const child of children) {
      const place = `nodes[${parent}].children`
      if (child >= nodes.length) return refuse(file, place, `there is no node ${child}`)
      if (parents.has(child))
        return refuse(
          file,
          place,
          `node ${child} is already a child of node ${parents.get(child)!}; nodes must form trees, with no cycle`,
        )
      parents.set(child, parent)
    }
  const rooted = new Set([...nodes.keys()].filter((index) => !parents.has(index)))
  for (const index of rooted) for (const child of nodes[index]!.children ?? []) rooted.add(child)
  const stray = nodes.findIndex((_, index) => !rooted.has(index))
  return stray === -1 ? E.right(parents) : refuse(file, `nodes[${stray}]`, 'its ancestors form a cycle')
}

/** Scale moves a camera but never zooms it, so only the directions of the axes count. */
const toPose = (world: Mat4.Mat4): E.Either<string, Rigid> => {
  const axes = O.traverseArray(Vec3.normalize)(Mat4.toBasis(world))
  if (O.isNone(axes) || !world.every(Number.isFinite))
    return E.left('its scale, or that of an ancestor, is zero or out of range')
  return E.map((rotation: Quat.UnitQuat) => fromGlAxes({ rotation, translation: Mat4.translation(world) }))(
    rotationFromMatrix(Mat3.fromColumns(axes.value[0]!, axes.value[1]!, axes.value[2]!)),
  )
}

/** Checks that the nodes form trees, and gives the pose, camera to world, of a camera at any of them. */
export const posesOf = (
  file: InputFile,
  nodes: readonly Node[],
): E.Either<FormatError, (index: number) => E.Either<FormatError, Rigid>> =>
  E.flatMap(parentsOf(file, nodes), (parents) => {
    const worlds = new Map<number | undefined, Mat4.Mat4>([[undefined, Mat4.identity]])
    return E.right((index) => {
      const pending: number[] = []
      for (let at: number | undefined = index; at !== undefined && !worlds.has(at); at = parents.get(at))
        pending.push(at)
      for (const at of pending.reverse()) {
        const local = validate(Transform, file, (path) => showPath(['nodes', String(at), ...path]))(nodes[at])
        if (E.isLeft(local)) return local
        worlds.set(at, Mat4.multiply(worlds.get(parents.get(at))!, toMatrix(local.right)))
      }
      const pose = toPose(worlds.get(index)!)
      return E.isLeft(pose) ? refuse(file, `nodes[${index}]`, pose.left) : pose
    })
  })
