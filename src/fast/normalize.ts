import { isSafeSquare, rescaleFor } from '../algebra/norm.js'

const squareAt = (array: Float64Array, at: number, width: number, factor: number): number => {
  let square = 0
  for (let k = at; k < at + width; k++) square += (array[k]! * factor) ** 2
  return square
}

/** Scales each of the first `count` items to length 1. NaN for one that is zero or not finite. */
export const normalizeEach = (count: number, width: number, items: Float64Array, out: Float64Array): void => {
  for (let at = 0; at < count * width; at += width) {
    const square = squareAt(items, at, width, 1)
    const rescale = isSafeSquare(square) ? 1 : rescaleFor(square)
    const length = Math.sqrt(rescale === 1 ? square : squareAt(items, at, width, rescale))
    for (let k = at; k < at + width; k++) out[k] = length < Infinity ? (items[k]! * rescale) / length : NaN
  }
}
