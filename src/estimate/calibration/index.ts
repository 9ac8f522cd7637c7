// Calibration from views of a known target. Each camera is fitted alone (search.ts), those of a rig are then joined
// (mounts.ts), and the result is judged (judge.ts).
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { ControlPoint } from '../../camera/editing.js'
import { allOf, type Check, checkPositive, type EstimateError, passed, refuse } from '../../solve/errors.js'
import { knowledgeOf } from './covariance.js'
import { checkLists, checkViews } from './input.js'
import { checkConsensus, checkTilts, checkUncertainty } from './judge.js'
import { checkAgreement, joined } from './mounts.js'
import { type Plan, planOf } from './plan.js'
import { estimateOf } from './report.js'
import { searchAlone } from './search.js'
import { settle, type Settled } from './settle.js'
import { LEAST_CORNERS, originsOf, shotsOf } from './shots.js'
import type { CalibrationEstimate, CalibrationOptions, RigCalibrationEstimate, RigCalibrationOptions } from './types.js'

type Views = readonly (readonly ControlPoint[])[]
type Outcome<A> = E.Either<EstimateError, A>

const NO_SHOT = `no view has ${LEAST_CORNERS} or more corners that are not on one line; add views that show more of the board`

const checkConverged = ({ solution }: Settled): Check =>
  solution.isConverged
    ? passed
    : refuse('no-convergence', 'the fit did not come to rest; add views, or choose a model with fewer terms')

const calibrate = (options: RigCalibrationOptions, views: readonly Views[]): Outcome<RigCalibrationEstimate> => {
  const { cameras, threshold, noise, maxUncertainty, kernels, onProgress } = options
  const names = cameras.map(({ name }, i) => name ?? `camera ${i}`)
  /** Does something for each camera until one fails, and then says which that was. */
  const forEach = <A>(work: (camera: number) => Outcome<A>): Outcome<readonly A[]> =>
    E.traverseArrayWithIndex((camera: number) =>
      E.mapLeft((error: EstimateError): EstimateError => {
        const named = (text: string): string => (cameras.length > 1 ? `${names[camera]}: ${text}` : text)
        return { ...error, message: named(error.message), ...(error.cause && { cause: named(error.cause) }) }
      })(work(camera)),
    )(cameras)

  const fitAll = (plans: readonly Plan[]): Outcome<RigCalibrationEstimate> => {
    const origins = originsOf(views)
    const fitAlone = (camera: number): Outcome<Settled> => {
      const shots = shotsOf(views[camera]!, origins)
      if (shots.length === 0) return refuse('too-few', NO_SHOT)
      const report = (share: number): void =>
        onProgress?.({
          stage: camera + share > 0 ? 'fit' : 'start',
          fraction: (0.8 * (camera + share)) / cameras.length,
        })
      report(0)
      return E.tap(
        searchAlone({
          plan: plans[camera]!,
          shots,
          moments: origins.length,
          settings: { thresholds: [threshold], kernels },
          report,
        }),
        checkConsensus,
      )
    }
    const fitTogether = (lone: readonly Settled[]): Outcome<Settled> =>
      pipe(
        joined({ lone, names, isAlike: noise !== undefined }),
        E.flatMap((rig) => settle(rig, plans, { thresholds: lone.flatMap(({ thresholds }) => thresholds), kernels })),
        E.tap((together) => checkAgreement(lone, together, names)),
      )
    const judge = (lone: readonly Settled[], settled: Settled): Outcome<RigCalibrationEstimate> => {
      onProgress?.({ stage: 'judge', fraction: 0.95 })
      return pipe(
        checkTilts(settled, plans),
        E.flatMap(() => knowledgeOf(settled, noise)),
        E.map((knowledge) => estimateOf({ views, origins, plans, lone, settled, knowledge })),
        E.tap((found) =>
          forEach((camera) => checkUncertainty(settled, camera, found.cameras[camera]!, maxUncertainty)),
        ),
        E.tap(() => checkConverged(settled)),
      )
    }
    return E.flatMap(forEach(fitAlone), (lone) =>
      E.flatMap(lone.length === 1 ? E.right(lone[0]!) : fitTogether(lone), (settled) => judge(lone, settled)),
    )
  }

  const found = pipe(
    allOf(checkPositive({ threshold, noise, maxUncertainty }), checkLists(cameras.length, views)),
    E.flatMap(() =>
      forEach((camera) => E.tap(planOf(cameras[camera]!), () => checkViews(views[camera]!, cameras[camera]!.size))),
    ),
    E.flatMap(fitAll),
  )
  if (E.isRight(found)) onProgress?.({ stage: 'judge', fraction: 1 })
  return found
}

/**
 * A camera's calibration from views of a known target, with no starting guess. A view is a list of the target's points
 * and their pixels. It may show only a part of the target, which need not be flat, and some of its corners may be wrong.
 * Views that do not settle the lens are refused.
 * @example
 * const truth = Pinhole.make({ size: [640, 480], focal: 500, lens: Lens.polynomial({ radial: [-0.2, 0.05] }) })
 * const board = Array.from({ length: 49 }, (_, i): Vec3.Vec3 => [(i % 7) - 3, Math.floor(i / 7) - 3, 0])
 * const eyes: Vec3.Vec3[] = [[5, 0, -9], [0, 5, -9], [-4, -4, -9]]
 * const views = eyes.map((eye) => {
 *   const project = Camera.project({ ...truth, cameraToWorld: O.toUndefined(Rigid.lookAt(eye, [0, 0, 0], [0, -1, 0], 'opencv'))! })
 *   return board.map((point) => ({ point, pixel: O.toUndefined(project(point))! }))
 * })
 * const found = Estimate.calibration({ size: [640, 480], model: 'radial' })(views)
 * assert.ok(found._tag === 'Right' && Math.abs(found.right.parameters.k1! + 0.2) < 1e-6)
 */
export const calibration =
  (options: CalibrationOptions) =>
  (views: Views): E.Either<EstimateError, CalibrationEstimate> =>
    E.map(({ value, inliers, residuals, cameras }: RigCalibrationEstimate): CalibrationEstimate => {
      const { model, residual, views: fits, parameters, deviations, covariance, uncertainty } = cameras[0]!
      return {
        value: { camera: value.cameras[0]!, poses: value.poses },
        ...{ inliers, residuals, residual, covariance, uncertainty, model, parameters, deviations, views: fits },
      }
    })(calibrate({ ...options, cameras: [options] }, [views]))

/**
 * The calibrations of cameras that are fixed to each other, such as a stereo pair, and the place of each. `views` has a
 * list for each camera, and that has a view for each moment, which is empty if the camera did not see the target then.
 * The cameras need not all overlap, as long as shared moments lead from each to the first.
 * @example
 * const lens = Pinhole.make({ size: [640, 480], focal: 500 })
 * const board = Array.from({ length: 25 }, (_, i): Vec3.Vec3 => [(i % 5) - 2, Math.floor(i / 5) - 2, 0])
 * const viewFrom = (x: number) => {
 *   const project = Camera.project({ ...lens, cameraToWorld: Rigid.fromTranslation([x, 0, -8]) })
 *   return board.map((point) => ({ point, pixel: O.toUndefined(project(point))! }))
 * }
 * const known = { size: lens.size, initial: lens, hold: ['focal', 'principalPoint', 'lens'] }
 * const found = Estimate.rigCalibration({ cameras: [known, known] })([[viewFrom(0)], [viewFrom(0.5)]])
 * assert.ok(found._tag === 'Right' && Vec3.distance(found.right.value.cameras[1]!.cameraToWorld.translation, [0.5, 0, 0]) < 1e-6)
 */
export const rigCalibration =
  (options: RigCalibrationOptions) =>
  (views: readonly Views[]): E.Either<EstimateError, RigCalibrationEstimate> =>
    calibrate(options, views)
