import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Mat4 from '../../../algebra/Mat4.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import { checkLastRow, ROUNDING } from '../../../motion/printed.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { rotationFromQuat } from '../../shared/poses.js'
import { walk, type Placement } from '../../shared/sceneGraph.js'
import { arrayOf, convertWith, Finite, Index, listOf, validate } from '../../syntax/validate.js'

/** What is checked of every node. Its transform is checked only if a camera depends on it. */
export const Node = t.partial({ name: t.string, camera: Index, children: arrayOf(Index) })
export type Node = t.TypeOf<typeof Node>

const Transform = t.partial({
  matrix: convertWith(listOf(16, Finite), (m) => E.as(checkLastRow(m), m), t.identity),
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

/** The nodes that have no parent, if none has two. */
const rootsOf = (file: InputFile, nodes: readonly Node[]): E.Either<FormatError, readonly number[]> => {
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
  return E.right([...nodes.keys()].filter((index) => !parents.has(index)))
}

/** Checks that the nodes form trees, and gives the placement of a camera at any of them. */
export const placementsOf = (
  file: InputFile,
  nodes: readonly Node[],
): E.Either<FormatError, (index: number) => E.Either<FormatError, Placement>> =>
  E.flatMap(rootsOf(file, nodes), (roots) => {
    const refuseAt = (index: number, cause: string) => refuse(file, `nodes[${index}]`, cause)
    const { nodes: rooted, place } = walk({
      roots,
      childrenOf: (index) => nodes[index]!.children ?? [],
      matrixOf: (index) => E.map(toMatrix)(validate(Transform, file, ['nodes', String(index)])(nodes[index])),
      refuseAt,
      slack: ROUNDING,
    })
    const reached = new Set(rooted)
    const stray = nodes.findIndex((_, index) => !reached.has(index))
    return stray === -1 ? E.right(place) : refuseAt(stray, 'its ancestors form a cycle')
  })
