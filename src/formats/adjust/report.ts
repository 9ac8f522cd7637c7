// What an adjustment says of its errors.
import { median } from '../../numeric/median.js'
import type { Adjustment, Fit } from './types.js'

/** Of the errors that are not NaN. `middle` is their median. */
export const fitOf = (errors: Float64Array, middle = median(errors)): Fit => {
  let count = 0
  let sum = 0
  let squares = 0
  for (let row = 0; row < errors.length; row++) {
    const error = errors[row]!
    if (Number.isNaN(error)) continue
    count++
    sum += error
    squares += error * error
  }
  return { count, rms: Math.sqrt(squares / count), mean: sum / count, median: middle }
}

/** The rows within the threshold, and their error. */
export const inliersOf = (errors: Float64Array, threshold: number): Pick<Adjustment, 'inliers' | 'residual'> => {
  const rows = new Uint32Array(errors.length)
  let count = 0
  let squares = 0
  for (let row = 0; row < errors.length; row++) {
    if (!(errors[row]! <= threshold)) continue
    rows[count++] = row
    squares += errors[row]! ** 2
  }
  return { inliers: rows.subarray(0, count), residual: Math.sqrt(squares / count) }
}
