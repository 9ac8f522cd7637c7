import fc from 'fast-check'
import { inverse, Matrix } from 'ml-matrix'
import { expect, test } from 'vitest'
import { analyse } from '../../../src/numeric/sparse/analysis.js'
import { createCholesky } from '../../../src/numeric/sparse/cholesky.js'
import { type BlockPattern, densePattern, startsOf } from '../../../src/numeric/sparse/pattern.js'
import { EPSILON, expectNear } from '../../support.js'
import { grid, type Pair, patternOf, patterns, systemOf } from './systems.js'

const filled = (count: number, size: number): number[] => Array(count).fill(size)

const expectSolves = (pattern: BlockPattern): void => {
  const { matrix, values, damping, right } = systemOf(pattern)
  const cholesky = createCholesky(analyse(pattern))
  // Twice, to show that nothing of one factorisation is left for the next.
  cholesky.factor(values.map((x) => -x))
  expect(cholesky.factor(values, damping)).toBeUndefined()
  const x = right.slice()
  cholesky.solve(x, x)
  // The diagonal dominates, so little but the rounding of one row's sum is left.
  expectNear(matrix.mmul(Matrix.columnVector([...x])).to1DArray(), [...right], 64 * EPSILON)
}

test('a solution meets its equations', () => fc.assert(fc.property(patterns, expectSolves), { seed: 1 }))

test.each<[string, BlockPattern]>([
  ['a dense matrix of several panels', densePattern(200)],
  ['large blocks that lie across panels', patternOf([100, 7, 110, 50], grid(2))],
  ['a grid', patternOf(filled(144, 2), grid(12))],
  [
    'a block that is joined to all',
    patternOf(filled(144, 2), [...grid(12), ...filled(144, 0).map((_, i): Pair => [i, 9])]),
  ],
])('%s is solved', (_, pattern) => expectSolves(pattern))

test('a known system is solved, from values that lie where the offsets say', () => {
  const cholesky = createCholesky(analyse({ ...patternOf([1, 1], [[0, 1]]), offsets: [3, 0, 1] }))
  const x = new Float64Array(2)
  cholesky.factor(Float64Array.of(5, 2, NaN, 4))
  cholesky.solve(Float64Array.of(8, 12), x)
  expectNear([...x], [1, 2])
})

test('blocks of the inverse are those of ml-matrix', () =>
  fc.assert(
    fc.property(patterns, fc.nat(), (pattern, pick) => {
      const { matrix, values, damping } = systemOf(pattern)
      const cholesky = createCholesky(analyse(pattern))
      cholesky.factor(values, damping)
      const [blocks, starts] = [[pick % pattern.sizes.length, 0], startsOf(pattern.sizes)]
      const unknowns = blocks.flatMap((block) => filled(pattern.sizes[block], 0).map((_, k) => starts[block] + k))
      expectNear(cholesky.inverseBlock(blocks), inverse(matrix).selection(unknowns, unknowns).to2DArray())
    }),
    { seed: 1, numRuns: 20 },
  ))

test.each([-1e3, NaN, Infinity])('the block with %d on its diagonal is reported', (bad) => {
  const { pattern, values, damping } = systemOf(patternOf(filled(25, 3), grid(5)))
  damping[3 * 17 + 1] = bad
  expect(createCholesky(analyse(pattern)).factor(values, damping)).toBe(17)
})

test('a pivot that only rounding keeps above 0 is reported', () => {
  const cholesky = createCholesky(analyse(densePattern(2)))
  expect(cholesky.factor(Float64Array.of(1, 1, 1, 1 + 2 * EPSILON))).toBe(0)
  expect(cholesky.factor(Float64Array.of(1, 1, 1, 1 + 1e-12))).toBeUndefined()
})

test('a matrix of no blocks has an empty factor', () => {
  const analysis = analyse(patternOf([], []))
  expect([analysis.fill, createCholesky(analysis).factor(new Float64Array(0))]).toEqual([0, undefined])
})

test('a dense matrix takes a third of n³ flops, and little more than half of n² numbers', () => {
  const { flops, fill } = analyse(densePattern(2000))
  expectNear(flops / (2000 ** 3 / 3), 1, 1e-3)
  expectNear(fill / (2000 ** 2 / 2), 1, 0.05)
})

test('a tree has no fill, though its root comes first', () => {
  const branches = filled(999, 0).map((_, i): Pair => [i + 1, Math.floor(i / 3)])
  // The last two columns are one panel, which stores a whole square.
  expect(analyse(patternOf(filled(1000, 1), branches)).fill).toBeLessThanOrEqual(1000 + 999 + 1)
})

test('a grid takes under a sixth of the flops of its band', () => {
  expect(analyse(patternOf(filled(6400, 1), grid(80))).flops).toBeLessThan(80 ** 4 / 6)
})

test('an order that is known is kept, whatever it costs', () => {
  const star = patternOf(
    filled(20, 1),
    filled(19, 0).map((_, i): Pair => [i + 1, 0]),
  )
  const { order, fill } = analyse(star)
  expect(analyse(star, order).fill).toBe(fill)
  expect(analyse(star, Int32Array.from(order.keys())).fill).toBe(20 * 20)
})
