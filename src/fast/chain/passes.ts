// The kernels that do each step of a chain.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Mat4 from '../../algebra/Mat4.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Camera } from '../../camera/types.js'
import { matrixOf } from '../../chain/run.js'
import type { Step, StepOf } from '../../chain/steps/index.js'
import { fromEcefJob, fromEnuJob, toEcefJob, toEnuJob } from '../camera/geodetic.js'
import { fromUtmJob, fromWebMercatorJob, toUtmJob, toWebMercatorJob } from '../camera/mapCoordinates.js'
import { localizeJob, projectJob } from '../camera/projection.js'
import { kernelFor } from '../precision.js'
import type { KernelCall } from '../runtime/call.js'
import type { Job } from '../runtime/job.js'
import { segmentsOf } from '../segments.js'

/** A kernel from packed float64 items to others. */
export interface Pass extends KernelCall {
  /** Whether it takes the items' times before the items. */
  readonly isTimed?: boolean
  /** Whether it may write an item that is neither finite nor NaN throughout. */
  readonly isUnguarded?: boolean
}

/** The earliest and the latest time of a batch. */
export type Span = ArrayLike<number>

const NONE = /* @__PURE__ */ new Float64Array()

/** One of `kernels/chain.ts`. */
export const ownPass = (name: string, parameters: readonly number[]): Pass => ({
  ...kernelFor(name, Float64Array, { parameters }),
  name,
})

const ANY = Number.MAX_VALUE

export const onlyFinite = (): Pass => ownPass('onlyWithin', [ANY, ANY, ANY])

/** A chain has no answer for a latitude beyond a pole, where the batch functions go on round. */
const onlyOnEarth = (): Pass => ownPass('onlyWithin', [ANY, 90, ANY])

/** The job of every camera and conversion has one kernel. */
const passOf = ({ kernel }: Job): Pass => kernel as KernelCall

type Passes = {
  readonly [Kind in Step['kind']]?: (step: StepOf<Kind>, span: Span) => readonly Pass[] | undefined
}

const PASSES: Passes = {
  along: ({ trajectory, isInverse }, span) => {
    const parameters = segmentsOf(trajectory, span[0]!, span[1]!)
    const call = kernelFor(isInverse ? 'deskewBack' : 'deskew', Float64Array, { parameters, anyStride: true })
    return [{ ...call, isTimed: true, isUnguarded: true }]
  },
  project: ({ camera }) => [passOf(projectJob(camera, NONE, NONE))],
  localize: ({ camera, height, isEarthCentred, geoid }) => {
    if (isEarthCentred || geoid) return undefined
    const pass = passOf(localizeJob(camera, NONE, NONE))
    return height === undefined ? [pass] : [ownPass('withHeight', [height]), pass]
  },
  ecef: ({ isInverse }) =>
    isInverse ? [passOf(fromEcefJob(NONE, NONE))] : [onlyOnEarth(), passOf(toEcefJob(NONE, NONE))],
  enu: ({ origin, isInverse }) =>
    isInverse ? [passOf(fromEnuJob(origin, NONE, NONE))] : [onlyOnEarth(), passOf(toEnuJob(origin, NONE, NONE))],
  utm: ({ zone, isInverse }) => [passOf((isInverse ? fromUtmJob : toUtmJob)(zone, NONE, NONE))],
  webMercator: ({ isInverse }) => [passOf((isInverse ? fromWebMercatorJob : toWebMercatorJob)(NONE, NONE))],
}

/** None for a step that has no kernel. */
export const passesOf = (step: Step, span: Span): readonly Pass[] | undefined => {
  const parameters = matrixOf(step)
  return parameters
    ? [{ ...kernelFor('affine', Float64Array, { parameters, anyStride: true }), isUnguarded: true }]
    : PASSES[step.kind]?.(step as never, span)
}

/** As a product of Frobenius norms, which is 3 for a pose. The camera's place goes through the inverse, and loses that much. */
const MOST_CONDITION = 8

/**
 * One pass for a matrix and then a projection. The kernel subtracts the camera's place and multiplies by its axes, which
 * need not be those of a rotation, so both are taken to the frame before the matrix.
 */
export const projectionAfter = (matrix: Mat4.Mat4, camera: Camera): Pass | undefined => {
  const linear = Mat4.toMat3(matrix)
  const inverse = O.toUndefined(Mat3.invert(linear))
  if (camera.kind === 'rpc' || !inverse || !(Math.hypot(...linear) * Math.hypot(...inverse) <= MOST_CONDITION))
    return undefined
  const [pass, { rotation, translation }] = [passOf(projectJob(camera, NONE, NONE)), camera.cameraToWorld]
  const pose = [
    ...Mat3.multiply(Mat3.transpose(linear), Quat.toMat3(rotation)),
    ...Mat3.transformVector(inverse)(Vec3.subtract(translation, Mat4.translation(matrix))),
  ]
  return { ...pass, parameters: pose.concat(Array.from(pass.parameters).slice(pose.length)) }
}
