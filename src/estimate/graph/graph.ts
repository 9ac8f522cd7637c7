// A pose graph in flat columns, and the checks of the links that it is made from.
import * as E from 'fp-ts/lib/Either.js'
import { asUnit } from '../../algebra/quat/arithmetic.js'
import * as Rigid from '../../motion/Rigid.js'
import { type EstimateError, refuse } from '../../solve/errors.js'
import type { NamedPoses, PoseLink } from './types.js'
import { whiten } from './whitening.js'

/** Seven numbers for each pose: the quaternion, and then the translation. */
export type Poses = Float64Array

/** The nodes that are held come first, and each of the others is a block of the solver's. */
export interface Graph {
  readonly names: readonly string[]
  readonly held: number
  /** The poses of the held nodes. */
  readonly anchors: Poses
  /** How many links there are. The rest are their columns. */
  readonly count: number
  readonly from: Int32Array
  readonly to: Int32Array
  readonly measured: Poses
  /** A lower triangular 6×6 matrix for each. */
  readonly whiteners: Float64Array
  readonly trusted: Uint8Array
  /** The sum of the variances of the turn, and that of the shift. */
  readonly turnVariances: Float64Array
  readonly shiftVariances: Float64Array
}

export const poseAt = (poses: Poses, index: number): Rigid.Rigid => {
  const at = 7 * index
  return {
    rotation: asUnit([poses[at]!, poses[at + 1]!, poses[at + 2]!, poses[at + 3]!]),
    translation: [poses[at + 4]!, poses[at + 5]!, poses[at + 6]!],
  }
}

/** False if a number is not finite, or the quaternion is 0. */
export const putPose = (poses: Poses, index: number, { rotation: q, translation: t }: Rigid.Rigid): boolean => {
  const length = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3])
  for (let k = 0; k < 4; k++) poses[7 * index + k] = q[k]! / length
  for (let k = 0; k < 3; k++) poses[7 * index + 4 + k] = t[k]!
  return length > 0 && Number.isFinite(length + t[0] + t[1] + t[2])
}

const NO_POSE = 'must have finite numbers, and a quaternion that is not 0'

export const quoted = (name: string): string => JSON.stringify(name)

export const linkName = ({ names, from, to }: Graph, link: number): string =>
  `link ${link} (from ${quoted(names[from[link]!]!)} to ${quoted(names[to[link]!]!)})`

/** The poses of these names, from the option that is called `option`. */
export const posesOf = (
  given: NamedPoses,
  names: readonly string[],
  option: string,
): E.Either<EstimateError, Poses> => {
  const poses = new Float64Array(7 * names.length)
  const bad = names.find((name, node) => !putPose(poses, node, given[name]!))
  return bad === undefined ? E.right(poses) : refuse('invalid', `the ${option} pose of ${quoted(bad)} ${NO_POSE}`)
}

/** Copies one link, or gives the end of a sentence that says what is wrong with it. */
const putLink = (graph: Graph, link: number, { pose, trusted }: PoseLink): string | undefined => {
  if (graph.from[link] === graph.to[link]) return 'joins a name to itself'
  if (!putPose(graph.measured, link, pose.value)) return NO_POSE
  const { covariance } = pose
  const fault = whiten(covariance, graph.whiteners, 36 * link)
  if (fault !== undefined) return `has a covariance that ${fault}`
  graph.turnVariances[link] = covariance[0]![0]! + covariance[1]![1]! + covariance[2]![2]!
  graph.shiftVariances[link] = covariance[3]![3]! + covariance[4]![4]! + covariance[5]![5]!
  graph.trusted[link] = trusted ? 1 : 0
  return undefined
}

const numbered = (links: readonly PoseLink[], first: readonly string[]): Pick<Graph, 'names' | 'from' | 'to'> => {
  const nodes = new Map(first.map((name, node) => [name, node]))
  // As keys of the result, 1 and '1' are one name.
  const nodeOf = (name: unknown): number => nodes.get(String(name)) ?? nodes.set(String(name), nodes.size).size - 1
  const [from, to] = [new Int32Array(links.length), new Int32Array(links.length)]
  links.forEach((link, i) => {
    to[i] = nodeOf(link.to)
    from[i] = nodeOf(link.from)
  })
  return { names: [...nodes.keys()], from, to }
}

export const graphOf = (links: readonly PoseLink[], held: NamedPoses): E.Either<EstimateError, Graph> =>
  E.flatMap(posesOf(held, Object.keys(held), 'held'), (anchors) => {
    const count = links.length
    const { names, from, to } = numbered(links, Object.keys(held))
    const graph: Graph = {
      names,
      held: anchors.length / 7,
      anchors,
      count,
      from,
      to,
      measured: new Float64Array(7 * count),
      whiteners: new Float64Array(36 * count),
      trusted: new Uint8Array(count),
      turnVariances: new Float64Array(count),
      shiftVariances: new Float64Array(count),
    }
    for (let link = 0; link < count; link++) {
      const fault = putLink(graph, link, links[link]!)
      if (fault !== undefined) return refuse('invalid', `${linkName(graph, link)} ${fault}`)
    }
    return E.right(graph)
  })

/** The same nodes, with the links at these indices, which ascend. */
export const selected = (graph: Graph, indices: readonly number[]): Graph => {
  if (indices.length === graph.count) return graph
  const gather = (column: ArrayLike<number>, width = 1): Float64Array => {
    const out = new Float64Array(width * indices.length)
    indices.forEach((link, i) => {
      for (let k = 0; k < width; k++) out[width * i + k] = column[width * link + k]!
    })
    return out
  }
  return {
    ...graph,
    count: indices.length,
    from: new Int32Array(gather(graph.from)),
    to: new Int32Array(gather(graph.to)),
    measured: gather(graph.measured, 7),
    whiteners: gather(graph.whiteners, 36),
    trusted: new Uint8Array(gather(graph.trusted)),
    turnVariances: gather(graph.turnVariances),
    shiftVariances: gather(graph.shiftVariances),
  }
}
