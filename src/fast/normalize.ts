import { isSafeSquare, rescaleFor } from '../algebra/norm.js'

/** Scales each of the first `count` items to length 1, in place. NaN for one that is zero or not finite. */
export const normalizeEach = (count: number, width: number, items: Float64Array): void => {
  for (let at = 0; at < count * width; at += width) {
    let square = 0
    for (let k = at; k < at + width; k++) square += items[k]! ** 2
    if (!isSafeSquare(square)) {
      const rescale = rescaleFor(square)
      square = 0
      for (let k = at; k < at + width; k++) square += (items[k]! *= rescale) ** 2
    }
    // The difference is 0, or NaN if the square is infinite.
    const length = Math.sqrt(square) + (square - square)
    for (let k = at; k < at + width; k++) items[k]! /= length
  }
}
