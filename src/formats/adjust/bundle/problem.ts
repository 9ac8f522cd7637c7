// A bundle as a problem for the sparse solver.
import { VIEW_LENGTH } from '../../../fast/adjust/kernels/layout.js'
import type { SparseProblem } from '../../../solve/sparse/problem.js'
import type { Blocks } from './blocks.js'
import type { Bundle } from './bundle.js'
import { kernelEvaluation } from './kernel.js'
import type { State } from './network.js'
import { plainEvaluation } from './plain.js'
import { priorsOfControls, priorsOfPositions } from './priors.js'
import { fillViews, type Scene } from './scene.js'
import { stepperOf } from './step.js'

/** Its lists of terms are the ties, the marks, the control points and the positions. `noise` is in pixels. */
export const problemOf = (bundle: Bundle, blocks: Blocks, noise: number): SparseProblem<Scene> => {
  const { network, start, ties, marks } = bundle
  const priors = [priorsOfControls(bundle, noise), priorsOfPositions(bundle, blocks, noise)]
  const kernel = kernelEvaluation(bundle, blocks)
  const lengths = { points: start.points.length, views: VIEW_LENGTH * network.bodyOf.length }
  const stepped = stepperOf(bundle, blocks)
  return {
    ...{ sizes: blocks.sizes, held: blocks.held, eliminated: blocks.eliminated },
    terms: [
      ...[ties, marks].map((list) => ({ count: list.rows.length, rows: 2, slots: blocks.slotsOfSightings(list) })),
      ...priors.map(({ terms }) => terms),
    ],
    bytes: kernel.bytes + 2 * (8 * (lengths.points + lengths.views) + 2 * 16),
    model: (allocator) => {
      const { prepare, evaluatorOf } = kernel.within(allocator) ?? plainEvaluation(bundle, blocks)
      const columns = [0, 1].map(() => ({
        points: allocator.float64(lengths.points),
        views: allocator.float64(lengths.views),
      }))
      const sceneOf = ({ bodies, mounts, calibrations }: State, turn: Scene['turn']): Scene => {
        const scene = { bodies, mounts, calibrations, turn, ...columns[turn]! }
        fillViews(network, scene, scene.views)
        prepare(scene)
        return scene
      }
      columns[0]!.points.set(start.points)
      return {
        start: sceneOf(start, 0),
        move: (from, step) => {
          const turn = from.turn === 0 ? 1 : 0
          return sceneOf(stepped(from, from.views, step, columns[turn]!.points), turn)
        },
        evaluators: [evaluatorOf(ties), evaluatorOf(marks), ...priors.map(({ evaluator }) => evaluator)],
      }
    },
  }
}
