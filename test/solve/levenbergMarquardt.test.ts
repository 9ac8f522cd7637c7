import { Matrix, solve } from 'ml-matrix'
import { expect, test } from 'vitest'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import { levenbergMarquardt, type Problem } from '../../src/solve/levenbergMarquardt.js'
import { noise } from '../numeric/matrices.js'
import { EPSILON, expectNear } from '../support.js'

const onNumbers = (residuals, jacobian): Problem<number[]> => ({
  residuals,
  jacobian,
  move: (value, step) => value.map((x, j) => x + step[j]!),
  tolerance: 0,
})

test('a linear problem gets the answer of ml-matrix', () => {
  const [a, b] = [noise(10, 4, 1), noise(10, 1, 2)]
  const gaps = (x) => Matrix.sub(b, a.mmul(Matrix.columnVector(x)))
  const problem = onNumbers(
    (x) => gaps(x).to1DArray(),
    () => a.to2DArray(),
  )
  const value = solve(a, b).to1DArray()
  const expected = { value, residuals: gaps(value).to1DArray(), error: gaps(value).norm() }
  expectNear(levenbergMarquardt(problem, [0, 0, 0, 0]), expected, 16 * EPSILON)
})

test.each([1, 1e-30, 1e30])("Rosenbrock's valley is followed to its end, with y in units of %d", (unit) => {
  const valley = onNumbers(
    ([x, y]) => [10 * (x * x - y * unit), 1 - x],
    ([x]) => [
      [-20 * x, 10 * unit],
      [1, 0],
    ],
  )
  const [x, y] = levenbergMarquardt(valley, [-1.2, 1 / unit])!.value
  expectNear([x, y! * unit], [1, 1])
})

test('damping finds the root of the arctangent, from which plain steps run away', () => {
  const problem = onNumbers(
    ([x]) => [-Math.atan(x)],
    ([x]) => [[1 / (1 + x * x)]],
  )
  expectNear(levenbergMarquardt(problem, [30])!.value, [0])
})

test('a step out of the domain is shortened, and a start outside it gives nothing', () => {
  const problem = onNumbers(
    ([x]) => [-Math.log(x)],
    ([x]) => [[1 / x]],
  )
  expectNear(levenbergMarquardt(problem, [100])!.value, [1])
  expect(levenbergMarquardt(problem, [-1])).toBeUndefined()
})

test('a number that changes nothing stays, and so does a value with no derivative', () => {
  const from = (row) =>
    levenbergMarquardt(
      onNumbers(
        ([x]) => [3 - x],
        () => [row],
      ),
      [0, 7],
    )!.value
  expect([from([1, 0]), from([NaN, 0])]).toEqual([
    [3, 7],
    [0, 7],
  ])
})

test('a rotation of four numbers is found by steps of three', () => {
  const truth = Quat.fromRotationVector([1, -2, 0.5])
  const points = noise(5, 3, 3).to2DArray() as unknown as Vec3.Vec3[]
  const problem: Problem<Quat.UnitQuat> = {
    residuals: (q) => points.flatMap((p) => Vec3.subtract(Quat.rotate(truth)(p), Quat.rotate(q)(p))),
    jacobian: (q) => points.flatMap((p) => Mat3.toColumns(Mat3.fromCross(Quat.rotate(q)(p)))),
    move: (q, step) => Quat.multiply(Quat.fromRotationVector(step as Vec3.Vec3), q),
    tolerance: 0,
  }
  expectNear(Quat.toMat3(levenbergMarquardt(problem, Quat.identity)!.value), Quat.toMat3(truth), 16 * EPSILON)
})

test('a number that runs off to infinity is stopped once it hardly counts', () => {
  const problem = onNumbers(
    ([x, y]) => [-x, -1 / y],
    ([, y]) => [
      [1, 0],
      [0, -1 / (y * y)],
    ],
  )
  // Each step doubles y, and the spread is 1 / y².
  expect(levenbergMarquardt({ ...problem, leastSpread: 1e-6 }, [1, 1])!.value).toEqual([0, 1024])
})
