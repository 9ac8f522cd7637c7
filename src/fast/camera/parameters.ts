// Cameras as the lists of numbers that the kernels read. Each kernel's file names the places.
import * as Quat from '../../algebra/Quat.js'
import { mapTuple } from '../../algebra/tuple.js'
import type { Camera, Posed } from '../../camera/Camera.js'
import { foldSquared, reachOf } from '../../camera/lens/polynomial.js'
import { profileOf } from '../../camera/lens/profiles.js'
import { areZero, type Stage, stagesOf, startOf, type Terms } from '../../camera/lens/stages.js'
import { heightRange, isGeodetic, type Cubic, type Rpc } from '../../camera/Rpc.js'
import type { Rigid } from '../../motion/Rigid.js'
import { firstRoot } from '../../numeric/roots.js'

const STARTS = { flat: 0, angular: 1, equirectangular: 2, parallel: 3 }
const STAGE_CODES = { terms: 0, tilt: 1, fieldOfView: 2, division: 3, unified: 4 }
const STAGE_LENGTH = 19

export const poseParameters = ({ rotation, translation }: Rigid): readonly number[] => [
  ...Quat.toMat3(rotation),
  ...translation,
]

/**
 * The squared radius within which a lens of four radial and two tangential terms cannot fold, and 0 for any other.
 * The tangential terms squeeze by at most 6·|p|·r, which the radial stretch must exceed, along the radius and across it.
 */
const easySquared = ({ radial, rational, tangential, prism }: Terms): number => {
  if (!areZero([radial[4], radial[5], ...rational, ...prism])) return 0
  const squeeze = 6 * Math.hypot(...tangential)
  const limit = (weight: (power: number) => number): number =>
    firstRoot([1, -squeeze, ...radial.flatMap((k, i) => [weight(2 * i + 2) * k, 0])])
  return (
    0.999 *
    Math.min(
      limit((power) => power + 1),
      limit(() => 1),
    ) **
      2
  )
}

export const tiltParameters = (tilt: readonly number[]): readonly number[] =>
  tilt.flatMap((angle) => [Math.sin(angle), Math.cos(angle)])

const numbersOf = (stage: Stage): readonly number[] => {
  switch (stage.kind) {
    case 'terms': {
      const { radial, rational, tangential, prism } = stage
      const fold = foldSquared(stage)
      return [...radial, ...rational, ...tangential, ...prism, fold, easySquared(stage), reachOf(stage, fold) ** 2]
    }
    case 'tilt':
      return tiltParameters(stage.tilt)
    case 'fieldOfView':
      return [stage.omega, profileOf(stage).factor(0)]
    case 'division':
      return [stage.k]
    case 'unified':
      return [stage.alpha, stage.beta]
  }
}

const stageParameters = (stage: Stage): readonly number[] => {
  const numbers = [STAGE_CODES[stage.kind], ...numbersOf(stage)]
  return numbers.concat(new Array<number>(STAGE_LENGTH - numbers.length).fill(0))
}

const posedParameters = (camera: Posed): readonly number[] => {
  const pose = poseParameters(camera.cameraToWorld)
  if (camera.kind === 'orthographic')
    return pose.concat(camera.pixelsPerUnit, 0, camera.principalPoint, STARTS.parallel, 0)
  const stages = stagesOf(camera.lens)
  const start = STARTS[startOf(camera.lens)]
  return pose.concat(
    camera.focal,
    camera.skew,
    camera.principalPoint,
    start,
    stages.length,
    ...stages.map(stageParameters),
  )
}

const rpcParameters = (rpc: Rpc): readonly number[] =>
  (rpc.groundOffset as readonly number[]).concat(
    rpc.groundScale,
    rpc.groundScale.map((scale) => 1 / scale),
    rpc.pixelOffset,
    rpc.pixelScale,
    Number(isGeodetic(rpc)),
    heightRange(rpc),
    rpc.xNumerator,
    rpc.xDenominator,
    rpc.yNumerator,
    rpc.yDenominator,
  )

export const cameraParameters = (camera: Camera): readonly number[] =>
  camera.kind === 'rpc' ? rpcParameters(camera) : posedParameters(camera)

/** The kernel spends all its time on arithmetic, so whatever can be is done once here, to the coefficients. */
const withScalesFolded = (rpc: Rpc): Rpc => {
  const fold = (numerator: Cubic, denominator: Cubic, axis: 0 | 1): Cubic =>
    mapTuple(numerator, (x, i) => rpc.pixelScale[axis] * x + rpc.pixelOffset[axis] * denominator[i]!)
  const [l, p, h] = rpc.groundScale
  // prettier-ignore
  const termScales = [
    1, l, p, h, l * p, l * h, p * h, l * l, p * p, h * h,
    l * p * h, l * l * l, l * p * p, l * h * h, l * l * p, p * p * p, p * h * h, l * l * h, p * p * h, h * h * h,
  ]
  const unscale = (cubic: Cubic): Cubic => mapTuple(cubic, (x, i) => x / termScales[i]!)
  return {
    ...rpc,
    xNumerator: unscale(fold(rpc.xNumerator, rpc.xDenominator, 0)),
    xDenominator: unscale(rpc.xDenominator),
    yNumerator: unscale(fold(rpc.yNumerator, rpc.yDenominator, 1)),
    yDenominator: unscale(rpc.yDenominator),
  }
}

/** For an RPC, the cubics here take a point's offset from `groundOffset` straight to its pixel. */
export const projectionParameters = (camera: Camera): readonly number[] =>
  cameraParameters(camera.kind === 'rpc' ? withScalesFolded(camera) : camera)
