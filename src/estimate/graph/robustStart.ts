// A start that false links do not spoil.
import * as Quat from '../../algebra/Quat.js'
import * as Scalar from '../../algebra/Scalar.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { median } from '../../numeric/median.js'
import { aroundIn, reconnect } from './connection.js'
import { type Graph, poseAt, type Poses } from './graph.js'
import type { Relaxation } from './relaxation.js'
import { residualsOf } from './terms.js'
import { THRESHOLD, thresholdFor } from './threshold.js'

/** The product of some links, and the sums of the variances of its turn and of its shift. */
interface Path {
  readonly pose: Rigid.Rigid
  readonly turn: number
  readonly shift: number
}

/** How many nodes are searched for a loop around a link. */
const NEAR = 48

/** The gap of a loop, over the length that its variances lead one to expect. */
const gapOf = ({ pose, turn, shift }: Path): number =>
  Math.sqrt(Math.max(Quat.angle(pose.rotation) ** 2 / turn, Vec3.lengthSquared(pose.translation) / shift))

/** For each link, the least gap of the short loops through it, or the first that is under 1. */
const gapsOf = (graph: Graph): Float64Array => {
  const { from, to, measured, turnVariances, shiftVariances } = graph
  const around = aroundIn(graph)
  const extended = ({ pose, turn, shift }: Path, link: number, end: number): Path => {
    const step = end === from[link] ? poseAt(measured, link) : Rigid.invert(poseAt(measured, link))
    return {
      pose: Rigid.multiply(pose, step),
      turn: turn + turnVariances[link]!,
      shift: shift + shiftVariances[link]! + turn * Vec3.lengthSquared(step.translation),
    }
  }
  return new Float64Array(graph.count).map((_, first) => {
    const paths = new Map([[from[first]!, extended({ pose: Rigid.identity, turn: 0, shift: 0 }, first, from[first]!)]])
    let least = Infinity
    for (const [node, path] of paths) {
      around(node, (link, other) => {
        if (other === to[first]) {
          if (link !== first) least = Math.min(least, gapOf(extended(path, link, other)))
        } else if (paths.size < NEAR && !paths.has(other)) paths.set(other, extended(path, link, other))
      })
      if (least < 1) break
    }
    return least
  })
}

/** The trusted links, and a tree of those whose short loops close best. Where no loop closes, the earliest are taken. */
export const soundestTree = (graph: Graph): Uint8Array => {
  const gaps = gapsOf(graph)
  const sorted = gaps.filter(Number.isFinite).sort()
  const limit = 3 * Scalar.clamp(1, 10)(sorted[sorted.length >> 2] ?? 1)
  return reconnect(
    graph,
    graph.trusted.slice(),
    gaps.map((gap) => Math.min(gap, limit)),
  )
}

/** The share with which a link that is not presumed true starts: enough to close a long loop, but not to crumple a graph. */
const FIRST_SHARE = 1e-3

/**
 * The links that agree with the `presumed` ones, and poses for them. The others are weighted by Geman and McClure's
 * loss, at a scale that falls from the largest residual (graduated non-convexity: Yang and others, 2020).
 */
export const robustStart = (
  graph: Graph,
  relaxation: Relaxation,
  presumed: Uint8Array,
  threshold: number | undefined,
): readonly [Uint8Array, Poses] => {
  let poses = relaxation.solve(Float64Array.from(presumed, (isPresumed) => isPresumed || FIRST_SHARE))
  let residuals = residualsOf(graph, poses)
  const usual = (): number => median(residuals.filter((_, link) => presumed[link])) || 0
  const least = (): number => threshold ?? Math.min(THRESHOLD, thresholdFor(usual()))
  const largest = residuals.reduce((most, residual) => Math.max(most, residual), 0)
  for (let scale = Math.min(largest / 4, 1e6 * least()); scale > least() / 2; scale /= Math.SQRT2) {
    poses = relaxation.solve(residuals.map((r, link) => (presumed[link] ? 1 : (1 + (r / scale) ** 2) ** -2)))
    residuals = residualsOf(graph, poses)
  }
  const limit = Math.max(least(), 3 * usual())
  const kept = graph.trusted.map((isTrusted, link) => (isTrusted || residuals[link]! <= limit ? 1 : 0))
  return [reconnect(graph, kept, residuals), poses]
}
