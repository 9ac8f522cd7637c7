import { expect, test } from 'vitest'
import * as Scalar from '../../src/algebra/Scalar.js'
import { expectNear } from '../support.js'

test('the limits are those of the two types', () => {
  expect(Scalar.float64).toEqual({ epsilon: Number.EPSILON, smallest: 2 ** -1022, largest: Number.MAX_VALUE })
  expect(Scalar.float32).toEqual({ epsilon: 2 ** -23, smallest: 2 ** -126, largest: (2 - 2 ** -23) * 2 ** 127 })
})

test('clamp', () => expect([-5, 1.5, 5].map(Scalar.clamp(1, 2))).toEqual([1, 1.5, 2]))

test('lerp is exact at both ends, whatever the magnitudes', () => {
  expect(Scalar.lerp(1e20, 0.1, 1)).toBe(0.1)
  expect(Scalar.lerp(0.1, 1e20, 0)).toBe(0.1)
  expect(Scalar.lerp(0.1, 0.1, 0.3)).toBe(0.1)
  expect([-1, 0.25, 0.75, 2].map((t) => Scalar.lerp(2, 6, t))).toEqual([-2, 3, 5, 10])
})

test('hermite reproduces a cubic from its ends', () => {
  const cubic = (t) => 2 + 3 * t - 5 * t * t + 7 * t ** 3
  for (const t of [0, 0.25, 0.75, 1, 2]) expect(Scalar.hermite(2, 3, 7, 14, t)).toBe(cubic(t))
})

test('right angles convert exactly', () => {
  expect([90, 180, -45].map(Scalar.toRadians)).toEqual([Math.PI / 2, Math.PI, -Math.PI / 4])
  expect([Math.PI / 2, Math.PI].map(Scalar.toDegrees)).toEqual([90, 180])
})

test('wrapAngle takes off whole turns of the true 2π', () => {
  for (let angle = -Math.PI; angle <= Math.PI; angle += 0.01) expect(Scalar.wrapAngle(angle)).toBe(angle)
  expectNear(Scalar.wrapAngle(4), 4 - 2 * Math.PI)
  // 1e22 is a whole number of turns less this, by 60-digit arithmetic.
  expectNear(Scalar.wrapAngle(1e22), -1.020177392559087)
})

test('isClose adds the absolute and the relative allowance', () => {
  expect([Scalar.isClose(1)(2, 3), Scalar.isClose(0.9)(2, 3)]).toEqual([true, false])
  expect([Scalar.isClose({ relative: 0.25 })(-3, -4), Scalar.isClose({ relative: 0.24 })(3, 4)]).toEqual([true, false])
  expect(Scalar.isClose({ absolute: 0.5, relative: 0.125 })(3, 4)).toBe(true)
  expect(Scalar.isClose(0)(Infinity, Infinity)).toBe(true)
  expect(Scalar.isClose({ relative: 1 })(1, Infinity)).toBe(false)
  expect(Scalar.isClose(Infinity)(NaN, NaN)).toBe(false)
})
