// A bundle as a problem for the sparse solver.
import { VIEW_LENGTH } from '../../../fast/adjust/kernels/layout.js'
import type { SparseProblem } from '../../../solve/sparse/problem.js'
import type { Blocks } from './blocks.js'
import type { Bundle } from './bundle.js'
import { kernelEvaluation } from './kernel.js'
import { plainEvaluation } from './plain.js'
import { priorsOfControls, priorsOfPositions } from './priors.js'
import { type Columns, fillViews, type Scene } from './scene.js'
import { stepperOf } from './step.js'

/** Its lists of terms are the ties, the marks, the control points and the positions. `noise` is in pixels. */
export const problemOf = (bundle: Bundle, blocks: Blocks, noise: number): SparseProblem<Scene> => {
  const { network, start, ties, marks } = bundle
  const priors = [priorsOfControls(bundle, noise), priorsOfPositions(bundle, blocks, noise)]
  const kernel = kernelEvaluation(bundle, blocks)
  const lengths = { points: start.points.length, views: VIEW_LENGTH * network.bodyOf.length }
  return {
    ...{ sizes: blocks.sizes, held: blocks.held, eliminated: blocks.eliminated },
    terms: [
      ...[ties, marks].map((list) => ({ count: list.rows.length, rows: 2, slots: blocks.slotsOfProjections(list) })),
      ...priors.map(({ terms }) => terms),
    ],
    bytes: kernel.bytes + 2 * (8 * (lengths.points + lengths.views) + 2 * 16),
    model: (allocator) => {
      const { prepare, evaluatorOf } = kernel.within(allocator) ?? plainEvaluation(bundle, blocks)
      const columnsOf = (turn: Columns['turn']): Columns => ({
        points: allocator.float64(lengths.points),
        views: allocator.float64(lengths.views),
        turn,
      })
      const columns = [columnsOf(0), columnsOf(1)] as const
      const first = { ...start, ...columns[0] }
      first.points.set(start.points)
      fillViews(network, first)
      prepare(first)
      const stepped = stepperOf(bundle, blocks, first)
      return {
        start: first,
        move: (from, step) => {
          const to = stepped(from, step, columns[1 - from.turn]!)
          prepare(to)
          return to
        },
        evaluators: [evaluatorOf(ties), evaluatorOf(marks), ...priors.map(({ evaluator }) => evaluator)],
      }
    },
  }
}
