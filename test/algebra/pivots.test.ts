// Matrices built so that one term of the determinant, and so one choice of pivots, decides the result.
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import { EPSILON, some } from '../support.js'
import { exactly } from './exact.js'

const lines = [0, 1, 2, 3]
const permutationsOf = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => permutationsOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest]))
const permutations = permutationsOf(lines)
const matrixOf = (entry) => lines.flatMap((column) => lines.map((row) => entry(row, column)))
const irregular = (row, column) => 1 + Math.sqrt(2 + 4 * row + column) / 10
const worstEntry = (actual, exact) =>
  Math.max(...actual.map((x, i) => (x === exact[i] ? 0 : Math.abs(x / exact[i] - 1)))) / EPSILON

const rescale = (m, byRow, byColumn) => m.map((x, i) => x * byRow[i & 3] * byColumn[i >> 2])
const units = [
  [1, 1, 1, 1],
  [2 ** -45, 2 ** -15, 2 ** 15, 2 ** 45],
  [2 ** 45, 2 ** 15, 2 ** -15, 2 ** -45],
  [2 ** 40, 2 ** 40, 2 ** 40, 2 ** 40],
  [2 ** -35, 2 ** -35, 2 ** -35, 2 ** -35],
]

test.each(permutations.map((rows) => [rows]))(
  'with the large entries in rows %j, every entry of the inverse is accurate in any units',
  (rows) => {
    for (const small of [1e-9, 0]) {
      const m = matrixOf((row, column) => irregular(row, column) * (row === rows[column] ? 1 : small))
      const { inverse, determinant } = exactly(m)
      for (const unit of units)
        for (const [byRow, byColumn] of [
          [unit, units[0]],
          [units[0], unit],
        ]) {
          const scaled = rescale(m, byRow, byColumn)
          expect(worstEntry(rescale(some(Mat4.invert(scaled)), byColumn, byRow), inverse)).toBeLessThan(8)
          expect(worstEntry([Mat4.determinant(scaled)], [unit.reduce((a, b) => a * b, determinant)])).toBeLessThan(8)
        }
    }
  },
)

test.each(permutations.map((rows) => [rows]))(
  'with two terms that cancel in rows %j, the determinant is accurate and singular is none',
  (rows) => {
    for (const columns of [
      [0, 1, 2, 3],
      [2, 3, 0, 1],
      [0, 2, 1, 3],
    ])
      for (const size of [1e-9, 1e9]) {
        const withGap = (gap) => {
          const block = [
            [0.1, 0.7],
            [0.1 * 3, 0.7 * (3 + gap)],
          ]
          return matrixOf((row, column) => {
            const [r, c] = [rows.indexOf(row), columns.indexOf(column)]
            return size * (block[r]?.[c] ?? (r === c ? irregular(row, column) : 0))
          })
        }
        const nearly = withGap(1e-13)
        expect(worstEntry([Mat4.determinant(nearly)], [exactly(nearly).determinant])).toBeLessThan(2)
        expect([O.isSome(Mat4.invert(nearly)), O.isSome(Mat4.invert(withGap(2e-15)))]).toEqual([true, false])
      }
  },
)

test('entries from 1e-300 to 1e300 in one matrix are balanced without loss', () => {
  const m = matrixOf((row, column) => irregular(row, column) * (row === column ? 9 : 1))
  const { inverse, determinant } = exactly(m)
  const wide = [2 ** 500, 2 ** -500, 2 ** 490, 2 ** -490]
  for (const order of permutations) {
    const byRow = order.map((i) => wide[i])
    const scaled = rescale(m, byRow, wide)
    expect(worstEntry(rescale(some(Mat4.invert(scaled)), wide, byRow), inverse)).toBeLessThan(8)
    expect(worstEntry([Mat4.determinant(scaled)], [determinant])).toBeLessThan(8)
  }
})

test('an affine matrix leaves the quick path when its columns lean together, at any scale and about any axis', () => {
  for (const size of [1e-15, 1, 1e15])
    for (const rows of permutationsOf([0, 1, 2])) {
      const flat = [0, 1, 2].flatMap((column) =>
        [0, 1, 2].map(
          (row) =>
            size *
            [
              [0.1, 0.7, 0],
              [0.1 * 3, 0.7 * 3, 0],
              [0, 0, 1],
            ][rows[column]][rows[row]],
        ),
      )
      expect(Mat3.invert(flat)).toBe(O.none)
    }
  for (const scale of [
    [1e-160, 1.1e-160, 1e25],
    [1e-200, 1e-120, 1e300],
    [1e200, 1e200, 1e-300],
  ])
    for (const order of permutationsOf([0, 1, 2])) {
      const m = Mat3.fromScale(order.map((i) => scale[i]))
      expect(worstEntry(some(Mat3.invert(m)), exactly(m).inverse)).toBeLessThan(2)
    }
})
