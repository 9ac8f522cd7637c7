// Poses near the best ones, from no guess: the chordal relaxation (Martinec and Pajdla, 2007; Carlone and others, 2015).
//
// If a rotation may be any matrix, then R_from = R_to · Z is linear, in each row apart. Each solution is taken to the
// nearest rotation, and then t_from = t_to + R_to · z is linear too.
import * as O from 'fp-ts/lib/Option.js'
import type { Mat3 } from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import { nearbyRotation } from '../../algebra/quat/nearbyRotation.js'
import * as Rigid from '../../motion/Rigid.js'
import { indicesTo } from '../../numeric/spacing.js'
import type { PanelKernels } from '../../numeric/sparse/panels.js'
import { type Graph, poseAt, type Poses, putPose } from './graph.js'
import { type Laplacian, laplacianOf } from './laplacian.js'
import { place } from './placing.js'
import { costOf } from './terms.js'

export interface Relaxation {
  /** The Laplacian of the positions. */
  readonly positions: Laplacian
  /** The poses for which each link counts so many times, or once. */
  readonly solve: (shares?: Float64Array) => Poses
}

/** The links between a held pose and one that is not. */
const anchoringLinksOf = ({ count, from, to, held }: Graph): readonly number[] =>
  indicesTo(count).filter((link) => Math.min(from[link]!, to[link]!) < held && Math.max(from[link]!, to[link]!) >= held)

/** Poses with their rotations, all at the place of the first held one. */
const turned = (graph: Graph, laplacian: Laplacian, anchoring: readonly number[], variances: Float64Array): Poses => {
  const { from, to, held, names, anchors, measured } = graph
  const weights = laplacian.factor(variances)
  const rows = [0, 1, 2].map(() => new Float64Array(3 * (names.length - held)))
  for (const link of anchoring) {
    const [anchor, node] = [Math.min(from[link]!, to[link]!), Math.max(from[link]!, to[link]!)]
    const turn = poseAt(measured, link).rotation
    const rotation = Quat.multiply(poseAt(anchors, anchor).rotation, node === from[link] ? turn : Quat.invert(turn))
    Quat.toMat3(rotation).forEach((x, k) => {
      rows[k % 3]![3 * (node - held) + Math.floor(k / 3)]! += weights[link]! * x
    })
  }
  for (const row of rows) laplacian.solve(row, row)
  const [x, y, z] = rows as [Float64Array, Float64Array, Float64Array]
  const poses = new Float64Array(7 * names.length)
  const { translation } = poseAt(anchors, 0)
  poses.set(anchors)
  for (let node = held, i = 0; node < names.length; node++, i += 3) {
    const matrix: Mat3 = [x[i]!, y[i]!, z[i]!, x[i + 1]!, y[i + 1]!, z[i + 1]!, x[i + 2]!, y[i + 2]!, z[i + 2]!]
    putPose(poses, node, { rotation: nearbyRotation(matrix), translation })
  }
  return poses
}

type Place = (variances: Float64Array, poses: Poses) => Poses

/** Fixes of position alone leave the rotation of the whole to chance. So its shape is found first, and laid on them. */
const laidOn = (
  graph: Graph,
  fixes: readonly number[],
  placed: Place,
  variances: Float64Array,
  poses: Poses,
): Poses => {
  const { from, to, measured, held, names } = graph
  const loose = variances.slice()
  for (const link of fixes) loose[link]! *= 1e6
  const shape = placed(loose, poses.slice())
  const fit = Rigid.fit(
    fixes.map((link) => poseAt(shape, from[link]!).translation),
    fixes.map((link) => Rigid.multiply(poseAt(poses, to[link]!), poseAt(measured, link)).translation),
    fixes.map((link) => 1 / variances[link]!),
  )
  if (O.isNone(fit)) return poses
  for (let node = held; node < names.length; node++)
    putPose(shape, node, Rigid.multiply(fit.value, poseAt(shape, node)))
  return costOf(graph, placed(variances, shape)) < costOf(graph, poses) ? shape : poses
}

export const relaxationOf = (graph: Graph, kernels: PanelKernels | undefined): Relaxation => {
  const { count, to, held, measured, turnVariances, shiftVariances } = graph
  const turns = new Float64Array(9 * count)
  for (let link = 0; link < count; link++) {
    // Column by column, which is the transpose row by row.
    const matrix = Quat.toMat3(poseAt(measured, link).rotation)
    for (let k = 0; k < 9; k++) turns[9 * link + k] = matrix[k]!
  }
  const rotations = laplacianOf(graph, kernels, undefined, turns)
  const positions = laplacianOf(graph, kernels, rotations.order)
  const placed: Place = (variances, poses) => place(graph, positions, variances, measured, 7, poses)
  const anchoring = anchoringLinksOf(graph)
  const fixes = anchoring.every((link) => turnVariances[link]! > 1) ? anchoring.filter((link) => to[link]! < held) : []
  const solve = (shares?: Float64Array): Poses => {
    const shared = (all: Float64Array): Float64Array => (shares ? all.map((x, link) => x / shares[link]!) : all)
    const variances = shared(shiftVariances)
    const poses = placed(variances, turned(graph, rotations, anchoring, shared(turnVariances)))
    return fixes.length >= 3 ? laidOn(graph, fixes, placed, variances, poses) : poses
  }
  return { positions, solve }
}
