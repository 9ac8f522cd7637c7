import { expect, test } from 'vitest'
import { arrayOf, indexed, packed, viewOf } from '../../src/numeric/indexed.js'
import { folded, regression } from '../../src/numeric/leastSquares.js'
import { stratifiedIndices } from '../../src/numeric/spacing.js'
import { expectNear } from '../support.js'

test('a view makes its items when they are asked for, and a packed list makes them once', () => {
  let made = 0
  const pairs = viewOf([3, 4], (x, i) => (made++, [x, i]))
  expect([made, pairs.at(2)]).toEqual([0, undefined])
  const kept = packed(2, pairs)
  expect([arrayOf(kept), arrayOf(kept)].map(String)).toEqual(['3,0,4,1', '3,0,4,1'])
  expect(made).toBe(2)
})

test.each([1001, 1999, 6000])(
  'a thousand stratified indices below %i differ, and favour no place in a period',
  (length) => {
    const indices = stratifiedIndices(length, 1000)
    expect(indices.every((index, k) => index > (indices[k - 1] ?? -1) && index < length)).toBe(true)
    // Evenly spaced ones would all be even in the longest list.
    expectNear([indices.length, indices.filter((index) => index % 2 === 0).length], [1000, 500], 30)
  },
)

test('very many equations fold into few with the same solution and cofactors', () => {
  const all = indexed(10_000, (i) => [[1, 2e4 + i, Math.sin(i)], 5 + 1e-3 * i + Math.cos(3 * i)] as const)
  const whole = regression(
    arrayOf(all).map(([row]) => row),
    arrayOf(all).map(([, value]) => value),
  )!
  const { rows, values } = folded(all)
  expect(rows.length).toBeLessThan(4096)
  const few = regression(rows, values)!
  expectNear(few.unknowns, whole.unknowns, 1e-10)
  expectNear(few.cofactors.flat(), whole.cofactors.flat(), 1e-12)
})
