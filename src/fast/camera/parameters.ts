// Cameras as the lists of numbers that the kernels read.
import * as Quat from '../../algebra/Quat.js'
import { mapTuple } from '../../algebra/tuple.js'
import type { Camera, Posed } from '../../camera/Camera.js'
import { heightRange, isGeodetic, type Cubic, type Rpc } from '../../camera/Rpc.js'
import type { Rigid } from '../../motion/Rigid.js'
import { laidOut } from './fields.js'
import * as Layout from './kernels/layout.js'
import { lensFields, NO_LENS } from './lenses.js'

export const poseParameters = ({ rotation, translation }: Rigid): readonly number[] =>
  laidOut([
    [0, Quat.toMat3(rotation)],
    [Layout.TRANSLATION, translation],
  ])

const posedParameters = (camera: Posed): readonly number[] =>
  laidOut([
    [0, poseParameters(camera.cameraToWorld)],
    [Layout.FOCAL, camera.kind === 'pinhole' ? camera.focal : camera.pixelsPerUnit],
    [Layout.SKEW, [camera.kind === 'pinhole' ? camera.skew : 0]],
    [Layout.PRINCIPAL_POINT, camera.principalPoint],
    ...(camera.kind === 'pinhole' ? lensFields(camera.lens) : NO_LENS),
  ])

const rpcParameters = (rpc: Rpc): readonly number[] =>
  laidOut([
    [Layout.GROUND_OFFSET, rpc.groundOffset],
    [Layout.GROUND_SCALE, rpc.groundScale],
    [Layout.PER_GROUND_SCALE, rpc.groundScale.map((scale) => 1 / scale)],
    [Layout.PIXEL_OFFSET, rpc.pixelOffset],
    [Layout.PIXEL_SCALE, rpc.pixelScale],
    [Layout.IS_GEODETIC, [Number(isGeodetic(rpc))]],
    [Layout.HEIGHT_RANGE, heightRange(rpc)],
    [Layout.CUBICS, rpc.xNumerator.concat(rpc.xDenominator, rpc.yNumerator, rpc.yDenominator)],
  ])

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
