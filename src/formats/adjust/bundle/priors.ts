// The terms that draw cameras and control points to where they were measured. Each miss is counted in deviations and
// then multiplied by the noise of a pixel, so that it weighs rightly against the observations.
import * as Quat from '../../../algebra/Quat.js'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Evaluate, Evaluator, Slot, Terms } from '../../../solve/sparse/problem.js'
import { type Blocks, isExact } from './blocks.js'
import type { Bundle } from './bundle.js'
import { poseOf, type State } from './network.js'

export interface Priors {
  readonly terms: Terms
  readonly evaluator: Evaluator<State>
}

interface Prior {
  readonly position: Vec3.Vec3
  /** Its axes, each as long as a miss along it weighs. */
  readonly weights: readonly Vec3.Vec3[]
  readonly placeIn: (state: State) => Vec3.Vec3
  /** The derivatives of the place along a vector, for each slot. Those that a list lacks are 0. */
  readonly slopes: (state: State, along: Vec3.Vec3) => readonly (readonly number[])[]
}

const weightsOf = (noise: number, deviations: Vec3.Vec3, axes = Quat.identity): Vec3.Vec3[] =>
  Quat.toBasis(axes).map((axis, i) => Vec3.scale(noise / deviations[i]!)(axis))

const priorsOf = (priors: readonly Prior[], slots: readonly Slot[]): Priors => {
  const evaluate =
    (wanted: readonly Slot[]): Evaluate<State> =>
    (state, start, end, out, first) => {
      let at = first
      for (const { position, weights, placeIn, slopes } of priors.slice(start, end)) {
        const miss = Vec3.subtract(placeIn(state), position)
        for (const weight of weights) {
          const lists = wanted.length > 0 ? slopes(state, weight) : []
          for (const [slot, { size }] of wanted.entries())
            for (let i = 0; i < size; i++) out[at++] = lists[slot]![i] ?? 0
          out[at++] = Vec3.dot(weight, miss)
        }
      }
    }
  return {
    terms: { count: priors.length, rows: 3, slots },
    evaluator: { residuals: evaluate([]), linearize: evaluate(slots) },
  }
}

export const priorsOfPositions = ({ network, positions }: Bundle, blocks: Blocks, noise: number): Priors =>
  priorsOf(
    positions.map(({ camera, position, deviation, axes }) => ({
      position: Vec3.subtract(position, network.origin),
      weights: weightsOf(noise, deviation, axes),
      placeIn: (state) => poseOf(network, state, camera).translation,
      slopes: (state, along) => {
        const { rotation, translation } = poseOf(network, state, camera)
        const arm = Vec3.subtract(translation, state.bodies[network.bodyOf[camera]!]!.translation)
        return [
          [...Vec3.cross(arm, along), ...along],
          [...Vec3.zero, ...Quat.rotate(Quat.invert(rotation))(along)],
        ]
      },
    })),
    blocks.slotsOfPoses(Int32Array.from(positions, ({ camera }) => camera)),
  )

/** A deviation of 0 beside others counts as this share of the largest. */
const NEARLY_EXACT = 1e-3

export const priorsOfControls = ({ network, controls, ties }: Bundle, noise: number): Priors => {
  const loose = controls.flatMap((control, i) =>
    isExact(control.deviations) ? [] : { control, point: ties.sources.length + i },
  )
  return priorsOf(
    loose.map(({ control: { position, deviations, axes }, point }) => ({
      position: Vec3.subtract(position, network.origin),
      weights: weightsOf(noise, Vec3.map((x) => x || NEARLY_EXACT * Math.max(...deviations!))(deviations!), axes),
      placeIn: ({ points }) => tripleAt(points, point),
      slopes: (_, along) => [along],
    })),
    [{ size: 3, blocks: Int32Array.from(loose, ({ point }) => point) }],
  )
}
