import { wrapLongitude } from '../../../camera/Geodetic.js'
import { type Cubic, heightRange, isGeodetic, type Rpc } from '../../../camera/Rpc.js'
import { slopeByL, slopeByP, valueAt } from '../../../camera/rpc/cubic.js'
import { LAST_STEP, MOST_STEPS } from '../../../camera/rpc/model.js'
import { placeToEcef } from './geodetic.js'
import { DIRECTION, put, type Step } from './steps.js'

export const projectRpc = (rpc: Rpc): readonly Step[] => {
  const { groundOffset, groundScale, pixelOffset, pixelScale } = rpc
  const wraps = isGeodetic(rpc)
  const normalize: Step = (item) => {
    for (let k = 0; k < 3; k++) item[k]! -= groundOffset[k]!
    if (wraps) item[0] = wrapLongitude(item[0]!)
    for (let k = 0; k < 3; k++) item[DIRECTION + k] = item[k]! / groundScale[k]!
  }
  const divide =
    (axis: 0 | 1, numerator: Cubic, denominator: Cubic): Step =>
    (item) => {
      const ratio =
        valueAt(numerator, item[3]!, item[4]!, item[5]!) / valueAt(denominator, item[3]!, item[4]!, item[5]!)
      item[axis] = pixelOffset[axis] + pixelScale[axis] * ratio
    }
  return [normalize, divide(0, rpc.xNumerator, rpc.xDenominator), divide(1, rpc.yNumerator, rpc.yDenominator)]
}

export const localizeRpc = (rpc: Rpc): Step => {
  const { groundOffset, groundScale, pixelOffset, pixelScale } = rpc
  const wraps = isGeodetic(rpc)
  const guess = new Float64Array(3)
  // For x and then y: the slopes by L and by P, and what they must make up, all times the denominator.
  const system = new Float64Array(6)
  const linearize = (item: Float64Array, axis: 0 | 1, numerator: Cubic, denominator: Cubic): void => {
    const l = guess[0]!
    const p = guess[1]!
    const h = guess[2]!
    const divisor = valueAt(denominator, l, p, h)
    const ratio = valueAt(numerator, l, p, h) / divisor
    system[3 * axis] = slopeByL(numerator, l, p, h) - ratio * slopeByL(denominator, l, p, h)
    system[3 * axis + 1] = slopeByP(numerator, l, p, h) - ratio * slopeByP(denominator, l, p, h)
    system[3 * axis + 2] = ((item[axis]! - pixelOffset[axis]) / pixelScale[axis] - ratio) * divisor
  }
  return (item) => {
    put(guess, 0, 0, (item[2]! - groundOffset[2]) / groundScale[2])
    let length = Infinity
    for (let step = 0; step < MOST_STEPS && length > LAST_STEP; step++) {
      linearize(item, 0, rpc.xNumerator, rpc.xDenominator)
      linearize(item, 1, rpc.yNumerator, rpc.yDenominator)
      const determinant = system[0]! * system[4]! - system[1]! * system[3]!
      const stepL = (system[4]! * system[2]! - system[1]! * system[5]!) / determinant
      const stepP = (system[0]! * system[5]! - system[3]! * system[2]!) / determinant
      guess[0]! += stepL
      guess[1]! += stepP
      length = Math.abs(stepL) + Math.abs(stepP)
    }
    const east = guess[0]! * groundScale[0]
    item[0] = wraps ? wrapLongitude(groundOffset[0] + east) : groundOffset[0] + east
    item[1] = groundOffset[1] + guess[1]! * groundScale[1]
    if (!(length <= LAST_STEP) || (wraps && (Math.abs(east) > 180 || Math.abs(item[1]) > 90))) item[0] = NaN
  }
}

export const sightRpc = (rpc: Rpc): readonly Step[] => {
  const [low, high] = heightRange(rpc)
  const localize = localizeRpc(rpc)
  const bottom = new Float64Array(3)
  const through: Step = (item) => {
    put(bottom, item[0]!, item[1]!, low)
    item[2] = high
    localize(bottom)
    placeToEcef(bottom)
  }
  const aim: Step = (item) => {
    for (let k = 0; k < 3; k++) item[DIRECTION + k] = bottom[k]! - item[k]!
  }
  return [through, localize, placeToEcef, aim]
}
