import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import { Euler, Mat3, Quat, Vec3 } from '../../src/index.js'
import { EPSILON, some } from '../support.js'

const share = (arbitrary, holds) => fc.sample(arbitrary, 1000).filter(holds).length / 1000

test('the hard regions come up often', () => {
  const rotations = Arbitrary.unitQuat()
  const isLocked = (q) => Math.abs(Math.cos(Euler.fromQuat('XYZ')(q).angles[1])) < 1e-3
  expect(share(rotations, (q) => Quat.angle(q) > 0 && Quat.angle(q) < 1e-6)).toBeGreaterThan(0.03)
  expect(share(rotations, (q) => Quat.angle(q) > Math.PI - 1e-6)).toBeGreaterThan(0.03)
  expect(share(rotations, isLocked)).toBeGreaterThan(0.02)
  expect(share(Arbitrary.mat3({ reach: 1 }), (m) => Math.abs(Mat3.determinant(m)) < 1e-9)).toBeGreaterThan(0.1)
  expect(share(Arbitrary.vec3({ reach: 1e30 }), (v) => Vec3.length(v) > 1e25)).toBeGreaterThan(0.1)
  expect(share(Arbitrary.vec3(), (v) => Vec3.length(v) < 1e-15)).toBeGreaterThan(0.03)
})

test('values keep their promises', () => {
  expect(share(Arbitrary.scalar({ reach: 0.02 }), (x) => Math.abs(x) <= 0.02)).toBe(1)
  expect(share(Arbitrary.factor({ zoom: 5 }), (x) => x >= 0.2 && x <= 5)).toBe(1)
  expect(share(Arbitrary.fraction(), (t) => t >= 0 && t <= 1)).toBe(1)
  for (const units of [Arbitrary.unitVec2(), Arbitrary.unitVec3(), Arbitrary.unitVec4(), Arbitrary.unitQuat()])
    expect(share(units, (v) => Math.abs(Math.hypot(...v) - 1) <= 2 * EPSILON)).toBe(1)
  // The Frobenius norm of a 3×3 is at most √3 times its largest singular value.
  expect(
    share(
      Arbitrary.invertibleMat3({ condition: 10 }),
      (m) => Math.hypot(...m) * Math.hypot(...some(Mat3.invert(m))) <= 30,
    ),
  ).toBe(1)
})

test('counterexamples shrink to short numbers', () => {
  for (const seed of [1, 2, 3]) {
    const [vector] = fc.check(
      fc.property(Arbitrary.vec3(), (v) => Vec3.length(v) < 50),
      { seed },
    ).counterexample
    expect(JSON.stringify(vector).length).toBeLessThan(16)
  }
})
