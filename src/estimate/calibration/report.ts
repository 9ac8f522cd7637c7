// A settled rig as users get it.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { ControlPoint } from '../../camera/editing.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { Matrix } from '../../numeric/dense.js'
import { indicesTo } from '../../numeric/spacing.js'
import { covarianceOf, rmsOf } from '../../solve/uncertainty.js'
import { numbersOf } from '../nearestLens.js'
import type { Placement } from '../pose/threePoints.js'
import type { Knowledge } from './covariance.js'
import { uncertaintyMapOf } from './pixelUncertainty.js'
import type { Plan } from './plan.js'
import { inverted } from './rig.js'
import type { Settled } from './settle.js'
import type { RigCalibrationEstimate, RigCameraFit, ViewFit } from './types.js'

export interface Findings {
  readonly views: readonly (readonly (readonly ControlPoint[])[])[]
  readonly origins: readonly Vec3.Vec3[]
  readonly plans: readonly Plan[]
  /** Each camera's fit before it joined the others. */
  readonly lone: readonly Settled[]
  readonly settled: Settled
  readonly knowledge: Knowledge
}

/** The way back from a camera, to a frame in which the placement's origin lies at `origin`. */
const poseOf = (placement: Placement, origin: Vec3.Vec3): Rigid => {
  const { turn, shift } = inverted(placement)
  return { rotation: O.getOrElse(() => Quat.identity)(Quat.fromMat3(turn)), translation: Vec3.add(origin, shift) }
}

const viewFitsOf = ({ views, lone, settled }: Findings, camera: number): ViewFit[] => {
  const shotAt = new Map(settled.rig.members[camera]!.shots.map(({ moment }, s) => [moment, s]))
  return views[camera]!.map((view, moment): ViewFit => {
    const s = shotAt.get(moment)
    const inliers = s === undefined ? [] : settled.inliers[camera]![s]!
    if (s === undefined || inliers.length === 0) {
      const leftOut =
        s === undefined ? 'too-few' : lone[camera]!.inliers[0]![s]!.length > 0 ? 'contradicts-rig' : 'no-consensus'
      return { residual: Infinity, residuals: view.map(() => Infinity), outliers: indicesTo(view.length), leftOut }
    }
    const residuals = Array.from(settled.distances[camera]![s]!)
    const kept = inliers.length < view.length && new Set(inliers)
    return {
      residual: rmsOf(residuals, inliers),
      residuals,
      outliers: kept ? indicesTo(view.length).filter((i) => !kept.has(i)) : [],
    }
  })
}

/** The residuals of some views in one list, and the inliers among them. */
const gathered = (views: readonly ViewFit[]): { residuals: number[]; inliers: number[]; residual: number } => {
  const [residuals, inliers]: [number[], number[]] = [[], []]
  for (const view of views) {
    let next = 0
    view.residuals.forEach((residual, i) => {
      if (view.outliers[next] === i) next++
      else inliers.push(residuals.length)
      residuals.push(residual)
    })
  }
  return { residuals, inliers, residual: rmsOf(residuals, inliers) }
}

const SECTORS = 24

/** The inlier that is farthest from the principal point in each direction. A lens is least known at the rim of what was seen. */
const rimOf = ({ rig, inliers }: Settled, camera: number): Vec2[] => {
  const { calibration, shots } = rig.members[camera]!
  const [cx, cy] = calibration.principalPoint
  const [rim, reaches] = [new Map<number, Vec2>(), new Float64Array(SECTORS + 1).fill(-1)]
  shots.forEach(({ corners }, s) => {
    for (const i of inliers[camera]![s]!) {
      const { pixel } = corners[i]!
      const x = pixel[0] - cx
      const y = pixel[1] - cy
      const sector = Math.floor(SECTORS * (0.5 + Math.atan2(y, x) / (2 * Math.PI)))
      if (x * x + y * y <= reaches[sector]!) continue
      reaches[sector] = x * x + y * y
      rim.set(sector, pixel)
    }
  })
  return [...rim.values()]
}

const partOf = (matrix: Matrix, from: number, count: number): Matrix =>
  matrix.slice(from, from + count).map((row) => row.slice(from, from + count))

const cameraFitOf = (findings: Findings, camera: number, first: number): RigCameraFit => {
  const { settled, plans, knowledge } = findings
  const { calibration } = settled.rig.members[camera]!
  const { model, parameters } = plans[camera]!
  const [numbers, views] = [numbersOf(calibration), viewFitsOf(findings, camera)]
  const cofactors = partOf(knowledge.cofactors, first, numbers.length)
  const covariance = covarianceOf(cofactors, knowledge.variance)
  const map = uncertaintyMapOf(calibration, cofactors)
  const worst = Math.max(map.typical(), ...map.at(rimOf(settled, camera))) * Math.sqrt(knowledge.likelyVariance)
  return {
    model,
    residual: gathered(views).residual,
    views,
    parameters: Object.fromEntries(parameters.map(({ name, place }) => [name, numbers[place]!])),
    deviations: Object.fromEntries(parameters.map(({ name, place }) => [name, Math.sqrt(covariance[place]![place]!)])),
    covariance,
    uncertainty: Number.isNaN(worst) ? Infinity : worst,
    poseCovariance: covarianceOf(partOf(knowledge.cofactors, first + numbers.length, 6), knowledge.variance),
  }
}

export const estimateOf = (findings: Findings): RigCalibrationEstimate => {
  const { settled, knowledge, origins } = findings
  const { members, boards } = settled.rig
  const sizes = members.map(({ calibration }) => numbersOf(calibration).length + 6)
  const cameras = members.map((_, i) =>
    cameraFitOf(
      findings,
      i,
      sizes.slice(0, i).reduce((a, b) => a + b, 0),
    ),
  )
  const isUsed = (moment: number): boolean => cameras.some(({ views }) => !views[moment]!.leftOut)
  return {
    value: {
      cameras: members.map(({ calibration, mount }) => ({ ...calibration, cameraToWorld: poseOf(mount, Vec3.zero) })),
      poses: boards.map((board, moment) => (isUsed(moment) ? poseOf(board!, origins[moment]!) : undefined)),
    },
    ...gathered(cameras.flatMap(({ views }) => views)),
    covariance: covarianceOf(knowledge.cofactors, knowledge.variance),
    uncertainty: Math.max(...cameras.map(({ uncertainty }) => uncertainty)),
    cameras,
  }
}
