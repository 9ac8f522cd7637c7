import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as THREE from 'three'
import { describe, expect, test } from 'vitest'
import { Arbitrary, eqLaws } from '../../laws/index.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Euler from '../../src/motion/Euler.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'

testLaws('Eq', eqLaws(Euler.Eq, Arbitrary.euler()))

test('there are 24 orders', () => {
  expect(new Set(Euler.orders).size).toBe(24)
  expect(['ZXZ', 'zxy', 'XXY', 'Xyz', 3].map(Euler.isOrder)).toEqual([true, true, false, false, false])
})

describe.each(Euler.orders)('%s', (order) => {
  const repeats = order[0] === order[2]
  const turn = (i, angle) => Quat.fromAxisAngle(Vec3[`unit${order[i].toUpperCase()}`], angle)

  test('is the product of its three turns, and gives its angles back', () => {
    for (const angles of [
      [0.3, 1.1, -2.5],
      [-3, 0.4, 1],
    ]) {
      const turns = angles.map((angle, i) => turn(i, angle))
      const q = (order === order.toLowerCase() ? turns.toReversed() : turns).reduce(Quat.multiply)
      expectNear(Euler.toQuat({ angles, order }), q)
      expectNear(Euler.fromQuat(order)(Quat.negate(q)).angles, angles, 8 * EPSILON)
    }
    expect(Euler.fromQuat(order)(Quat.identity)).toEqual({ angles: [0, 0, 0], order })
  })

  test('keeps the rotation to 8 epsilons at and beside gimbal lock', () => {
    for (const lock of repeats ? [0, Math.PI] : [Math.PI / 2, -Math.PI / 2])
      for (const offset of [0, 1e-16, -1e-12, 1e-8, -1e-4]) {
        const q = Euler.toQuat({ angles: [0.7, lock + offset, -1.9], order })
        expect(Quat.angleBetween(Euler.toQuat(Euler.fromQuat(order)(q)), q)).toBeLessThan(8 * EPSILON)
      }
  })

  test('leaves the third angle 0 in an exact lock', () => {
    const exactTurn = (i, sine, cosine) => [...Vec3.scale(sine)(Vec3[`unit${order[i].toUpperCase()}`]), cosine]
    const middles = repeats
      ? [
          [0, 1, 0],
          [1, 0, Math.PI],
        ]
      : [
          [1, 1, Math.PI / 2],
          [-1, 1, -Math.PI / 2],
        ]
    for (const [sine, cosine, middle] of middles) {
      const turns = [exactTurn(0, 3, 4), exactTurn(1, sine, cosine)]
      const q = some(Quat.normalize((order === order.toLowerCase() ? turns.toReversed() : turns).reduce(Quat.multiply)))
      expectNear(Euler.fromQuat(order)(q).angles, [2 * Math.atan2(3, 4), middle, 0])
    }
  })
})

test('tiny angles keep their digits', () => {
  const { angles } = Euler.fromQuat('XYZ')(Euler.toQuat({ angles: [1e-20, 2e-20, 3e-20], order: 'XYZ' }))
  expectNear(Vec3.scale(1e20)(angles), [1, 2, 3], 8 * EPSILON)
})

test('reorder keeps the rotation', () => {
  fc.assert(
    fc.property(Arbitrary.euler(), Arbitrary.eulerOrder(), (euler, order) => {
      const reordered = Euler.reorder(order)(euler)
      return reordered.order === order && Euler.isClose(8 * EPSILON)(reordered, euler)
    }),
  )
  expect(Euler.isClose(0.1)({ angles: [1, 0, 0], order: 'XYZ' }, { angles: [1, 0, 0], order: 'YXZ' })).toBe(false)
})

test('arrays mean what they mean to three.js', () => {
  fc.assert(
    fc.property(Arbitrary.euler(), (euler) => {
      const array = Euler.toArray(euler)
      const theirs = new THREE.Quaternion().setFromEuler(new THREE.Euler().fromArray(array)).toArray()
      return (
        Quat.isClose(16 * EPSILON)(theirs, Euler.toQuat(euler)) &&
        Euler.isClose(8 * EPSILON)(some(Euler.fromArray(array)), euler)
      )
    }),
  )
  expect(Euler.fromArray([9, 1, 2, 3, 'ZXY'], 1)).toEqual(O.some({ angles: [3, 1, 2], order: 'ZXY' }))
  expect(Euler.fromArray([1, 2, 3])).toEqual(O.some({ angles: [1, 2, 3], order: 'XYZ' }))
  expect(Euler.toArray({ angles: [7, 8, 9], order: 'yzx' })).toEqual([9, 7, 8, 'XZY'])
  for (const bad of [
    [1, 2],
    [1, 2, 3, 'xyz'],
    [1, 2, 3, 'ZXZ'],
    [1, 2, 3, 'ABC'],
  ])
    expect(Euler.fromArray(bad)).toBe(O.none)
})

test('Eq and Show', () => {
  const euler = { angles: [1, 2, 3], order: 'zxz' }
  expect(
    [{ order: 'ZXZ' }, { angles: [1, 2, 4] }].map((change) => Euler.Eq.equals(euler, { ...euler, ...change })),
  ).toEqual([false, false])
  expect(Euler.Show.show(euler)).toBe("{ angles: [1, 2, 3], order: 'zxz' }")
})
