// A smooth map of pixels, at every pixel of an image. Only some rows are worked out, and the others are cubics through those.
import type { Size } from '../../camera/Camera.js'

/** From packed pixels to packed pixels. */
export type Mapping = (pixels: Float64Array, mapped: Float64Array) => void

const STEP = 16

/** A cubic is off by 3/128 of the fourth difference, so this much keeps it well within 0.0001 pixels. */
const MOST_DIFFERENCE = 2e-3

/** The pixels at which six rows, a step apart, are not smooth or not all there. */
const roughAmong = ([a, b, c, d, e, f]: readonly Float64Array[]): number[] => {
  const rough: number[] = []
  for (let i = 0; i < a!.length; i++) {
    const upper = a![i]! - 4 * (b![i]! + d![i]!) + 6 * c![i]! + e![i]!
    const lower = b![i]! - 4 * (c![i]! + e![i]!) + 6 * d![i]! + f![i]!
    if (!(Math.abs(upper) <= MOST_DIFFERENCE && Math.abs(lower) <= MOST_DIFFERENCE) && rough.at(-1) !== i >> 1)
      rough.push(i >> 1)
  }
  return rough
}

/** The row that lies a share `t` of the way from `b` to `c`. */
const interpolate = (
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
  t: number,
  out: Float32Array,
): void => {
  // prettier-ignore
  const ofA = (-t * (t - 1) * (t - 2)) / 6, ofB = ((t + 1) * (t - 1) * (t - 2)) / 2,
    ofC = (-(t + 1) * t * (t - 2)) / 2, ofD = ((t + 1) * t * (t - 1)) / 6
  for (let i = 0; i < out.length; i++) out[i] = ofA * a[i]! + ofB * b[i]! + (ofC * c[i]! + ofD * d[i]!)
}

export const sampleSmooth = (mapping: Mapping, [width, height]: Size, out: Float32Array): void => {
  const mapped = (columns: readonly number[], row: number): Float64Array => {
    const [pixels, result] = [new Float64Array(2 * columns.length).fill(row), new Float64Array(2 * columns.length)]
    for (let i = 0; i < columns.length; i++) pixels[2 * i] = columns[i]!
    mapping(pixels, result)
    return result
  }
  const all = Array.from({ length: width }, (_, column) => column)
  const rows = [-2, -1, 0, 1, 2].map((steps) => mapped(all, STEP * steps))
  for (let first = 0; first < height; first += STEP, rows.shift()) {
    rows.push(mapped(all, first + 3 * STEP))
    const rough = roughAmong(rows)
    for (let row = first; row < Math.min(first + STEP, height); row++) {
      const line = out.subarray(2 * width * row, 2 * width * (row + 1))
      interpolate(rows[1]!, rows[2]!, rows[3]!, rows[4]!, (row - first) / STEP, line)
      if (rough.length > 0) mapped(rough, row).forEach((value, i) => (line[2 * rough[i >> 1]! + (i & 1)] = value))
    }
  }
}
