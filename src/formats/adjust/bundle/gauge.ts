// Observations say nothing of where a model lies or how large it is, and the search lets that drift. This moves each
// piece back, as far as nothing that is held or measured sets it.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import { middleOf, radiusOf } from '../../../estimate/spread.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { median } from '../../../numeric/median.js'
import { spaced } from '../../../numeric/spacing.js'
import type { Bundle } from './bundle.js'
import { poseOf, type State } from './network.js'
import type { Pieces } from './pieces.js'

/** So many cameras show how all of them lie. */
const MOST_CAMERAS = 1000

/** How long a camera's axes are taken to be, as a share of the model. They settle the turn about a straight path. */
const ARM = 0.01

/** The similarity that takes the poses `from` nearest to `to`. A few that were far off have no say. */
const nearestMove = (
  from: readonly Rigid.Rigid[],
  to: readonly Rigid.Rigid[],
  isRigid: boolean,
): Similarity.Similarity => {
  const pointsOf = (poses: readonly Rigid.Rigid[]): Vec3.Vec3[] => {
    const centres = poses.map(({ translation }) => translation)
    const arm = ARM * (radiusOf(centres, middleOf(centres)) || 1)
    return poses.flatMap(({ rotation, translation }) => {
      const [x, y] = Quat.toBasis(rotation)
      return [x, y, Vec3.negate(Vec3.add(x, y))].map((axis) => Vec3.add(translation, Vec3.scale(arm)(axis)))
    })
  }
  const [a, b] = [pointsOf(from), pointsOf(to)]
  const fit = (weights?: readonly number[]): Similarity.Similarity =>
    O.getOrElse(() => Similarity.identity)(
      isRigid ? O.map(Similarity.fromRigid)(Rigid.fit(a, b, weights)) : Similarity.fit(a, b, weights),
    )
  const moved = Similarity.transformPoint(fit())
  const gaps = a.map((point, i) => Vec3.distance(moved(point), b[i]!))
  const most = 5 * median(gaps)
  return fit(gaps.map((gap) => Number(gap <= most)))
}

export const growthAbout = (pivot: Vec3.Vec3, scale: number): Similarity.Similarity => ({
  rotation: Quat.identity,
  translation: Vec3.scale(1 - scale)(pivot),
  scale,
})

/** The growth about `pivot` that brings the cameras back to their distances from it. */
const nearestGrowth = (
  from: readonly Rigid.Rigid[],
  to: readonly Rigid.Rigid[],
  pivot: Vec3.Vec3,
): Similarity.Similarity => {
  const reach = (poses: readonly Rigid.Rigid[]): number =>
    poses.reduce((sum, pose) => sum + Vec3.distance(pose.translation, pivot), 0)
  return growthAbout(pivot, reach(to) / reach(from))
}

/** Whether the cameras are of a kind, or on a rig, that gives a model its scale. */
export const haveScale = ({ network, free }: Bundle, cameras: readonly number[]): boolean =>
  cameras.some((camera) => {
    const mount = network.mountOf[camera]!
    // The cameras of a panorama's rig lie apart only by rounding.
    const hasBaseline =
      mount >= 0 && !free.mounts[mount] && Vec3.length(network.mounts[mount]!.translation) > 1e-9 * network.size
    return hasBaseline || network.calibrations[network.calibrationOf[camera]!]!.kind === 'orthographic'
  })

const moveBack = (bundle: Bundle, state: State, cameras: readonly number[]): Similarity.Similarity | undefined => {
  const { network, free } = bundle
  const held = cameras.map((camera) => network.bodyOf[camera]!).filter((body) => !free.bodies[body])
  const [pivot, ...others] = held.map((body) => network.bodies[body]!.translation)
  const isRigid = haveScale(bundle, cameras)
  if (pivot && (isRigid || others.some((other) => !Vec3.Eq.equals(other, pivot)))) return undefined
  const [from, to] = [state, network].map((one) =>
    spaced(cameras, MOST_CAMERAS).map((camera) => poseOf(network, one, camera)),
  )
  return pivot ? nearestGrowth(from!, to!, pivot) : nearestMove(from!, to!, isRigid)
}

/** The pieces that a position or a mark lies in. */
export const measuredAmong = ({ positions, marks, network }: Bundle, { ofBody }: Pieces): Set<number> =>
  new Set(
    [...positions.map(({ camera }) => camera), ...marks.cameras].map((camera) => ofBody[network.bodyOf[camera]!]!),
  )

const movePoints = (
  { ties, network }: Bundle,
  matrices: readonly (readonly number[] | undefined)[],
  points: Float64Array,
): void => {
  for (let point = 0, at = 0; point < ties.sources.length; point++, at += 3) {
    const m = matrices[network.bodyOf[ties.cameras[ties.starts[point]!]!]!]
    if (!m) continue
    const x = points[at]!
    const y = points[at + 1]!
    const z = points[at + 2]!
    for (let axis = 0; axis < 3; axis++)
      points[at + axis] = m[axis]! * x + m[4 + axis]! * y + m[8 + axis]! * z + m[12 + axis]!
  }
}

export const inOwnFrame = (bundle: Bundle, pieces: Pieces, state: State): State => {
  const { network, free } = bundle
  if (!free.points) return state
  const measured = measuredAmong(bundle, pieces)
  const moves = pieces.cameras.map((cameras, piece) =>
    measured.has(piece) ? undefined : moveBack(bundle, state, cameras),
  )
  const ofBodies = pieces.ofBody.map((piece) => moves[piece])
  const points = state.points.slice()
  movePoints(
    bundle,
    ofBodies.map((move) => move && Similarity.toMat4(move)),
    points,
  )
  const scales = new Map(
    pieces.cameras.flatMap((cameras, piece) =>
      cameras.map((camera) => [network.mountOf[camera]!, moves[piece]?.scale]),
    ),
  )
  return {
    bodies: state.bodies.map((body, i) => Similarity.transformPose(ofBodies[i] ?? Similarity.identity)(body)),
    mounts: state.mounts.map(({ rotation, translation }, i) => ({
      rotation,
      translation: Vec3.scale(scales.get(i) ?? 1)(translation),
    })),
    calibrations: state.calibrations,
    points,
  }
}
