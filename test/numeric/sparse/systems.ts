import fc from 'fast-check'
import { Matrix } from 'ml-matrix'
import { type BlockPattern, startsOf } from '../../../src/numeric/sparse/pattern.js'

export type Pair = readonly [number, number]

export const patternOf = (sizes: readonly number[], pairs: readonly Pair[]): BlockPattern => {
  const entries = [...sizes.map((_, i) => [i, i]), ...pairs]
  return {
    sizes: Int32Array.from(sizes),
    rows: Int32Array.from(entries, ([row]) => row),
    columns: Int32Array.from(entries, ([, column]) => column),
  }
}

export const grid = (side: number): Pair[] =>
  Array.from({ length: side * side }, (_, i): Pair[] => [
    [i, i % side > 0 ? i - 1 : i],
    [i < side ? i : i - side, i],
  ]).flat()

/** Values for a pattern, the matrix that they stand for, and a damping that makes its diagonal dominate. */
export const systemOf = (pattern: BlockPattern) => {
  const { sizes, rows, columns } = pattern
  const starts = startsOf(sizes)
  const matrix = Matrix.zeros(starts.at(-1)!, starts.at(-1)!)
  const values: number[] = []
  rows.forEach((row, entry) => {
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      for (let j = starts[columns[entry]]; j < starts[columns[entry] + 1]; j++) {
        const isRead = row !== columns[entry] || j <= i
        values.push(isRead ? Math.sin(values.length ** 2) : NaN)
        if (isRead) matrix.set(i, j, matrix.get(i, j) + values.at(-1)!).set(j, i, matrix.get(i, j))
      }
    }
  })
  const damping = Float64Array.from(matrix.to2DArray(), (row) => row.reduce((sum, x) => sum + 2 * Math.abs(x), 1))
  damping.forEach((x, i) => matrix.set(i, i, matrix.get(i, i) + x))
  return { pattern, matrix, damping, values: Float64Array.from(values), right: damping.map((_, i) => Math.cos(i)) }
}

/** Blocks of mixed sizes, joined at random, in both triangles and some of them twice. */
export const patterns: fc.Arbitrary<BlockPattern> = fc
  .array(fc.constantFrom(0, 1, 2, 3, 6, 6, 7, 9), { minLength: 1, maxLength: 30, size: 'max' })
  .chain((sizes) => {
    const block = fc.noBias(fc.nat(sizes.length - 1))
    return fc
      .array(fc.tuple(block, block), { maxLength: 4 * sizes.length, size: 'max' })
      .map((pairs) => patternOf([6, ...sizes.slice(1)], pairs))
  })
