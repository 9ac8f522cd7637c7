// The whole call, with its checks and its search for a start, against the time that Ceres takes to reach the same error.
import { Estimate, type Rigid, Uncertain } from 'alidade'
import { kernels } from 'alidade/fast'
import * as E from 'fp-ts/lib/Either.js'
import { ceiling, compiled, type Contender, inProcess, race, type Row } from './harness/index.js'
import { chained, type Link, poseGraphs } from './harness/poseGraphs.js'

const numbersOf = ({ rotation, translation }: Rigid.Rigid): number[] => [...rotation, ...translation]

/** Ceres finds no start, so it is given each of the usual two. */
const waysOfCeres = (links: readonly Link[], target: number): Contender[] => {
  const ends = Float64Array.from(links.flatMap(({ from, to }) => [from, to]))
  const measured = Float64Array.from(
    links.flatMap(({ pose, angle, distance }) => [...numbersOf(pose), angle, distance]),
  )
  const starts = { odometry: links.filter(({ from, to }) => Math.abs(from - to) === 1), 'a tree': links }
  return Object.entries(starts).flatMap(([name, tree]) => {
    const arrays = { ends, links: measured, start: Float64Array.from(chained(tree).flatMap(numbersOf)) }
    return ['SUITE_SPARSE', 'EIGEN_SPARSE'].map((library) =>
      compiled(`Ceres, ${library} from ${name}`, 'ceres_graph.cpp', arrays, [library, String(target)]),
    )
  })
}

/** The index of the fastest that reaches the target. */
const fastestOf = (ways: readonly Contender[], target: number): number => {
  const times = ways
    .map((way) => way.measure())
    .map((run) => (run && run.result![0]! <= target ? run.seconds : Infinity))
  return times.indexOf(Math.min(...times))
}

function* rowsOf(graph: string, links: readonly Link[]): Iterable<Row> {
  const given = links.map((link) => ({ from: `${link.from}`, to: `${link.to}`, pose: Uncertain.pose(link.pose, link) }))
  const errorWith = (options: Estimate.PoseGraphOptions) => (): number => {
    const found = Estimate.poseGraph(options)(given)
    if (E.isLeft(found)) throw new Error(found.left.message)
    return found.right.residuals.reduce((sum, residual) => sum + residual * residual, 0)
  }
  const error = errorWith({ kernels })()
  // The two sum in different orders.
  const target = error * (1 + 1e-9)
  const ways = waysOfCeres(links, target)
  const fastest = fastestOf(ways, target)
  const best = waysOfCeres(links, 0)[fastest]!.measure()?.result?.[0]
  const [name, items, peers] = [`pose graph, ${graph}`, links.length, [ways[fastest]!]]
  const excess = best && 100 * Math.max(error / best - 1, 0)
  yield ceiling({ name: `${name}, error over Ceres's best`, items, value: excess, unit: '%', must: 0.5 })
  yield race({ name, items, ours: inProcess('alidade', errorWith({ kernels })), peers, must: 1, aim: 2 })
  yield race({ name: `${name}, without kernels`, items, ours: inProcess('alidade', errorWith({})), peers, aim: 1 })
}

export default function* (): Iterable<Row> {
  for (const [name, links] of poseGraphs()) yield* rowsOf(name, links)
}
