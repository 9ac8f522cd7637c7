import { expect, test } from 'vitest'
import { Estimate, Quat, Vec3 } from '../../src/index.js'
import { expectNear, right } from '../support.js'

const nearest = (residuals, start, more = {}) =>
  Estimate.leastSquares({ over: Estimate.vectors, residuals, underdetermined: 'nearest', ...more })(start)
const plane = ([x, y, z]) => [x + 2 * y + 2 * z - 9]

test('of the solutions on a plane it takes the foot of the perpendicular, and claims no certainty', () => {
  expect(Estimate.leastSquares({ over: Estimate.vectors, residuals: plane })([0, 0, 0]).left.code).toBe('too-few')
  for (const more of [{}, { jacobian: () => [[1, 2, 2]] }, { threshold: 0.01 }]) {
    const { value, uncertainty, covariance, residual } = right(nearest(plane, [0, 0, 0], more))
    expectNear(value, [1, 2, 2], 1e-7)
    expect(residual).toBeLessThan(1e-14)
    expect([uncertainty, covariance[0]]).toEqual([Infinity, [Infinity, 0, 0]])
  }
})

test('on a curve it takes the nearest point, which descent alone would miss', () => {
  // The normal of y = x² at (1, 1) passes through (3, 0).
  expectNear(right(nearest(([x, y]) => [y - x * x], [3, 0])).value, [1, 1], 1e-6)
})

test('of the rotations that turn x to y it takes the least', () => {
  const residuals = (q) => [Vec3.subtract(Quat.rotate(q)(Vec3.unitX), Vec3.unitY)]
  const start = Quat.fromRotationVector([0.4, 0.3, 0.2])
  const { value } = right(nearest(residuals, start, { over: Estimate.rotations }))
  expectNear(Quat.angleBetween(value, start), Math.acos(Quat.rotate(start)(Vec3.unitX)[1]), 1e-9)
})

test('residuals that disagree, and ones a million times weaker, are still least', () => {
  expectNear(right(nearest(([x, y]) => [x + y - 1, x + y - 3], [5, 1])).value, [3, -1], 1e-6)
  expectNear(right(nearest(([x, y, z]) => [x - 1, 1e-6 * (y + z - 2)], [0, 0, 0])).value, [1, 1, 1], 1e-6)
  expect(right(nearest(() => [1], [4, 5])).value).toEqual([4, 5])
})

test('a problem with one solution has it, and its uncertainty', () => {
  const residuals = ([x]) => [x - 1, x - 2, x - 3]
  const [found, plain] = [
    nearest(residuals, [9]),
    Estimate.leastSquares({ over: Estimate.vectors, residuals })([9]),
  ].map(right)
  expectNear([found.value[0], found.uncertainty], [2, plain.uncertainty], 1e-7)
})

test('it refuses a bad start, and a demand for certainty', () => {
  expect(nearest(() => [NaN], [0, 0]).left.code).toBe('invalid')
  for (const more of [{ maxUncertainty: 1 }, { predictions: plane }])
    expect(nearest(plane, [0, 0, 0], more).left.code).toBe('degenerate')
})
