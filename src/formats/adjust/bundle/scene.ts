// A state, with what the evaluation of observations reads of it in flat columns.
import * as Quat from '../../../algebra/Quat.js'
import { CENTRE, PIVOT, VIEW_LENGTH } from '../../../fast/adjust/kernels/layout.js'
import type { Evaluator } from '../../../solve/sparse/problem.js'
import { type Network, poseOf, type State } from './network.js'
import type { Projections } from './ties.js'

export interface Columns extends Pick<State, 'points'> {
  /** One for each camera, as the kernel's layout says. */
  readonly views: Float64Array
  /** Which it is of the two sets that take turns. */
  readonly turn: 0 | 1
}

export interface Scene extends State, Columns {}

/** A way to find the misses of projections. A row of derivatives has the point, the body, the terms and the mount. */
export interface Evaluation {
  /** Must see each scene before an evaluator does. */
  readonly prepare: (scene: Scene) => void
  readonly evaluatorOf: (projections: Projections) => Evaluator<Scene>
}

export const fillViews = (network: Network, state: Scene): void => {
  const { views } = state
  for (let camera = 0, at = 0; at < views.length; camera++, at += VIEW_LENGTH) {
    const { rotation, translation } = poseOf(network, state, camera)
    views.set(Quat.toMat3(rotation), at)
    views.set(translation, at + CENTRE)
    views.set(state.bodies[network.bodyOf[camera]!]!.translation, at + PIVOT)
  }
}
