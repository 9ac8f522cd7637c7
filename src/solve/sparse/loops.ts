// The hot loops of the sparse solver, over the rows of `layout.ts`. `fast` has the same ones as kernels.
import { headOf } from './layout.js'
import type { Allocator } from './problem.js'
import type { Product } from './products.js'

/** What the loops work on. The integers are those of a `Layout`. */
export interface Columns {
  readonly sizes: Int32Array
  readonly firsts: Int32Array
  readonly places: Int32Array
  readonly starts: Int32Array
  readonly neighbours: Int32Array
  readonly targets: Int32Array
  readonly pairs: Int32Array
  readonly pairStarts: Int32Array
  /** The rows, and then a copy of the kept ones from which the others are eliminated. */
  readonly values: Float64Array
  /** What is added to the diagonal. */
  readonly shift: Float64Array
  /** The rows of a batch of terms, and the weight of each term. */
  readonly batch: Float64Array
  readonly weights: Float64Array
  /** Has room for the cells of any eliminated row as one matrix, with two more rows and one more column. */
  readonly scratch: Float64Array
}

/** Works on the rows from `start` up to `end`, which lie `copy` numbers past their places. `x` and `y` are vectors. */
type RowLoop = (start: number, end: number, copy: number, x: Float64Array, y: Float64Array) => void

export interface Loops {
  /** Adds a product of each of the `count` terms in the batch, which starts at the term `start`. */
  readonly accumulate: (product: Product, rows: number, stride: number, start: number, count: number) => void
  /** Writes for each row the upper triangle R such that R·Rᵀ inverts its shifted square. Gives a row that has none, or -1. */
  readonly invert: (start: number, end: number, copy: number) => number
  /** Takes Wᵀ·V⁻¹·W of inverted rows from the kept ones that lie `copy` on: only from their squares, unless `hasPairs`. */
  readonly eliminate: (start: number, end: number, copy: number, hasPairs: boolean) => void
  /** Sets y = R·Rᵀ·x in each row. */
  readonly divide: RowLoop
  /** Takes from y the product of x with the squares, with the cells beside them, or with the transposes of those. */
  readonly takeSquares: RowLoop
  readonly takeCells: RowLoop
  readonly takeTransposes: RowLoop
}

export interface Memory {
  readonly allocator: Allocator
  /** All arrays that the loops are given must come from the allocator. */
  readonly loopsOver: (columns: Columns) => Loops
}

const addThree = (target: Float64Array, at: number, room: number, x: number, y: number, z: number): void => {
  target[at]! += x
  if (room > 1) target[at + 1]! += y
  if (room > 2) target[at + 2]! += z
}

/**
 * Adds Aᵀ·B to the cell at `to`, a tile of three by three at a time. The rows of A and B start at `a` and `b`, and lie `stride`
 * apart. There are `depth` of them for each weight from `first` up to `end`. Where A is B, tiles above the diagonal are skipped.
 */
// prettier-ignore
const addProduct = (
  target: Float64Array, to: number, weights: Float64Array, first: number, end: number,
  source: Float64Array, depth: number, stride: number, a: number, height: number, b: number, width: number,
): void => {
  for (let i = 0; i < height; i += 3)
    for (let j = 0; j < width && (j <= i || a !== b); j += 3) {
      // A tile that juts out reads its first row or column again, and does not store those sums.
      const i1 = i + 1 < height ? 1 : 0, i2 = i + 2 < height ? 2 : 0, j1 = j + 1 < width ? 1 : 0, j2 = j + 2 < width ? 2 : 0
      let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0
      // `| 0` spares a check for overflow at each index.
      for (let term = first, p = a + i, q = b + j; term < end; term++)
        for (let k = 0, weight = weights[term]!; k < depth; k++, p = (p + stride) | 0, q = (q + stride) | 0) {
          const a0 = source[p]!, a1 = source[(p + i1) | 0]!, a2 = source[(p + i2) | 0]!
          const b0 = weight * source[q]!, b1 = weight * source[(q + j1) | 0]!, b2 = weight * source[(q + j2) | 0]!
          s00 += a0 * b0; s01 += a0 * b1; s02 += a0 * b2
          s10 += a1 * b0; s11 += a1 * b1; s12 += a1 * b2
          s20 += a2 * b0; s21 += a2 * b1; s22 += a2 * b2
        }
      const at = to + i * width + j
      addThree(target, at, width - j, s00, s01, s02)
      if (i1 > 0) addThree(target, at + width, width - j, s10, s11, s12)
      if (i2 > 0) addThree(target, at + 2 * width, width - j, s20, s21, s22)
    }
}

/** Terms in a run that share their cell are one product. */
// prettier-ignore
const accumulate = (columns: Columns, product: Product, rows: number, stride: number, start: number, count: number): void => {
  const { targets, values, batch, weights } = columns, { left, height, right, width } = product
  for (let i = 0, end = 1; i < count; i = end++) {
    const to = targets[product.targets + start + i]!, at = i * rows * stride
    while (end < count && targets[product.targets + start + end] === to) end++
    if (to < 0) continue
    addProduct(values, to, weights, i, end, batch, rows, stride, at + left, height, at + right, width)
    if (left === right) addProduct(values, to + height * width, weights, i, end, batch, rows, stride, at + stride - 1, 1, at + right, width)
  }
}

const MINUS = /* @__PURE__ */ Float64Array.of(-1)

/** A pivot that is a smaller part than this of the number that it started as is only rounding. */
const LEAST_PIVOT = 16 * Number.EPSILON

/** Each column of R follows from those before it. */
const invert = (
  { sizes, firsts, places, values, shift }: Columns,
  start: number,
  end: number,
  copy: number,
): number => {
  for (let row = start; row < end; row++) {
    const size = sizes[row]!
    const square = places[row]! + copy
    const root = square + size * (size + 1)
    for (let j = 0; j < size; j++) {
      const whole = values[square + j * size + j]! + shift[firsts[row]! + j]!
      let pivot = whole
      for (let i = 0; i < j; i++) {
        let sum = 0
        for (let k = 0; k <= i; k++) sum += values[root + k * size + i]! * values[square + j * size + k]!
        values[root + i * size + j] = sum
        pivot -= sum * sum
      }
      if (!(pivot > LEAST_PIVOT * whole)) return row
      const scale = (values[root + j * size + j] = 1 / Math.sqrt(pivot))
      for (let i = 0; i < j; i++) {
        let sum = 0
        for (let k = i; k < j; k++) sum += values[root + i * size + k]! * values[root + k * size + j]!
        values[root + i * size + j] = -sum * scale
      }
    }
  }
  return -1
}

/** With Z = Rᵀ·W as one matrix in the scratch, each two of its runs of columns give a cell of Wᵀ·V⁻¹·W. */
// prettier-ignore
const eliminate = (columns: Columns, start: number, end: number, copy: number, hasPairs: boolean): void => {
  const { sizes, places, starts, neighbours, pairs, pairStarts, values, scratch } = columns
  for (let row = start; row < end; row++) {
    const size = sizes[row]!, first = starts[row]!, last = starts[row + 1]!
    const root = places[row]! + headOf(size) - size * size, stride = (places[row + 1]! - root) / size - size
    for (let i = first, a = 0, cell = root + size * size; i < last; i++) {
      const width = sizes[neighbours[i]!]!
      for (let j = 0; j < size; j++)
        for (let k = 0; k < width; k++) {
          let sum = 0
          for (let m = 0; m <= j; m++) sum += values[root + m * size + j]! * values[cell + m * width + k]!
          scratch[j * stride + a + k] = sum
        }
      a += width
      cell += size * width
    }
    for (let i = first, a = 0, pair = hasPairs ? pairStarts[row]! : 0; i < last; i++) {
      const height = sizes[neighbours[i]!]!
      for (let j = i, b = a; j < (hasPairs ? last : i + 1); j++) {
        const width = sizes[neighbours[j]!]!, to = j === i ? places[neighbours[i]!]! : pairs[pair++]!
        addProduct(values, to + copy, MINUS, 0, 1, scratch, size, stride, a, height, b, width)
        b += width
      }
      a += height
    }
  }
}

// prettier-ignore
const divide = ({ sizes, firsts, places, values }: Columns): RowLoop => (start, end, copy, x, y) => {
  for (let row = start; row < end; row++) {
    const size = sizes[row]!, first = firsts[row]!, root = places[row]! + copy + size * (size + 1)
    for (let j = 0; j < size; j++) {
      let sum = 0
      for (let k = 0; k <= j; k++) sum += values[root + k * size + j]! * x[first + k]!
      y[first + j] = sum
    }
    for (let i = 0; i < size; i++) {
      let sum = 0
      for (let k = i; k < size; k++) sum += values[root + i * size + k]! * y[first + k]!
      y[first + i] = sum
    }
  }
}

/** Takes from `height` numbers of y the product of a cell with `width` numbers of x. The cell is read `down` and `across`. */
// prettier-ignore
const take = (
  values: Float64Array, cell: number, down: number, across: number,
  x: Float64Array, from: number, width: number, y: Float64Array, to: number, height: number,
): void => {
  for (let i = 0; i < height; i++) {
    let sum = 0
    for (let j = 0, at = cell + i * down; j < width; j++, at = (at + across) | 0) sum += values[at]! * x[(from + j) | 0]!
    y[to + i]! -= sum
  }
}

// prettier-ignore
const takeSquares = ({ sizes, firsts, places, values }: Columns): RowLoop => (start, end, copy, x, y) => {
  for (let row = start; row < end; row++)
    for (let i = 0, size = sizes[row]!, first = firsts[row]!, square = places[row]! + copy; i < size; i++) {
      take(values, square + i * size, 0, 1, x, first, i, y, first + i, 1)
      take(values, square + i * size + i, 0, size, x, first + i, size - i, y, first + i, 1)
    }
}

// prettier-ignore
const takeCells = (columns: Columns, isTransposed: boolean): RowLoop => (start, end, copy, x, y) => {
  const { sizes, firsts, places, starts, neighbours, values } = columns
  for (let row = start; row < end; row++) {
    const height = sizes[row]!, top = firsts[row]!
    for (let i = starts[row]!, cell = places[row]! + copy + headOf(height); i < starts[row + 1]!; i++) {
      const width = sizes[neighbours[i]!]!, left = firsts[neighbours[i]!]!
      if (isTransposed) take(values, cell, 1, width, x, top, height, y, left, width)
      else take(values, cell, width, 1, x, left, width, y, top, height)
      cell += height * width
    }
  }
}

/** Ordinary arrays and plain loops. */
export const plainMemory: Memory = {
  allocator: { float64: (length) => new Float64Array(length), int32: (length) => new Int32Array(length) },
  loopsOver: (columns) => ({
    accumulate: (product, rows, stride, start, count) => {
      accumulate(columns, product, rows, stride, start, count)
    },
    invert: (start, end, copy) => invert(columns, start, end, copy),
    eliminate: (start, end, copy, hasPairs) => {
      eliminate(columns, start, end, copy, hasPairs)
    },
    divide: divide(columns),
    takeSquares: takeSquares(columns),
    takeCells: takeCells(columns, false),
    takeTransposes: takeCells(columns, true),
  }),
}
