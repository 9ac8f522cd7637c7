import { expect, test } from 'vitest'
import { agreementLaws, checkLaws } from '../../laws/index.js'
import { Euler, Mat4, Quat, Vec3 } from '../../src/index.js'
import { some, testLaws } from '../support.js'

const ours = {
  length: Vec3.length,
  normalize: (v) => some(Vec3.normalize(v)),
  angleBetweenVectors: (a, b) => some(Vec3.angleBetween(a, b)),
  fromAxisAngle: Quat.fromAxisAngle,
  fromTwoVectors: (a, b) => some(Quat.fromTwoVectors(a, b)),
  multiplyQuats: Quat.multiply,
  rotate: (q, v) => Quat.rotate(q)(v),
  angleBetweenQuats: Quat.angleBetween,
  slerp: Quat.slerp,
  quatToMat3: Quat.toMat3,
  quatFromMat3: (m) => some(Quat.fromMat3(m)),
  eulerToQuat: (angles, order) => Euler.toQuat({ angles, order }),
  eulerFromQuat: (q, order) => Euler.fromQuat(order)(q).angles,
  multiplyMatrices: Mat4.multiply,
  determinant: Mat4.determinant,
  invert: (m) => some(Mat4.invert(m)),
  compose: (translation, rotation, scale) => Mat4.compose({ translation, rotation, scale }),
  decompose: (m) => some(Mat4.decompose(m)),
}

const spoil = (value) => {
  if (typeof value === 'number') return value * (1 + 1e-9)
  return Array.isArray(value) ? value.with(1, spoil(value[1])) : { ...value, scale: spoil(value.scale) }
}

testLaws('alidade agrees with itself', agreementLaws(ours))

test.each(Object.entries(ours))(
  'an error of one part in a billion in %s is found, but passes for float32',
  (name, operation) => {
    const implementation = { [name]: (...inputs) => spoil(operation(...inputs)) }
    expect(checkLaws(agreementLaws(implementation), { endOnFailure: true })).toHaveLength(1)
    expect(checkLaws(agreementLaws(implementation, { precision: 'float32' }))).toEqual([])
  },
)

test('a missing inverse and a lost translation are found', () => {
  const implementation = {
    invert: () => null,
    compose: (_, rotation, scale) => ours.compose(Vec3.zero, rotation, scale),
  }
  expect(checkLaws(agreementLaws(implementation), { endOnFailure: true })).toHaveLength(2)
})

test('only the orders that a library knows are tried', () => {
  const eulerToQuat = (angles) => ours.eulerToQuat(angles, 'ZYX')
  expect(checkLaws(agreementLaws({ eulerToQuat, eulerOrders: ['ZYX'] }))).toEqual([])
})
