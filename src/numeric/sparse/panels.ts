// The dense loops of a Cholesky factorisation. A panel is stored row by row, so each number of a product is the dot
// product of two rows. Nine of those are summed at once in registers, and each then goes straight to its place.

/** Memory for a factor, and the loops that work in it. Their arguments are counts, and indices into the two arrays. */
export interface Panels {
  readonly numbers: Float64Array
  /** Starts with the place of each row of the factor in the panel that is being worked on. Then come lists of rows. */
  readonly indices: Int32Array
  /**
   * Takes A·Bᵀ from the panel at `target`. A has `height` rows of `depth` numbers, `stride` apart from `source`, which
   * are listed from `rows`. B is its first `count` rows. What lies above the target's diagonal is left undefined.
   */
  readonly update: (
    source: number,
    stride: number,
    depth: number,
    rows: number,
    height: number,
    count: number,
    target: number,
    width: number,
  ) => void
  /** Factors the square of `count` columns, at most `STRIP`, whose corner is at `at`, and divides the rows below by it. */
  readonly divide: (at: number, stride: number, height: number, count: number) => void
  /** One panel's part of solving L·y = b, in place in the vector that starts at `vector`. */
  readonly forward: Substitution
  /** The same for Lᵀ·x = y. */
  readonly backward: Substitution
}

type Substitution = (at: number, width: number, rows: number, height: number, vector: number) => void

/** Faster `Panels` with arrays of these lengths, full of zeros. Undefined if there is no memory for them. */
export type PanelKernels = (numbers: number, indices: number) => Panels | undefined

/** How many columns `divide` takes at once. */
export const STRIP = 3

const dotAt = (numbers: Float64Array, a: number, b: number, length: number): number => {
  let sum = 0
  for (let k = 0; k < length; k++) sum += numbers[a + k]! * numbers[b + k]!
  return sum
}

// prettier-ignore
const update = (
  numbers: Float64Array, indices: Int32Array,
  source: number, stride: number, depth: number, rows: number, height: number, count: number, target: number, width: number,
): void => {
  const tiledHeight = height - (height % 3), tiledCount = count - (count % 3)
  for (let i = 0; i < tiledHeight; i += 3) {
    const a = source + i * stride
    const to0 = target + width * indices[indices[rows + i]!]!
    const to1 = target + width * indices[indices[rows + i + 1]!]!
    const to2 = target + width * indices[indices[rows + i + 2]!]!
    for (let j = 0; j < tiledCount && j <= i; j += 3) {
      let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0
      // `| 0` spares a check for overflow at each index.
      for (let p = a, q = source + j * stride, end = a + depth; p < end; p = (p + 1) | 0, q = (q + 1) | 0) {
        const b0 = numbers[q]!, b1 = numbers[(q + stride) | 0]!, b2 = numbers[(q + stride + stride) | 0]!
        const a0 = numbers[p]!, a1 = numbers[(p + stride) | 0]!, a2 = numbers[(p + stride + stride) | 0]!
        s00 += a0 * b0; s01 += a0 * b1; s02 += a0 * b2
        s10 += a1 * b0; s11 += a1 * b1; s12 += a1 * b2
        s20 += a2 * b0; s21 += a2 * b1; s22 += a2 * b2
      }
      const c0 = indices[indices[rows + j]!]!, c1 = indices[indices[rows + j + 1]!]!, c2 = indices[indices[rows + j + 2]!]!
      numbers[to0 + c0]! -= s00; numbers[to0 + c1]! -= s01; numbers[to0 + c2]! -= s02
      numbers[to1 + c0]! -= s10; numbers[to1 + c1]! -= s11; numbers[to1 + c2]! -= s12
      numbers[to2 + c0]! -= s20; numbers[to2 + c1]! -= s21; numbers[to2 + c2]! -= s22
    }
  }
  // The rows and columns that fill no tile.
  for (let i = tiledCount < count ? tiledCount : tiledHeight; i < height; i++) {
    const to = target + width * indices[indices[rows + i]!]!
    for (let j = i < tiledHeight ? tiledCount : 0; j < count; j++)
      numbers[to + indices[indices[rows + j]!]!]! -= dotAt(numbers, source + i * stride, source + j * stride, depth)
  }
}

const divide = (numbers: Float64Array, at: number, stride: number, height: number, count: number): void => {
  for (let j = 0; j < count; j++) {
    const row = at + j * stride
    const pivot = Math.sqrt(numbers[row + j]! - dotAt(numbers, row, row, j))
    numbers[row + j] = pivot
    const scale = 1 / pivot
    for (let i = j + 1, below = row + stride; i < height; i++, below += stride)
      numbers[below + j] = (numbers[below + j]! - dotAt(numbers, row, below, j)) * scale
  }
}

/** `Panels` in ordinary arrays and plain loops. */
export const plainPanels = (numberCount: number, indexCount: number): Panels => {
  const [numbers, indices] = [new Float64Array(numberCount), new Int32Array(indexCount)]
  return {
    numbers,
    indices,
    update: (source, stride, depth, rows, height, count, target, width) => {
      update(numbers, indices, source, stride, depth, rows, height, count, target, width)
    },
    divide: (at, stride, height, count) => {
      divide(numbers, at, stride, height, count)
    },
    forward: (at, width, rows, height, vector) => {
      const own = vector + indices[rows]!
      for (let i = 0, row = at; i < height; i++, row += width) {
        const to = vector + indices[rows + i]!
        const rest = numbers[to]! - dotAt(numbers, row, own, Math.min(i, width))
        numbers[to] = i < width ? rest / numbers[row + i]! : rest
      }
    },
    backward: (at, width, rows, height, vector) => {
      const own = vector + indices[rows]!
      for (let i = height - 1, row = at + i * width; i >= 0; i--, row -= width) {
        if (i < width) numbers[own + i]! /= numbers[row + i]!
        const known = numbers[vector + indices[rows + i]!]!
        for (let k = 0, end = Math.min(i, width); k < end; k++) numbers[own + k]! -= known * numbers[row + k]!
      }
    },
  }
}
